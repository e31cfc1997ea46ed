/* Times are UTC, stored as ISO 8601 text of fixed width, so text order is time order. */
#pragma once

#include "base/error.h"

/* "2026-03-04T09:15:00.123Z" */
char *timestamp_format(int64_t unix_us);
/* Returns NO_VALUE if `text` is not a timestamp. */
int64_t timestamp_parse(const char *text);
/* "2026-03-04 09:15:00 UTC", or "" for NULL. */
char *timestamp_show(const char *timestamp);
