/* Lots by the line, without reading their units. */
#pragma once

#include "db/db.h"

typedef struct {
    const char *reference; /* a lot's number, its id, or the start of its id; or NULL for all */
} LotFilter;

/* Its strings belong to the register. */
typedef struct {
    const char *id;
    const char *number;
    const char *supplier;
    const char *model;
    const char *opened_at;
    const char *closed_at; /* NULL while it is open */
    const char *verdict;   /* "open" until then */
    uint32_t quantity;
    uint32_t inspected;
    uint32_t failed;
    gboolean simulated;
} LotLine;

typedef struct {
    GArray *lines; /* of LotLine, the newest first */
    GStringChunk *strings;
} LotRegister;

LotRegister *lot_register_search(Db *db, const LotFilter *filter, GError **error);
void lot_register_free(LotRegister *lots);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LotRegister, lot_register_free)
