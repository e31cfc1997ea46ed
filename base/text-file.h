/* Reads a text file as people save it, and gives UTF-8 with "\n" line ends. */
#pragma once

#include "base/error.h"

/* The file's bytes; a file over `max_mib` is refused without being read in full. */
GBytes *input_file_read(const char *path, uint32_t max_mib, GError **error);
/* Decodes UTF-8 or UTF-16, with or without a byte-order mark. Other bytes are decoded as
 * `legacy_encoding`, or refused where that is NULL. */
char *text_decode(GBytes *bytes, const char *path, const char *legacy_encoding, GError **error);
/* Whether the bytes are UTF-16 or UTF-32. */
gboolean text_is_wide(GBytes *bytes);
