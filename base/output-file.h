/* Files that appear whole or not at all. */
#pragma once

#include "base/error.h"

/* Writes beside `path`, syncs, then renames. On failure an older file at `path` is untouched. */
gboolean output_file_write(const char *path, const void *data, size_t size, GError **error);
/* Refuses a path that names something already. */
gboolean output_check_new(const char *path, GError **error);
/* Creates the folder if need be, and checks that files can be made in it. */
gboolean output_folder_prepare(const char *path, GError **error);
/* Whether the path is a pipe, a device or standard output, which are written to in place. */
gboolean output_is_stream(const char *path);
