/* Every spell of tightened or reduced ends in a fresh start on normal. So the share of lots under
 * each severity is the expected length of its spell in one such cycle. */
#include "aql/scheme.h"

#include <math.h>

#include "aql/switching.h"

enum { WATCHED_LOTS = 4, ACCEPTED_TO_RELAX = 5 };

/* Stands in for zero where a spell would never end. */
static const double tiny = 1e-50;

struct Scheme {
    RiskModel *models[3];
    RiskModel *progress; /* accepts the lots that bring reduced inspection nearer */
    RiskModel *stay;     /* accepts the lots that keep it */
    uint32_t goal;       /* such lots in a row that earn it */
};

Scheme *scheme_new(const Plan plans[3], Standard standard, Distribution distribution,
                   uint32_t lot_size, GError **error)
{
    g_autoptr(Scheme) scheme = g_new0(Scheme, 1);
    uint32_t points = SCORE_FOR_REDUCED / LOTS_FOR_REDUCED;
    Plan all[] = {plans[0], plans[1], plans[2],
                  standard == STANDARD_ISO ? switching_score_plan(&plans[SEVERITY_NORMAL], &points)
                                           : plans[SEVERITY_NORMAL],
                  plans[SEVERITY_REDUCED]};
    Stage *last = &all[4].stages[all[4].stage_count - 1];
    last->re = last->ac + 1;
    /* A count above the last Ac can never keep reduced, so no earlier stage need carry one on. */
    for (uint32_t i = 0; i < all[4].stage_count; i++)
        all[4].stages[i].re = MIN(all[4].stages[i].re, last->re);
    RiskModel **slots[] = {&scheme->models[0], &scheme->models[1], &scheme->models[2],
                           &scheme->progress, &scheme->stay};
    for (size_t i = 0; i < G_N_ELEMENTS(slots); i++) {
        *slots[i] = risk_model_new(&all[i], distribution, lot_size, error);
        if (*slots[i] == NULL)
            return NULL;
    }
    scheme->goal = SCORE_FOR_REDUCED / points;
    return g_steal_pointer(&scheme);
}

void scheme_free(Scheme *scheme)
{
    if (scheme == NULL)
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(scheme->models); i++)
        risk_model_free(scheme->models[i]);
    risk_model_free(scheme->progress);
    risk_model_free(scheme->stay);
    g_free(scheme);
}

/* 1 + x + ... + x^(terms - 1) */
static double geometric(double x, uint32_t terms)
{
    double sum = 0;
    while (terms-- > 0)
        sum = sum * x + 1;
    return sum;
}

/* A lot on normal makes progress, is accepted without (which resets the score), or is rejected.
 * After a rejection, a second among the next four lots tightens. An attempt is a run of progress;
 * it ends in reduced, in tightened, or in another attempt. */
static double normal_spell(double pa, double progress, uint32_t goal, double *to_reduced,
                           double *to_tightened)
{
    const double reset = fmax(pa - progress, 0);
    const double reject = 1 - pa;
    double watched_lots = 0; /* expected length of the run that the four lots leave behind */
    double watched_wins = 0;
    for (uint32_t run = 0; run <= WATCHED_LOTS; run++) {
        const double chance =
            pow(progress, run) * (run < WATCHED_LOTS ? reset * pow(pa, WATCHED_LOTS - 1 - run) : 1);
        watched_lots += chance * geometric(progress, goal - run);
        watched_wins += chance * pow(progress, goal - run);
    }
    const double first_lots = geometric(progress, goal);
    const double first_wins = pow(progress, goal);
    const double leaving = fmax(1 - reset * first_lots - reject * watched_lots, tiny);
    *to_reduced = first_wins + first_lots * (reset * first_wins + reject * watched_wins) / leaving;
    *to_tightened = first_lots * reject * (1 - pow(pa, WATCHED_LOTS)) / leaving;
    return first_lots * (1 + reject * geometric(pa, WATCHED_LOTS)) / leaving;
}

SchemePoint scheme_at(const Scheme *scheme, double percent)
{
    RiskPoint under[3];
    for (size_t i = 0; i < G_N_ELEMENTS(under); i++)
        under[i] = risk_at(scheme->models[i], percent);
    double to_reduced = 0;
    double to_tightened = 0;
    double lots[3];
    const double inverse = 1 / fmax(under[SEVERITY_TIGHTENED].pa, tiny);
    lots[SEVERITY_NORMAL] =
        normal_spell(under[SEVERITY_NORMAL].pa, risk_at(scheme->progress, percent).pa, scheme->goal,
                     &to_reduced, &to_tightened);
    lots[SEVERITY_TIGHTENED] = to_tightened * inverse * geometric(inverse, ACCEPTED_TO_RELAX);
    lots[SEVERITY_REDUCED] = to_reduced / fmax(1 - risk_at(scheme->stay, percent).pa, tiny);
    SchemePoint point = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(under); i++) {
        point.share[i] = lots[i] / (lots[0] + lots[1] + lots[2]);
        point.risk.pa += point.share[i] * under[i].pa;
        point.risk.asn += point.share[i] * under[i].asn;
        point.risk.aoq += point.share[i] * under[i].aoq;
        point.risk.ati += point.share[i] * under[i].ati;
    }
    return point;
}
