/* The station: its database, who is working at it, and its clock. No function in station/ prints
 * or knows of a window. */
#pragma once

#include "db/record.h"

typedef struct {
    char *db_path;
    Db *db; /* opened on first use, so that bad input never leaves an empty database behind */
    DbAccess access;
    char *actor;
    int64_t clock_offset_us; /* lets the demo and tests write a history */
} Station;

/* A NULL path means $LCDQC_DB, or else the user's data folder. */
Station *station_new(const char *db_path);
void station_free(Station *station);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Station, station_free)

Db *station_db(Station *station, DbAccess access, GError **error);
gboolean station_has_db(const Station *station);
int64_t station_now_us(const Station *station);
DbTransaction *station_begin(Station *station, GError **error);

typedef struct {
    const char *kind;
    JsonObject *body;
    const char *topic;
    const char *lot_id;
    gboolean simulated;
} Entry;

/* Appends a record under the station's user and time. Returns its id. The record that opens a lot
 * is given its own id as lot_id. */
char *station_append(Station *station, DbTransaction *transaction, const Entry *entry,
                     GError **error);
/* Appends one record in a transaction of its own. */
gboolean station_store(Station *station, const Entry *entry, GError **error);
/* Marks the body as approved by the station's user, acting as an engineer, for that reason. */
gboolean station_approve(Station *station, JsonObject *body, const char *reason, GError **error);
