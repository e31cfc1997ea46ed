/* The bodies of the records that open and close a lot. */
#include "db/lot-store.h"

void delivery_to_json(const Delivery *delivery, JsonObject *object)
{
    json_put_text(object, "lot", delivery->number);
    json_put_text(object, "supplier", delivery->supplier);
    json_put_text(object, "part", delivery->part);
    json_put_text(object, "po", delivery->po);
    json_put_text(object, "date_code", delivery->date_code);
    json_put_int(object, "quantity", delivery->quantity);
}

static JsonObject *append_class(JsonArray *classes, const LotClass *lot_class)
{
    JsonObject *entry = json_append_object(classes);
    json_put_text(entry, "class", lot_class->key);
    json_put_text(entry, "aql", aql_names[lot_class->aql]);
    return entry;
}

JsonObject *lot_opening_body(const Lot *lot)
{
    JsonObject *body = json_object_new();
    delivery_to_json(&lot->delivery, body);
    json_put_text(body, "model", lot->model->name);
    json_put_text(body, "model_revision", lot->model_revision_id);
    json_put_text(body, "plan_revision", lot->plan_revision_id);
    json_put_text(body, "software", lot->software);
    json_put_texts(body, "checks", lot->checks);
    JsonArray *classes = json_put_array(body, "classes");
    for (uint32_t i = 0; i < lot->class_count; i++)
        plan_to_json(&lot->classes[i].plan, append_class(classes, &lot->classes[i]));
    return body;
}

JsonObject *lot_closing_body(const Lot *lot, const LotStatus *status)
{
    JsonObject *body = json_object_new();
    json_put_text(body, "verdict", decision_names[status->decision]);
    json_put_bool(body, "stopped_early", status->next_unit != 0);
    json_put_int(body, "inspected", status->units_finished);
    json_put_int(body, "failed", status->units_failed);
    json_put_int(body, "released", lot_released_quantity(lot, status));
    JsonArray *classes = json_put_array(body, "classes");
    for (uint32_t i = 0; i < lot->class_count; i++) {
        JsonObject *entry = append_class(classes, &lot->classes[i]);
        json_put_text(entry, "decision", decision_names[status->classes[i].decision]);
        json_put_int(entry, "count", status->classes[i].count);
    }
    return body;
}
