#include "db/lot-register.h"

#include "db/sql.h"

#define SELECT_LINES                                                                               \
    "SELECT o.id, o.topic, o.body ->> 'supplier', o.body ->> 'model', o.at, c.at,"                 \
    "  coalesce(c.body ->> 'verdict', 'open'), o.body ->> 'quantity', c.body ->> 'inspected',"     \
    "  c.body ->> 'failed', o.simulated"                                                           \
    " FROM record o LEFT JOIN record c ON c.lot_id = o.id AND c.kind = 'lot-closed'"

static const char all_lots[] =
    SELECT_LINES " WHERE o.kind = 'lot-opened' AND o.topic IS NOT NULL ORDER BY +o.position DESC";

/* Under eight characters a reference is taken only as a lot number. */
static const char lots_by_reference[] = SELECT_LINES
    " WHERE o.position IN ("
    "  SELECT position FROM record WHERE kind = 'lot-opened' AND topic = ?1"
    "  UNION SELECT position FROM record"
    "   WHERE length(?1) >= 8 AND id >= ?1 AND id < ?1 || '~' AND +kind = 'lot-opened')"
    " ORDER BY o.position DESC";

void lot_register_free(LotRegister *lots)
{
    if (lots == NULL)
        return;
    g_array_unref(lots->lines);
    g_string_chunk_free(lots->strings);
    g_free(lots);
}

static const char *keep_text(LotRegister *lots, Statement *statement, int column)
{
    const char *text = sql_text(statement, column);
    return text != NULL ? g_string_chunk_insert(lots->strings, text) : NULL;
}

LotRegister *lot_register_search(Db *db, const LotFilter *filter, GError **error)
{
    g_autoptr(Statement) statement =
        sql_prepare(db, filter->reference != NULL ? lots_by_reference : all_lots, error);
    if (statement == NULL)
        return NULL;
    if (filter->reference != NULL)
        sql_bind_text(statement, 1, filter->reference);
    g_autoptr(LotRegister) lots = g_new(LotRegister, 1);
    *lots = (LotRegister){g_array_new(FALSE, FALSE, sizeof(LotLine)), g_string_chunk_new(65536)};
    int code = SQLITE_ROW;
    while ((code = sqlite3_step(statement)) == SQLITE_ROW) {
        const LotLine line = {keep_text(lots, statement, 0),
                              keep_text(lots, statement, 1),
                              keep_text(lots, statement, 2),
                              keep_text(lots, statement, 3),
                              keep_text(lots, statement, 4),
                              keep_text(lots, statement, 5),
                              keep_text(lots, statement, 6),
                              (uint32_t)sqlite3_column_int(statement, 7),
                              (uint32_t)sqlite3_column_int(statement, 8),
                              (uint32_t)sqlite3_column_int(statement, 9),
                              sqlite3_column_int(statement, 10)};
        g_array_append_val(lots->lines, line);
    }
    if (code != SQLITE_DONE) {
        sql_fail(db, error);
        return NULL;
    }
    return g_steal_pointer(&lots);
}
