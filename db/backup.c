#include "db/backup.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "db/sql.h"

/* One step holds one snapshot, so a writer elsewhere neither waits nor restarts the copy. */
static int copy_pages(sqlite3 *to, sqlite3 *from)
{
    sqlite3_backup *backup = sqlite3_backup_init(to, "main", from, "main");
    if (backup == NULL)
        return sqlite3_errcode(to);
    const int code = sqlite3_backup_step(backup, -1);
    const int finished = sqlite3_backup_finish(backup);
    return code == SQLITE_DONE ? finished : code;
}

static int write_copy(const Db *db, const char *path)
{
    sqlite3 *copy = NULL;
    int code = sqlite3_open_v2(path, &copy, SQLITE_OPEN_READWRITE, NULL);
    if (code == SQLITE_OK)
        code = copy_pages(copy, db->sqlite);
    if (code == SQLITE_OK)
        code = sqlite3_exec(copy, "SELECT 1 FROM sqlite_schema; PRAGMA journal_mode = DELETE", NULL,
                            NULL, NULL);
    sqlite3_close(copy);
    return code;
}

gboolean db_copy_to_file(const Db *db, const char *path, GError **error)
{
    g_autofree char *target = g_canonicalize_filename(path, NULL);
    g_autofree char *log = g_strconcat(target, "-wal", NULL);
    if (g_file_test(log, G_FILE_TEST_EXISTS) ||
        (g_file_test(target, G_FILE_TEST_EXISTS) && !g_file_test(target, G_FILE_TEST_IS_REGULAR)))
        return fail(error, ERROR_INPUT, "%s is in use or is no ordinary file; choose another",
                    path);
    g_autofree char *folder = g_path_get_dirname(target);
    g_autofree char *temporary = g_build_filename(folder, ".lcdqc-XXXXXX", NULL);
    const int fd = g_mkstemp_full(temporary, O_RDWR | O_CLOEXEC, 0666);
    if (fd < 0)
        return fail(error, ERROR_INPUT,
                    "cannot write %s: %s; choose a folder that you may write to", path,
                    g_strerror(errno));
    close(fd);
    const int code = write_copy(db, temporary);
    if (code == SQLITE_OK && g_rename(temporary, target) == 0)
        return TRUE;
    const char *cause = code != SQLITE_OK ? sqlite3_errstr(code) : g_strerror(errno);
    g_unlink(temporary);
    return fail(error, ERROR_DATABASE,
                "cannot copy %s to %s: %s; check the disk and its free space", db->path, path,
                cause);
}

gboolean db_replace_with(Db *db, const Db *source, GError **error)
{
    const int code = copy_pages(db->sqlite, source->sqlite);
    if (code != SQLITE_OK)
        return fail(error, ERROR_DATABASE,
                    "cannot restore into %s: %s; it is unchanged, so check the disk and try again",
                    db->path, sqlite3_errstr(code));
    g_free(db->station_id);
    db->station_id = g_strdup(source->station_id);
    return TRUE;
}
