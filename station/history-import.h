/* Brings earlier lots into the record, replayed in date order under each supplier's plan. */
#pragma once

#include "base/table.h"
#include "reports/document.h"
#include "station/station.h"

/* Stores all of the file or none of it, and passes over lots that are there already. The document
 * tells what was stored, and where a stated verdict or sample size disagrees with the plan. */
Document *station_import_history(Station *station, const char *path, const TableOptions *options,
                                 GError **error);
