/* Merges the labels of one delivery. */
#include <string.h>

#include "station/catalogue.h"
#include "station/scanning.h"

void receipt_clear(Receipt *receipt)
{
    label_clear(&receipt->merged);
    g_strfreev(receipt->serials);
    *receipt = (Receipt){0};
}

static gboolean check_belongs(const Receipt *receipt, const Label *label, GError **error)
{
    static const char *const titles[LABEL_FIELDS] = {[LABEL_LOT] = "lot",
                                                     [LABEL_PO] = "order",
                                                     [LABEL_GTIN] = "GTIN",
                                                     [LABEL_BUYER_PART] = "part",
                                                     [LABEL_MAKER_PART] = "part"};
    for (size_t i = 0; i < LABEL_FIELDS; i++) {
        const char *ours = receipt->merged.fields[i];
        if (titles[i] != NULL && ours != NULL && label->fields[i] != NULL &&
            strcmp(ours, label->fields[i]) != 0)
            return fail(error, ERROR_INPUT,
                        "this label is of %s %s, not %s, and was not added; put that carton aside, "
                        "or start again",
                        titles[i], label->fields[i], ours);
    }
    const char *serial = label->fields[LABEL_CARTON];
    if (serial != NULL && receipt->serials != NULL &&
        g_strv_contains((const char *const *)receipt->serials, serial))
        return fail(error, ERROR_INPUT, "carton %s is counted already; scan the next one", serial);
    return receipt->merged.quantity + label->quantity <= AQL_MAX_LOT_SIZE ||
           fail(error, ERROR_INPUT, "the total would pass 100,000,000 units; start again");
}

gboolean receipt_add(Receipt *receipt, const Label *label, GError **error)
{
    Label *merged = &receipt->merged;
    if (!check_belongs(receipt, label, error))
        return FALSE;
    for (size_t i = 0; i < LABEL_FIELDS; i++)
        merged->fields[i] =
            merged->fields[i] != NULL ? merged->fields[i] : g_strdup(label->fields[i]);
    merged->supplier = merged->supplier != NULL ? merged->supplier : g_strdup(label->supplier);
    if (label->fields[LABEL_CARTON] != NULL) {
        const guint count = receipt->serials != NULL ? g_strv_length(receipt->serials) : 0;
        receipt->serials = g_renew(char *, receipt->serials, count + 2);
        receipt->serials[count] = g_strdup(label->fields[LABEL_CARTON]);
        receipt->serials[count + 1] = NULL;
    }
    if (label->quantity == 0)
        return TRUE;
    if (receipt->cartons++ == 0)
        receipt->carton_size = label->quantity;
    else if (receipt->last_quantity != receipt->carton_size ||
             label->quantity > receipt->carton_size)
        receipt->carton_size = 0;
    receipt->last_quantity = label->quantity;
    merged->quantity += label->quantity;
    return TRUE;
}

char *receipt_find_model(const Receipt *receipt, Station *station)
{
    for (size_t i = LABEL_MAKER_PART; i >= LABEL_BUYER_PART; i--) {
        const char *part = receipt->merged.fields[i];
        g_autoptr(Model) model = part != NULL ? catalogue_find(station, part, NULL) : NULL;
        if (model != NULL)
            return g_strdup(model->name);
    }
    return NULL;
}
