/* Sampling plans from the tables of MIL-STD-105E. Pure functions. */
#pragma once

#include "base/error.h"

enum { AQL_COUNT = 26, AQL_MAX_STAGES = 7, AQL_MAX_LOT_SIZE = 100000000, AQL_CANNOT_ACCEPT = -1 };

typedef enum {
    LEVEL_S1,
    LEVEL_S2,
    LEVEL_S3,
    LEVEL_S4,
    LEVEL_I,
    LEVEL_II,
    LEVEL_III
} InspectionLevel;

/* An index into aql_names: 0 is 0.010 and 25 is 1000. */
typedef uint8_t Aql;

extern const char *const aql_names[];
extern const char *const level_names[];

typedef struct {
    uint32_t n; /* units in this stage alone */
    int32_t ac; /* cumulative; AQL_CANNOT_ACCEPT where the stage cannot accept */
    int32_t re; /* cumulative */
} Stage;

typedef struct {
    char code_letter; /* Table I's */
    char plan_letter; /* where the arrows lead */
    gboolean inspect_all;
    uint32_t stage_count;
    Stage stages[AQL_MAX_STAGES];
} Plan;

/* Reads "0.65", "0,65", ".65" or "0.65%". A value that is no column of the tables is refused, and
 * the error names its neighbours. */
gboolean aql_parse(const char *text, Aql *aql, GError **error);
/* Whether the AQL is over 10, and so only has a meaning as defects per hundred units. */
gboolean aql_is_per_hundred_only(Aql aql);
/* Table I. A lot of one takes the first row. */
char aql_code_letter(uint32_t lot_size, InspectionLevel level);
/* Table II-A with its arrows followed. The sample is capped at `lot_size`, unless that is 0. */
Plan plan_single_normal(char code_letter, Aql aql, uint32_t lot_size);
/* The units drawn in stages 0 to `stage`. */
uint32_t plan_units_through(const Plan *plan, uint32_t stage);
