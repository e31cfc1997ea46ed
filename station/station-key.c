#include "station/station-key.h"

#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#include "base/output-file.h"
#include "base/text.h"
#include "station/signature.h"

/* The folders to look in, best first. The last serves a user whose home cannot be written to. */
static GStrv key_folders(const Station *station)
{
    GStrv folders = g_new0(char *, 3);
    if (!text_is_blank(g_getenv("LCDQC_KEYS"))) {
        folders[0] = g_strdup(g_getenv("LCDQC_KEYS"));
        return folders;
    }
    folders[0] = g_build_filename(g_get_user_config_dir(), "lcdqc", "keys", NULL);
    folders[1] = g_strconcat(station->db_path, "-keys", NULL);
    return folders;
}

/* A key is named by its fingerprint, so that no key ever overwrites another. */
static char *key_path(const char *folder, const char *public_hex)
{
    g_autofree char *fingerprint = key_fingerprint(public_hex);
    return g_strdup_printf("%s/%s.key", folder, fingerprint);
}

static char *find_key(const Station *station, const char *public_hex, SigningKey *key)
{
    g_auto(GStrv) folders = key_folders(station);
    for (size_t i = 0; public_hex != NULL && folders[i] != NULL; i++) {
        g_autofree char *path = key_path(folders[i], public_hex);
        if (signing_key_read(path, key, NULL) && strcmp(key->public_hex, public_hex) == 0)
            return g_steal_pointer(&path);
    }
    return NULL;
}

static gboolean keep_key(const Station *station, const SigningKey *key, GError **error)
{
    g_auto(GStrv) folders = key_folders(station);
    for (size_t i = 0; folders[i] != NULL; i++) {
        g_autofree char *path = key_path(folders[i], key->public_hex);
        if (g_mkdir_with_parents(folders[i], 0700) == 0 && access(folders[i], W_OK) == 0)
            return signing_key_write(key, path, error);
    }
    return fail(error, ERROR_DATABASE,
                "cannot keep the station's key in %s; set LCDQC_KEYS to a writable folder",
                folders[0]);
}

static gboolean recorded_key(Station *station, char **public_hex, GError **error)
{
    g_autoptr(StoredRecord) newest = NULL;
    if (!record_newest(station->db, RECORD_KEY_SET, db_station_id(station->db), &newest, error))
        return FALSE;
    *public_hex = newest != NULL ? json_dup(newest->body, "public_key") : NULL;
    return TRUE;
}

/* Makes a new key, and the entry that announces it. */
static gboolean start_key(Station *station, SigningKey *key, Entry *entry, GError **error)
{
    signing_key_generate(key);
    json_put_text(entry->body, "public_key", key->public_hex);
    entry->kind = RECORD_KEY_SET;
    entry->topic = db_station_id(station->db);
    return keep_key(station, key, error);
}

static gboolean current_key(Station *station, DbTransaction *transaction, SigningKey *key,
                            GError **error)
{
    g_autofree char *public_hex = NULL;
    if (!recorded_key(station, &public_hex, error))
        return FALSE;
    if (public_hex == NULL) {
        g_autoptr(JsonObject) body = json_object_new();
        Entry entry = {.body = body};
        g_autofree char *id = start_key(station, key, &entry, error)
                                  ? station_append(station, transaction, &entry, error)
                                  : NULL;
        return id != NULL;
    }
    g_autofree char *path = find_key(station, public_hex, key);
    g_autofree char *fingerprint = key_fingerprint(public_hex);
    return path != NULL ||
           fail(error, ERROR_DATABASE,
                "the station's key %s is not on this machine; an engineer can bring it back with "
                "\"lcdqc key restore\", or start anew with \"lcdqc key replace\"",
                fingerprint);
}

static gboolean seal_with(Station *station, DbTransaction *transaction, const Entry *entry,
                          const SigningKey *key, GError **error)
{
    g_autofree char *id = station_append(station, transaction, entry, error);
    g_autofree char *head = NULL;
    if (id == NULL || !record_head(station->db, NULL, &head, error))
        return FALSE;
    g_autofree char *signature = signature_make(key, RECORD_SEAL, head);
    g_autofree char *fingerprint = key_fingerprint(key->public_hex);
    g_autoptr(JsonObject) body = json_object_new();
    json_put_text(body, "key", fingerprint);
    json_put_text(body, "signature", signature);
    g_autofree char *seal =
        station_append(station, transaction,
                       &(Entry){RECORD_SEAL, body, NULL, entry->lot_id, entry->simulated}, error);
    return seal != NULL && db_commit(transaction, error);
}

gboolean station_commit_sealed(Station *station, DbTransaction *transaction, const Entry *entry,
                               GError **error)
{
    g_auto(SigningKey) key = {0};
    return current_key(station, transaction, &key, error) &&
           seal_with(station, transaction, entry, &key, error);
}

void key_status_clear(KeyStatus *status)
{
    g_free(status->fingerprint);
    g_free(status->path);
}

gboolean station_key_status(Station *station, KeyStatus *status, GError **error)
{
    g_autofree char *public_hex = NULL;
    if (station_db(station, DB_READ, error) == NULL || !recorded_key(station, &public_hex, error))
        return FALSE;
    g_auto(SigningKey) key = {0};
    *status = (KeyStatus){public_hex != NULL ? key_fingerprint(public_hex) : NULL,
                          find_key(station, public_hex, &key)};
    return TRUE;
}

static DbTransaction *begin_signed(Station *station, JsonObject *body, const char *reason,
                                   GError **error)
{
    return station_db(station, DB_READ, error) != NULL &&
                   station_approve(station, body, reason, error)
               ? station_begin(station, error)
               : NULL;
}

gboolean station_save_key(Station *station, const char *path, const char *reason, GError **error)
{
    if (!output_check_new(path, error))
        return FALSE;
    g_autoptr(JsonObject) body = json_object_new();
    g_autoptr(DbTransaction) transaction = begin_signed(station, body, reason, error);
    g_auto(SigningKey) key = {0};
    if (transaction == NULL || !current_key(station, transaction, &key, error) ||
        !signing_key_write(&key, path, error))
        return FALSE;
    if (seal_with(station, transaction, &(Entry){RECORD_KEY_SAVED, body, .topic = "key"}, &key,
                  error))
        return TRUE;
    g_unlink(path);
    return FALSE;
}

gboolean station_restore_key(Station *station, const char *path, const char *reason, GError **error)
{
    g_auto(SigningKey) key = {0};
    g_autoptr(JsonObject) body = json_object_new();
    g_autoptr(DbTransaction) transaction =
        signing_key_read(path, &key, error) ? begin_signed(station, body, reason, error) : NULL;
    g_autofree char *public_hex = NULL;
    if (transaction == NULL || !recorded_key(station, &public_hex, error))
        return FALSE;
    if (g_strcmp0(public_hex, key.public_hex) != 0)
        return fail(error, ERROR_INPUT,
                    "%s is not this station's current key; see \"lcdqc key show\"", path);
    return keep_key(station, &key, error) &&
           seal_with(station, transaction, &(Entry){RECORD_KEY_RESTORED, body, .topic = "key"},
                     &key, error);
}

gboolean station_replace_key(Station *station, const char *reason, GError **error)
{
    g_autoptr(JsonObject) body = json_object_new();
    g_autoptr(DbTransaction) transaction = begin_signed(station, body, reason, error);
    g_autofree char *public_hex = NULL;
    g_autofree char *head = NULL;
    g_auto(SigningKey) old = {0};
    g_auto(SigningKey) key = {0};
    Entry entry = {.body = body};
    if (transaction == NULL || !recorded_key(station, &public_hex, error) ||
        !record_head(station->db, NULL, &head, error) || !start_key(station, &key, &entry, error))
        return FALSE;
    g_autofree char *old_path = find_key(station, public_hex, &old);
    g_autofree char *endorsement =
        old_path != NULL ? signature_make(&old, key.public_hex, head) : NULL;
    json_put_text(body, "endorsement", endorsement);
    return seal_with(station, transaction, &entry, &key, error);
}
