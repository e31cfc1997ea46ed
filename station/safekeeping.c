#include "station/safekeeping.h"

#include <errno.h>
#include <glib/gstdio.h>

#include "base/timestamp.h"
#include "db/backup.h"
#include "db/integrity.h"
#include "station/verify.h"

static const char *const companions[] = {"", "-wal", "-shm"};

gboolean station_check_output(const Station *station, const char *path, GError **error)
{
    GStatBuf target;
    for (size_t i = 0; i < G_N_ELEMENTS(companions) && g_stat(path, &target) == 0; i++) {
        g_autofree char *ours = g_strconcat(station->db_path, companions[i], NULL);
        GStatBuf status;
        if (g_stat(ours, &status) == 0 && status.st_dev == target.st_dev &&
            status.st_ino == target.st_ino)
            return fail(error, ERROR_INPUT, "%s is the database itself; choose another file", path);
    }
    return TRUE;
}

gboolean station_back_up(Station *station, const char *path, GError **error)
{
    const Db *db = station_db(station, DB_READ, error);
    return db != NULL && station_check_output(station, path, error) &&
           db_copy_to_file(db, path, error);
}

/* A file that SQLite cannot read cannot be copied by it, nor written into. */
static gboolean move_aside(Station *station, const char *kept, GError **error)
{
    g_clear_pointer(&station->db, db_close);
    for (size_t i = 0; i < G_N_ELEMENTS(companions); i++) {
        g_autofree char *from = g_strconcat(station->db_path, companions[i], NULL);
        g_autofree char *to = g_strconcat(kept, companions[i], NULL);
        if (g_rename(from, to) != 0 && errno != ENOENT)
            return fail(error, ERROR_DATABASE, "cannot move %s aside: %s; check its folder", from,
                        g_strerror(errno));
    }
    return TRUE;
}

static gboolean keep_present(Station *station, JsonObject *body, const char *reason, char **kept,
                             GError **error)
{
    g_autofree char *now = g_strdelimit(timestamp_format(station_now_us(station)), ":", '-');
    *kept = g_strconcat(station->db_path, ".before-restore-", now, NULL);
    g_autofree char *head = NULL;
    if (db_is_damaged(station->db_path))
        return move_aside(station, *kept, error) && station_approve(station, body, reason, error);
    if (!station_approve(station, body, reason, error) ||
        station_db(station, DB_WRITE, error) == NULL ||
        !record_head(station->db, NULL, &head, error))
        return FALSE;
    json_put_text(body, "replaced_head", head);
    return db_copy_to_file(station->db, *kept, error);
}

gboolean station_restore(Station *station, const char *path, const char *reason, char **kept,
                         GError **error)
{
    g_autoptr(Station) source = station_new(path);
    g_autoptr(Verification) checked = station_check_output(station, path, error)
                                          ? station_verify(source, &(VerifyRequest){0}, error)
                                          : NULL;
    if (checked == NULL)
        return FALSE;
    if (checked->problem != NULL)
        return fail(error, ERROR_INPUT, "%s is not intact (%s); restore another backup", path,
                    checked->problem);
    g_autoptr(JsonObject) body = json_object_new();
    if (station_has_db(station) ? !keep_present(station, body, reason, kept, error)
                                : !station_approve(station, body, reason, error))
        return FALSE;
    /* The user's account may be younger than the backup, so access is not checked again. */
    Db *db = station_connect(station, DB_WRITE, error);
    g_autoptr(DbTransaction) transaction =
        db != NULL && db_replace_with(db, source->db, error) ? db_begin(db, error) : NULL;
    g_autofree char *id =
        transaction != NULL
            ? station_append(station, transaction,
                             &(Entry){RECORD_RESTORED, body, .topic = "database"}, error)
            : NULL;
    return id != NULL && db_commit(transaction, error);
}
