/* A plan's risks and curves. */
#pragma once

#include "aql/scheme.h"
#include "reports/document.h"

enum { CURVE_POINTS = 200 };

typedef struct {
    const Plan *plan;
    const Scheme *scheme; /* adds the curve with switching; or NULL */
    Distribution distribution;
    uint32_t lot_size;       /* or 0 */
    double aql_percent;      /* for the producer's risk; or NAN */
    double limiting_percent; /* for the consumer's risk; or NAN */
    const GArray *percents;  /* of double; empty for a whole curve */
} RiskRequest;

Document *risk_report(const RiskRequest *request, GError **error);
