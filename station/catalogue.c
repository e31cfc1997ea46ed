#include "station/catalogue.h"

#include "base/text.h"
#include "inspection/built-in-models.h"

GPtrArray *catalogue_names(Station *station G_GNUC_UNUSED, GError **error G_GNUC_UNUSED)
{
    GPtrArray *names = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    for (size_t i = 0; built_in_models[i].name != NULL; i++)
        g_ptr_array_add(names, g_strdup(built_in_models[i].name));
    return names;
}

Model *catalogue_find(Station *station, const char *name, GError **error)
{
    g_autoptr(GPtrArray) names = catalogue_names(station, error);
    const int32_t found = keyword_parse((const char *const *)names->pdata, "model", name, error);
    return found >= 0 ? model_parse(built_in_models[found].name, built_in_models[found].text, error)
                      : NULL;
}

char *catalogue_revision_id(Station *station, DbTransaction *transaction, const Model *model,
                            GError **error)
{
    g_autoptr(GPtrArray) revisions = record_fetch(
        station->db,
        &(RecordQuery){.kind = RECORD_MODEL_REVISION, .topic = model->name, .newest_first = TRUE},
        error);
    if (revisions == NULL)
        return NULL;
    for (guint i = 0; i < revisions->len; i++) {
        const StoredRecord *revision = revisions->pdata[i];
        if (g_strcmp0(json_text(revision->body, "source"), model->source) == 0)
            return g_strdup(revision->id);
    }
    g_autoptr(JsonObject) body = json_object_new();
    json_put_text(body, "origin", "built-in");
    json_put_text(body, "revision", model->revision);
    json_put_text(body, "source", model->source);
    return station_append(station, transaction,
                          &(Entry){RECORD_MODEL_REVISION, body, .topic = model->name}, error);
}
