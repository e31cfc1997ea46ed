/* Scans as the station reads them: suppliers' own patterns first, then the built-in formats. */
#pragma once

#include "reports/document.h"
#include "station/label.h"
#include "station/station.h"

/* It works without a database. */
gboolean station_read_label(Station *station, const char *scan, Label *label, GError **error);
/* Signs a regular expression for a whole scan, with groups named lot, part, quantity, po or
 * date_code. It must fit `example`. An empty pattern takes the supplier's away. */
gboolean station_define_label(Station *station, const char *supplier, const char *pattern,
                              const char *example, const char *reason, GError **error);
Document *station_label_list(Station *station, GError **error);

/* The labels of one delivery, merged. */
typedef struct {
    Label merged; /* its quantity is the sum of the cartons' */
    uint32_t cartons;
    uint32_t carton_size; /* 0 unless the first carton's size holds for all but the last */
    uint32_t last_quantity;
    GStrv serials;
} Receipt;

void receipt_clear(Receipt *receipt);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Receipt, receipt_clear)

/* Each label with a quantity is one more carton. One of another lot, part or order, or a carton
 * whose serial was scanned before, is refused and changes nothing. */
gboolean receipt_add(Receipt *receipt, const Label *label, GError **error);
/* The name of the model that one of the receipt's part numbers means; or NULL. */
char *receipt_find_model(const Receipt *receipt, Station *station);
