/* What a lot's report says of its records: signatures, the audit trail and photos. */
#include "base/text.h"
#include "db/lot-store.h"
#include "reports/lot-report.h"
#include "reports/photo.h"

static char *describe(const TrailEntry *entry)
{
    GString *text = g_string_new(entry->summary);
    if (entry->reason != NULL)
        text_append_item(text, ": ", "%s", entry->reason);
    return g_string_free(text, FALSE);
}

void lot_report_add_signatures(Document *document, const Lot *lot)
{
    static const Column columns[] = {{"name", "Signed by"},  {"at", "When"},
                                     {"meaning", "Meaning"}, {"unit", "Unit"},
                                     {"reason", "Reason"},   {NULL, NULL}};
    Section *table = document_add_table(document, "signatures", "Signatures", columns);
    table->on_first_page = TRUE;
    for (guint i = 0; i < lot->trail->len; i++) {
        const TrailEntry *entry = &g_array_index(lot->trail, TrailEntry, i);
        if (entry->signed_by == NULL)
            continue;
        cell_text(table, entry->signed_by);
        cell_time(table, entry->at);
        cell_text(table, entry->meaning);
        cell_number(table, entry->unit > 0 ? (int64_t)entry->unit : NO_VALUE, 0);
        cell_take(table, describe(entry));
    }
}

void lot_report_add_trail(Document *document, const Lot *lot)
{
    static const Column columns[] = {
        {"record", "Record"},       {"at", "When"},          {"by", "By"},
        {"event", "Event"},         {"unit", "Unit"},        {"detail", "Detail"},
        {"signed_by", "Signed by"}, {"hash", "Hash begins"}, {NULL, NULL}};
    Section *table = document_add_table(document, "audit_trail", "Audit trail", columns);
    for (guint i = 0; i < lot->trail->len; i++) {
        const TrailEntry *entry = &g_array_index(lot->trail, TrailEntry, i);
        cell_number(table, entry->sequence, 0);
        cell_time(table, entry->at);
        cell_text(table, entry->by);
        cell_text(table, entry->kind);
        cell_number(table, entry->unit > 0 ? (int64_t)entry->unit : NO_VALUE, 0);
        cell_take(table, describe(entry));
        cell_text(table, entry->signed_by);
        cell_format(table, "%.16s", entry->hash);
    }
}

static gboolean add_photos(Document *document, Db *db, const SampleUnit *unit, guint index,
                           GError **error)
{
    const DefectEntry *entry = unit->defects->pdata[index];
    for (guint i = 0; i < entry->photos->len; i++) {
        g_autoptr(GBytes) bytes = photo_load(db, entry->photos->pdata[i], error);
        if (bytes == NULL)
            return FALSE;
        cairo_surface_t *picture = photo_thumbnail(bytes, FIGURE_PIXELS);
        if (picture == NULL)
            return fail(error, ERROR_DATABASE, "a photo of unit %u is damaged; verify the records",
                        unit->number);
        g_autofree char *caption =
            g_strdup_printf("Photo of unit %u, defect %u: %s%s", unit->number, index + 1,
                            entry->defect.kind, entry->withdrawn.id != NULL ? " (withdrawn)" : "");
        const Figure figure = {document_keep(document, caption), drawing_surface_to_png(picture)};
        g_array_append_val(document->figures, figure);
        cairo_surface_destroy(picture);
    }
    return TRUE;
}

Document *lot_report_with_photos(Db *db, const Lot *lot, GError **error)
{
    g_autoptr(Document) document = lot_report(lot);
    for (guint i = 0; i < lot->units->len; i++) {
        const SampleUnit *unit = lot->units->pdata[i];
        for (guint j = 0; j < unit->defects->len; j++) {
            if (!add_photos(document, db, unit, j, error))
                return NULL;
        }
    }
    return g_steal_pointer(&document);
}
