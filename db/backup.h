/* Whole copies of a database, safe while other programs work on it. */
#pragma once

#include "db/db.h"

/* Writes one self-contained file, which appears whole or not at all. */
gboolean db_copy_to_file(const Db *db, const char *path, GError **error);
/* Replaces everything in `db` with the content of `source`, in one transaction. */
gboolean db_replace_with(Db *db, const Db *source, GError **error);
