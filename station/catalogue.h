/* The models that the station knows. */
#pragma once

#include "inspection/model.h"
#include "station/station.h"

/* NULL-terminated. */
GPtrArray *catalogue_names(Station *station, GError **error);
/* By name, in any case. */
Model *catalogue_find(Station *station, const char *name, GError **error);
/* The id of the record that holds exactly this model file, made now if there is none. */
char *catalogue_revision_id(Station *station, DbTransaction *transaction, const Model *model,
                            GError **error);
