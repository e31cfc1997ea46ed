#include "station/safekeeping.h"

#include <errno.h>
#include <glib/gstdio.h>

#include "base/output-file.h"
#include "base/timestamp.h"
#include "db/backup.h"
#include "db/lot-register.h"
#include "station/signature.h"
#include "station/verify.h"

static const char *const companions[] = {"", "-wal", "-shm"};

static gboolean check_not_ours(const Station *station, const char *path, GError **error)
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

gboolean station_check_output(const Station *station, const char *path, GError **error)
{
    /* First, because closing a descriptor of our own database would drop SQLite's locks on it. */
    if (!check_not_ours(station, path, error))
        return FALSE;
    char start[16] = {0};
    FILE *file = output_is_stream(path) ? NULL : fopen(path, "rbe");
    if (file == NULL)
        return TRUE;
    (void)!fread(start, 1, sizeof start - 1, file);
    (void)fclose(file);
    return (!g_str_has_prefix(start, "SQLite format") &&
            !g_str_has_prefix(start, KEY_FILE_START)) ||
           fail(error, ERROR_INPUT,
                "%s is a database or a key, and was left untouched; choose another file", path);
}

gboolean station_back_up(Station *station, const char *path, GError **error)
{
    const Db *db = station_db(station, DB_READ, error);
    if (db == NULL || !check_not_ours(station, path, error))
        return FALSE;
    Db *earlier = db_open(path, DB_READ, NULL);
    const gboolean replaces_backup =
        earlier != NULL && g_strcmp0(db_station_id(earlier), db_station_id(db)) == 0;
    db_close(earlier);
    return (replaces_backup || station_check_output(station, path, error)) &&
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

/* Whatever can still be read of a damaged database is carried forward too. */
static GPtrArray *note_what_goes_on(Station *station, JsonObject *body)
{
    Db *db = station_has_db(station) ? station_connect(station, DB_READ, NULL) : NULL;
    g_autofree char *head = NULL;
    int64_t number = 0;
    if (db == NULL)
        return NULL;
    if (record_head(db, NULL, &head, NULL))
        json_put_text(body, "replaced_head", head);
    if (lot_register_last_ncr(db, FALSE, &number, NULL))
        json_put_int(body, "last_ncr", number);
    if (lot_register_last_ncr(db, TRUE, &number, NULL))
        json_put_int(body, "last_simulated_ncr", number);
    return record_fetch(db, &(RecordQuery){.kind = RECORD_ACCOUNT}, NULL);
}

static gboolean keep_present(Station *station, char **kept, GError **error)
{
    g_autofree char *now = g_strdelimit(timestamp_format(station_now_us(station)), ":", '-');
    *kept = g_strconcat(station->db_path, ".before-restore-", now, NULL);
    if (db_is_damaged(station->db_path))
        return move_aside(station, *kept, error);
    return station_db(station, DB_WRITE, error) != NULL &&
           db_copy_to_file(station->db, *kept, error);
}

static gboolean carry_accounts(Station *station, DbTransaction *transaction,
                               const GPtrArray *accounts, GError **error)
{
    for (guint i = 0; accounts != NULL && i < accounts->len; i++) {
        const StoredRecord *account = accounts->pdata[i];
        g_autoptr(GPtrArray) known =
            record_fetch(station->db, &(RecordQuery){.id = account->id}, error);
        if (known == NULL)
            return FALSE;
        if (known->len > 0 || json_text(account->body, "name") == NULL)
            continue;
        g_autofree char *id = station_append(
            station, transaction,
            &(Entry){RECORD_ACCOUNT, account->body, .topic = json_text(account->body, "name")},
            error);
        if (id == NULL)
            return FALSE;
    }
    return TRUE;
}

gboolean station_restore(Station *station, const char *path, const char *reason, char **kept,
                         GError **error)
{
    g_autoptr(Station) source = station_new(path);
    g_autoptr(Verification) checked = check_not_ours(station, path, error)
                                          ? station_verify(source, &(VerifyRequest){0}, error)
                                          : NULL;
    if (checked == NULL)
        return FALSE;
    if (checked->problem != NULL)
        return fail(error, ERROR_INPUT, "%s is not intact (%s); restore another backup", path,
                    checked->problem);
    g_autoptr(JsonObject) body = json_object_new();
    if (!station_approve(station, body, reason, error))
        return FALSE;
    g_autoptr(GPtrArray) accounts = note_what_goes_on(station, body);
    if (station_has_db(station) && !keep_present(station, kept, error))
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
    return id != NULL && carry_accounts(station, transaction, accounts, error) &&
           db_commit(transaction, error);
}
