/* The schema, as the steps that build it. A released step is never edited; a change is a new one.
 */
#include "db/sql.h"

#define APPEND_ONLY(table)                                                                         \
    "CREATE TRIGGER " table "_no_update BEFORE UPDATE ON " table                                   \
    " BEGIN SELECT RAISE(ABORT, 'records are append-only'); END;"                                  \
    "CREATE TRIGGER " table "_no_delete BEFORE DELETE ON " table                                   \
    " BEGIN SELECT RAISE(ABORT, 'records are append-only'); END;"

static const char version_1[] =
    "CREATE TABLE station (id TEXT NOT NULL PRIMARY KEY) STRICT;"
    "CREATE TABLE record ("
    "  position INTEGER PRIMARY KEY,"
    "  id TEXT NOT NULL UNIQUE,"
    "  station_id TEXT NOT NULL REFERENCES station (id),"
    "  sequence INTEGER NOT NULL,"
    "  kind TEXT NOT NULL,"
    "  lot_id TEXT REFERENCES record (id),"
    "  topic TEXT,"
    "  at TEXT NOT NULL,"
    "  actor TEXT NOT NULL,"
    "  simulated INTEGER NOT NULL CHECK (simulated IN (0, 1)),"
    "  body TEXT NOT NULL,"
    "  previous_hash TEXT NOT NULL,"
    "  hash TEXT NOT NULL,"
    "  model_revision_id TEXT REFERENCES record (id) AS"
    "    (iif(kind = 'lot-opened', json_extract(body, '$.model_revision'), NULL)),"
    "  plan_revision_id TEXT REFERENCES record (id) AS"
    "    (iif(kind = 'lot-opened', json_extract(body, '$.plan_revision'), NULL)),"
    "  UNIQUE (station_id, sequence)"
    ") STRICT;"
    "CREATE INDEX record_by_lot ON record (lot_id) WHERE lot_id IS NOT NULL;"
    "CREATE INDEX record_by_topic ON record (kind, topic) WHERE topic IS NOT NULL;" APPEND_ONLY(
        "station") APPEND_ONLY("record")
    /* REPLACE deletes without firing delete triggers. */
    "CREATE TRIGGER record_no_replace BEFORE INSERT ON record WHEN"
    "  EXISTS (SELECT 1 FROM record WHERE id = NEW.id)"
    "  OR EXISTS (SELECT 1 FROM record WHERE position = NEW.position)"
    "  OR EXISTS (SELECT 1 FROM record WHERE station_id = NEW.station_id AND sequence = "
    "NEW.sequence)"
    " BEGIN SELECT RAISE(ABORT, 'records are append-only'); END;";

static const char *const steps[] = {version_1};

int32_t schema_latest_version(void)
{
    return G_N_ELEMENTS(steps);
}

static gboolean add_station(const Db *db, GError **error)
{
    g_autofree char *id = g_uuid_string_random();
    g_autoptr(Statement) statement = sql_prepare(db, "INSERT INTO station VALUES (?)", error);
    if (statement == NULL)
        return FALSE;
    sql_bind_text(statement, 1, id);
    return sqlite3_step(statement) == SQLITE_DONE || sql_fail(db, error);
}

gboolean schema_migrate(Db *db, GError **error)
{
    g_autoptr(DbTransaction) transaction = db_begin(db, error);
    /* Read again under the lock: another program may have done the work meanwhile. */
    int64_t version = 0;
    if (transaction == NULL || !sql_integer(db, "PRAGMA user_version", &version, error))
        return FALSE;
    for (int64_t step = version; step < schema_latest_version(); step++) {
        if (!sql_execute(db, steps[step], error))
            return FALSE;
    }
    g_autofree char *marks =
        g_strdup_printf("PRAGMA application_id = %d; PRAGMA user_version = %d",
                        SCHEMA_APPLICATION_ID, (int)MAX(version, schema_latest_version()));
    return (version > 0 || add_station(db, error)) && sql_execute(db, marks, error) &&
           db_commit(transaction, error);
}
