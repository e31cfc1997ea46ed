/* A site's own sampling table. */
#pragma once

#include "aql/plan.h"
#include "base/table.h"

typedef struct {
    Severity severity;
    Aql aql;
    char code_letter; /* or '\0' for a row that goes by lot size */
    uint32_t lot_min;
    uint32_t lot_max;
    Plan plan; /* a sample of AQL_MAX_LOT_SIZE means the whole lot */
} CustomRow;

/* An array of CustomRow. Errors name the row and the column. */
GArray *custom_table_read(const char *path, const TableOptions *options, GError **error);
/* Whether it has rows for the severity and, unless that is -1, the AQL. */
gboolean custom_table_has(const GArray *table, Severity severity, int32_t aql);
gboolean custom_table_look_up(const GArray *table, const PlanQuery *query, Plan *plan,
                              GError **error);
void custom_table_to_json(const GArray *table, JsonArray *array);
GArray *custom_table_from_json(JsonObject *object, const char *key);
