/* Backups of the station's database, made and restored while it is in use. */
#pragma once

#include "station/station.h"

gboolean station_back_up(Station *station, const char *path, GError **error);
/* An engineer replaces the database with a backup that verifies. What was there is kept in a file
 * whose name is put in `*kept`, or NULL if there was nothing.  The restoration is recorded, and
 * accounts and NCR numbers go on from where they were. */
gboolean station_restore(Station *station, const char *path, const char *reason, char **kept,
                         GError **error);
/* Refuses a path to write to that is a database, a companion of ours, or a key. */
gboolean station_check_output(const Station *station, const char *path, GError **error);
