#include "reports/export.h"

#include <string.h>

#include "base/output-file.h"

const char *const report_format_names[] = {"xlsx", "json", NULL};

static GBytes *json_bytes(const Document *document)
{
    g_autoptr(JsonObject) object = document_to_json(document);
    g_autofree char *text = json_print(object, TRUE);
    return g_bytes_new_take(g_strconcat(text, "\n", NULL), strlen(text) + 1);
}

gboolean document_export(const Document *document, ReportFormat format, const char *path,
                         GError **error)
{
    g_autoptr(GBytes) bytes =
        format == FORMAT_XLSX ? document_to_xlsx(document, error) : json_bytes(document);
    return bytes != NULL &&
           output_file_write(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}
