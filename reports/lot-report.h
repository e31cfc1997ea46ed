/* The content of a lot's report. */
#pragma once

#include "inspection/lot-verdict.h"
#include "reports/document.h"

/* The first page alone: the verdict, the delivery and the plan with its counts. */
Document *lot_summary(const Lot *lot);
/* The first page, then the units, readings, defects and what was not tested. */
Document *lot_report(const Lot *lot);
/* The units to pull so far, in the order in which they lie in the delivery. */
Document *lot_pull_list(const Lot *lot);
