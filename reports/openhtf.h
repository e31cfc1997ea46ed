/* Units' tests in the shape of OpenHTF's JSON test records. */
#pragma once

#include "inspection/lot.h"

/* Writes one file into the folder for each unit, with a phase for each of its tests and one for
 * the visual checks. Returns their paths. */
GPtrArray *openhtf_export(const Lot *lot, const char *folder, GError **error);
