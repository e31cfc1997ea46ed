/* Opens a lot: checks the delivery, and fixes the model revision and the plan that will judge it.
 */
#include <string.h>

#include "base/text.h"
#include "drivers/driver.h"
#include "station/catalogue.h"
#include "station/lot-workflow.h"

static char *trimmed(const char *text)
{
    return text_is_blank(text) ? NULL : g_strstrip(g_strdup(text));
}

static gboolean take_delivery(Lot *lot, const Delivery *given, GError **error)
{
    Delivery *delivery = &lot->delivery;
    *delivery = (Delivery){trimmed(given->number), trimmed(given->supplier),  trimmed(given->part),
                           trimmed(given->po),     trimmed(given->date_code), given->quantity};
    if (delivery->quantity < 1 || delivery->quantity > AQL_MAX_LOT_SIZE)
        return fail(error, ERROR_INPUT,
                    "the quantity must be from 1 to 100,000,000; count the delivery again");
    return text_check(delivery->number, "lot number", TEXT_MAX_NAME, error) &&
           text_check(delivery->supplier, "supplier", TEXT_MAX_NAME, error) &&
           text_check_optional(delivery->part, "part number", TEXT_MAX_NAME, error) &&
           text_check_optional(delivery->po, "purchase order", TEXT_MAX_NAME, error) &&
           text_check_optional(delivery->date_code, "date code", TEXT_MAX_NAME, error);
}

static gboolean list_checks(Lot *lot, GError **error)
{
    const Driver *driver = driver_for_model(lot->model, lot->model->bus_bits, error);
    if (driver == NULL)
        return FALSE;
    for (size_t i = 0; driver->patterns[i] != NULL; i++)
        g_ptr_array_add(lot->checks, g_strdup(driver->patterns[i]->name));
    g_ptr_array_add(lot->checks, g_strdup(APPEARANCE_CHECK));
    return TRUE;
}

static gboolean fix_plan(Station *station, DbTransaction *transaction, Lot *lot, GError **error)
{
    lot->terms = lot->model->sampling;
    const char letter = aql_code_letter(lot->delivery.quantity, lot->terms.level);
    lot->class_count = lot->terms.class_count;
    for (uint32_t i = 0; i < lot->class_count; i++) {
        const ClassAql *terms = &lot->terms.classes[i];
        g_strlcpy(lot->classes[i].key, terms->key, CLASS_KEY_SIZE);
        lot->classes[i].aql = terms->aql;
        lot->classes[i].plan = plan_single_normal(letter, terms->aql, lot->delivery.quantity);
    }
    g_autoptr(GPtrArray) stored = record_fetch(
        station->db, &(RecordQuery){.kind = RECORD_PLAN_REVISION, .topic = lot->model_revision_id},
        error);
    if (stored == NULL)
        return FALSE;
    g_autoptr(JsonObject) body = json_object_new();
    sampling_plan_to_json(&lot->terms, body);
    lot->plan_revision_id =
        stored->len > 0
            ? g_strdup(((const StoredRecord *)stored->pdata[0])->id)
            : station_append(station, transaction,
                             &(Entry){RECORD_PLAN_REVISION, body, .topic = lot->model_revision_id},
                             error);
    return lot->plan_revision_id != NULL;
}

Lot *station_open_lot(Station *station, const LotRequest *request, GError **error)
{
    g_autoptr(Lot) draft = lot_new();
    draft->software = g_strdup("lcdqc " LCDQC_VERSION);
    draft->simulated = request->simulated;
    draft->model = catalogue_find(station, request->model, error);
    if (draft->model == NULL || !take_delivery(draft, &request->delivery, error) ||
        !list_checks(draft, error))
        return NULL;
    g_autoptr(DbTransaction) transaction = station_begin(station, error);
    if (transaction == NULL)
        return NULL;
    draft->model_revision_id = catalogue_revision_id(station, transaction, draft->model, error);
    if (draft->model_revision_id == NULL || !fix_plan(station, transaction, draft, error))
        return NULL;
    g_autoptr(JsonObject) body = lot_opening_body(draft);
    g_autofree char *id = station_append(
        station, transaction,
        &(Entry){RECORD_LOT_OPENED, body, draft->delivery.number, .simulated = draft->simulated},
        error);
    return id != NULL && db_commit(transaction, error) ? lot_load(station->db, id, error) : NULL;
}
