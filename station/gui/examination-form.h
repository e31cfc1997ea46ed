/* Examining one unit of a reliability study on the bench. */
#pragma once

#include "station/gui/app.h"
#include "station/study-workflow.h"

void examination_form_run(App *app, const Study *study, StudyStage stage);
