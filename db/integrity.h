/* Checks of the file itself, beside the chain of its records. */
#pragma once

#include "db/db.h"

/* What a station's row says is its last record. */
typedef struct {
    char *station_id;
    int64_t sequence;
    char *hash;
} ChainHead;

/* Of ChainHead. */
GArray *db_chain_heads(Db *db, GError **error);
gboolean db_last_position(Db *db, int64_t *position, GError **error);
/* Each sets `*problem` to a sentence, or to NULL. Triggers are looked at apart, because a missing
 * one changes no record. */
gboolean db_check_tables(Db *db, char **problem, GError **error);
gboolean db_check_triggers(Db *db, char **problem, GError **error);
gboolean db_check_pages(Db *db, char **problem, GError **error);
