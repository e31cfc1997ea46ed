/* The long-run behaviour of normal, tightened and reduced plans under the switching rules. */
#pragma once

#include "aql/risk.h"

#define SCHEME_ASSUMPTIONS                                                                         \
    "Reduced inspection is approved as soon as it is earned, with the limit number waived; "       \
    "inspection resumes at once after a discontinuation."

typedef struct Scheme Scheme;

typedef struct {
    RiskPoint risk;
    double share[3]; /* of the lots, by Severity */
} SchemePoint;

/* `plans` is indexed by Severity. */
Scheme *scheme_new(const Plan plans[3], Standard standard, Distribution distribution,
                   uint32_t lot_size, GError **error);
void scheme_free(Scheme *scheme);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scheme, scheme_free)

SchemePoint scheme_at(const Scheme *scheme, double percent);
