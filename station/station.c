#include "station/station.h"

#include <glib/gstdio.h>
#include <string.h>

#include "base/text.h"
#include "base/timestamp.h"

Station *station_new(const char *db_path)
{
    Station *station = g_new0(Station, 1);
    const char *named = db_path != NULL ? db_path : g_getenv("LCDQC_DB");
    station->db_path = !text_is_blank(named)
                           ? g_strdup(named)
                           : g_build_filename(g_get_user_data_dir(), "lcdqc", "lcdqc.db", NULL);
    station->actor = g_utf8_make_valid(g_get_user_name(), -1);
    return station;
}

void station_free(Station *station)
{
    if (station == NULL)
        return;
    db_close(station->db);
    g_free(station->db_path);
    g_free(station->actor);
    g_free(station);
}

Db *station_db(Station *station, DbAccess access, GError **error)
{
    if (station->db != NULL && (station->access == DB_WRITE || access == DB_READ))
        return station->db;
    db_close(station->db);
    station->db = db_open(station->db_path, access, error);
    station->access = access;
    return station->db;
}

gboolean station_has_db(const Station *station)
{
    GStatBuf status;
    return station->db != NULL || (g_stat(station->db_path, &status) == 0 && status.st_size > 0);
}

int64_t station_now_us(const Station *station)
{
    return g_get_real_time() + station->clock_offset_us;
}

DbTransaction *station_begin(Station *station, GError **error)
{
    Db *db = station_db(station, DB_WRITE, error);
    return db != NULL ? db_begin(db, error) : NULL;
}

char *station_append(Station *station, DbTransaction *transaction, const Entry *entry,
                     GError **error)
{
    g_autofree char *id = g_uuid_string_random();
    g_autofree char *at = timestamp_format(station_now_us(station));
    g_autofree char *body = json_print(entry->body, FALSE);
    const Record record = {.id = id,
                           .kind = entry->kind,
                           .lot_id =
                               strcmp(entry->kind, RECORD_LOT_OPENED) == 0 ? id : entry->lot_id,
                           .topic = entry->topic,
                           .at = at,
                           .actor = station->actor,
                           .simulated = entry->simulated,
                           .body = body};
    return record_append(transaction, &record, error) ? g_steal_pointer(&id) : NULL;
}

gboolean station_store(Station *station, const Entry *entry, GError **error)
{
    g_autoptr(DbTransaction) transaction = station_begin(station, error);
    g_autofree char *id =
        transaction != NULL ? station_append(station, transaction, entry, error) : NULL;
    return id != NULL && db_commit(transaction, error);
}

gboolean station_approve(Station *station, JsonObject *body, const char *reason, GError **error)
{
    if (!text_check(reason, "reason", TEXT_MAX_NOTE, error))
        return FALSE;
    json_put_text(body, "reason", reason);
    json_put_text(body, "approved_by", station->actor);
    return TRUE;
}
