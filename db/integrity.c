#include "db/integrity.h"

#include <string.h>

#include "base/text.h"
#include "db/sql.h"

static void chain_head_clear(gpointer data)
{
    ChainHead *head = data;
    g_free(head->station_id);
    g_free(head->hash);
}

GArray *db_chain_heads(Db *db, GError **error)
{
    g_autoptr(Statement) statement =
        sql_prepare(db, "SELECT id, head_sequence, head_hash FROM station ORDER BY rowid", error);
    if (statement == NULL)
        return NULL;
    g_autoptr(GArray) heads = g_array_new(FALSE, FALSE, sizeof(ChainHead));
    g_array_set_clear_func(heads, chain_head_clear);
    int code = SQLITE_ROW;
    while ((code = sqlite3_step(statement)) == SQLITE_ROW) {
        const ChainHead head = {g_strdup(text_or(sql_text(statement, 0), "")),
                                sqlite3_column_int64(statement, 1),
                                g_strdup(text_or(sql_text(statement, 2), ""))};
        g_array_append_val(heads, head);
    }
    return code == SQLITE_DONE || sql_fail(db, error) ? g_steal_pointer(&heads) : NULL;
}

gboolean db_last_position(Db *db, int64_t *position, GError **error)
{
    return sql_integer(db, "SELECT max(position) FROM record", position, error);
}

static gboolean differs_from_new(Db *db, const char *sql, gboolean *differs, GError **error)
{
    Db fresh = {.path = db->path, .transaction = {&fresh}};
    g_autofree char *expected = NULL;
    g_autofree char *found = NULL;
    const gboolean ok =
        (sqlite3_open(":memory:", &fresh.sqlite) == SQLITE_OK || sql_fail(&fresh, error)) &&
        schema_migrate(&fresh, schema_steps, error) && sql_string(&fresh, sql, &expected, error) &&
        sql_string(db, sql, &found, error);
    sqlite3_close(fresh.sqlite);
    *differs = g_strcmp0(expected, found) != 0;
    return ok;
}

#define DEFINITIONS(condition)                                                                     \
    "SELECT group_concat(sql) FROM (SELECT sql FROM sqlite_schema WHERE name NOT LIKE 'sqlite_%'"  \
    " AND " condition " ORDER BY name)"

gboolean db_check_tables(Db *db, char **problem, GError **error)
{
    gboolean differs = FALSE;
    const gboolean ok = differs_from_new(db, DEFINITIONS("type != 'trigger'"), &differs, error);
    *problem =
        ok && differs ? g_strdup("a table or an index was added, removed or redefined") : NULL;
    return ok;
}

gboolean db_check_triggers(Db *db, char **problem, GError **error)
{
    gboolean differs = FALSE;
    const gboolean ok = differs_from_new(db, DEFINITIONS("type = 'trigger'"), &differs, error);
    *problem =
        ok && differs
            ? g_strdup("the triggers that keep the records append-only were dropped or changed")
            : NULL;
    return ok;
}

gboolean db_check_pages(Db *db, char **problem, GError **error)
{
    g_autofree char *result = NULL;
    const gboolean ok = sql_string(db, "PRAGMA integrity_check(1)", &result, error);
    *problem = ok && g_strcmp0(result, "ok") != 0
                   ? g_strdelimit(g_strdup_printf("the file is damaged: %s", result), "\n", ' ')
                   : NULL;
    return ok;
}
