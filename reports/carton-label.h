/* The label that goes on a lot's cartons. */
#pragma once

#include "inspection/lot-verdict.h"
#include "reports/drawing.h"

/* 6 by 4 inches, in points. */
enum { CARTON_LABEL_WIDTH = 432, CARTON_LABEL_HEIGHT = 288 };

/* Black on white, for a thermal printer: ACCEPTED, REJECTED, RELEASED for a skipped lot, or HOLD.
 */
void carton_label_draw(cairo_t *cr, const Lot *lot);
gboolean carton_label_export(const Lot *lot, const char *path, GError **error);
