/* The dialogs of an engineer's steps on suppliers. */
#pragma once

#include "station/gui/app.h"
#include "station/supplier-standing.h"

gboolean switching_form_run(App *app, const Source *source, const SamplingPlan *terms,
                            SwitchingAction action);
gboolean history_form_run(App *app);
void label_pattern_form_run(App *app, const char *supplier);
