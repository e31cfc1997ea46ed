#include <errno.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "db/sql.h"

enum { BUSY_TIMEOUT_MS = 30000, RETRY_US = 20000 };

/* SQLite cannot read a WAL database in a folder that it may not write to, unless told that nothing
 * will change it. With no log beside the file, nothing is doing so. */
static gboolean is_frozen(const char *path, const char *folder)
{
    g_autofree char *log = g_strconcat(path, "-wal", NULL);
    return (access(folder, W_OK) != 0 || access(path, W_OK) != 0) &&
           !g_file_test(log, G_FILE_TEST_EXISTS);
}

static gboolean connect_to(Db *db, DbAccess access_wanted, GError **error)
{
    /* An absolute, escaped URI keeps names such as ":memory:" and "file:x" plain file names. */
    g_autofree char *path = g_canonicalize_filename(db->path, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    const gboolean exists = g_file_test(path, G_FILE_TEST_EXISTS);
    if (exists && !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return fail(error, ERROR_DATABASE, "the database %s is not a file; name a file with --db",
                    db->path);
    if (access_wanted == DB_READ && !exists)
        return fail(error, ERROR_DATABASE,
                    "there is no database at %s; name one with --db, or open a lot to start one",
                    db->path);
    if (access_wanted == DB_WRITE &&
        (g_mkdir_with_parents(folder, 0777) != 0 || access(folder, W_OK) != 0 ||
         (exists && access(path, W_OK) != 0)))
        return fail(error, ERROR_DATABASE,
                    "cannot write the database %s: %s; check the permissions of the file and its "
                    "folder, or name another with --db",
                    db->path, g_strerror(errno));
    g_autofree char *escaped = g_uri_escape_string(path, "/", FALSE);
    g_autofree char *uri = g_strconcat(
        "file:", escaped, access_wanted == DB_READ && is_frozen(path, folder) ? "?immutable=1" : "",
        NULL);
    const int flags = SQLITE_OPEN_URI | SQLITE_OPEN_READWRITE |
                      (access_wanted == DB_WRITE ? SQLITE_OPEN_CREATE : 0);
    if (sqlite3_open_v2(uri, &db->sqlite, flags, NULL) != SQLITE_OK)
        return sql_fail(db, error);
    sqlite3_busy_timeout(db->sqlite, BUSY_TIMEOUT_MS);
    return sql_execute(db, "PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL", error);
}

static gboolean identify(const Db *db, DbAccess access_wanted, int64_t *version, GError **error)
{
    g_autoptr(Statement) statement =
        sql_prepare(db,
                    "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema) "
                    "FROM pragma_application_id, pragma_user_version",
                    error);
    if (statement == NULL)
        return FALSE;
    if (sqlite3_step(statement) != SQLITE_ROW)
        return sql_fail(db, error);
    const int64_t application = sqlite3_column_int64(statement, 0);
    *version = sqlite3_column_int64(statement, 1);
    const gboolean blank =
        application == 0 && *version == 0 && sqlite3_column_int64(statement, 2) == 0;
    if (blank ? access_wanted == DB_READ : application != SCHEMA_APPLICATION_ID || *version < 1)
        return fail(error, ERROR_DATABASE,
                    "%s is not an lcdqc database, and was left untouched; name another with --db",
                    db->path);
    if (*version > schema_latest_version())
        return fail(
            error, ERROR_DATABASE,
            "%s was written by a newer lcdqc (schema %d), and was left untouched; upgrade lcdqc",
            db->path, (int)*version);
    return TRUE;
}

/* SQLite does not wait for its lock when it changes the journal mode. */
static gboolean use_wal(const Db *db, GError **error)
{
    int code = SQLITE_BUSY;
    for (int32_t tries = BUSY_TIMEOUT_MS * 1000 / RETRY_US; tries > 0; tries--) {
        code = sqlite3_exec(db->sqlite, "PRAGMA journal_mode = WAL", NULL, NULL, NULL);
        if (code != SQLITE_BUSY)
            break;
        g_usleep(RETRY_US);
    }
    return code == SQLITE_OK || sql_fail(db, error);
}

Db *db_open(const char *path, DbAccess access_wanted, GError **error)
{
    g_autoptr(Db) db = g_new0(Db, 1);
    db->path = g_strdup(path);
    db->transaction.db = db;
    int64_t version = 0;
    if (!connect_to(db, access_wanted, error) || !identify(db, access_wanted, &version, error))
        return NULL;
    if (access_wanted == DB_WRITE && !use_wal(db, error))
        return NULL;
    if (version < schema_latest_version() && !schema_migrate(db, schema_steps, error))
        return NULL;
    /* Without the table the file still opens, so that verification can say what is wrong. */
    sql_string(db, "SELECT id FROM station ORDER BY rowid LIMIT 1", &db->station_id, NULL);
    return g_steal_pointer(&db);
}

gboolean db_is_damaged(const char *path)
{
    g_autoptr(Db) db = g_new0(Db, 1);
    db->path = g_strdup(path);
    g_autofree char *result = NULL;
    if (connect_to(db, DB_READ, NULL) && sql_string(db, "PRAGMA quick_check(1)", &result, NULL))
        return g_strcmp0(result, "ok") != 0;
    const int code = db->sqlite != NULL ? sqlite3_errcode(db->sqlite) & 0xFF : SQLITE_OK;
    return code == SQLITE_CORRUPT;
}

void db_close(Db *db)
{
    if (db == NULL)
        return;
    sqlite3_close(db->sqlite);
    g_free(db->path);
    g_free(db->station_id);
    g_free(db);
}

const char *db_station_id(const Db *db)
{
    return db->station_id;
}

DbTransaction *db_begin(Db *db, GError **error)
{
    return sql_execute(db, "BEGIN IMMEDIATE", error) ? &db->transaction : NULL;
}

DbTransaction *db_begin_reading(Db *db, GError **error)
{
    return sql_execute(db, "BEGIN", error) ? &db->transaction : NULL;
}

gboolean db_commit(DbTransaction *transaction, GError **error)
{
    return sql_execute(transaction->db, "COMMIT", error);
}

void db_transaction_end(DbTransaction *transaction)
{
    if (!sqlite3_get_autocommit(transaction->db->sqlite))
        sql_execute(transaction->db, "ROLLBACK", NULL);
}
