#include "base/timestamp.h"

#include <string.h>

#include "base/quantity.h"
#include "base/text.h"

char *timestamp_format(int64_t unix_us)
{
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_utc(unix_us / MILLION);
    return g_strdup_printf("%04d-%02d-%02dT%02d:%02d:%02d.%03dZ", g_date_time_get_year(time),
                           g_date_time_get_month(time), g_date_time_get_day_of_month(time),
                           g_date_time_get_hour(time), g_date_time_get_minute(time),
                           g_date_time_get_second(time), (int)(unix_us % MILLION / 1000));
}

int64_t timestamp_parse(const char *text)
{
    g_autoptr(GDateTime) time = text != NULL ? g_date_time_new_from_iso8601(text, NULL) : NULL;
    if (time == NULL)
        return NO_VALUE;
    return g_date_time_to_unix(time) * MILLION + g_date_time_get_microsecond(time);
}

char *timestamp_show(const char *timestamp)
{
    if (timestamp == NULL || strlen(timestamp) < sizeof "2026-03-04T09:15:00")
        return g_strdup(text_or(timestamp, ""));
    return g_strdup_printf("%.10s %.8s UTC", timestamp, timestamp + sizeof "2026-03-04");
}
