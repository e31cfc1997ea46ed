#include "inspection/lot-verdict.h"

#include "base/text.h"
#include "inspection/unit-verdict.h"

/* Each class uses the first units of the sample, as many as its own plan asks for. */
static PlanOutcome decide_class(const Lot *lot, const LotClass *lot_class)
{
    const Plan *plan = &lot_class->plan;
    StageTally tallies[AQL_MAX_STAGES] = {0};
    for (uint32_t stage = 0; stage < plan->stage_count; stage++)
        tallies[stage].unsettled = plan->stages[stage].n;
    uint32_t stage = 0;
    for (guint i = 0; i < lot->units->len; i++) {
        SampleUnit *unit = lot->units->pdata[i];
        while (stage < plan->stage_count && unit->number > plan_units_through(plan, stage))
            stage++;
        if (stage == plan->stage_count)
            break;
        const Verdict verdict = judgement_in_class(sample_unit_judge(lot, unit), lot_class->key);
        tallies[stage].count += verdict == VERDICT_FAIL;
        tallies[stage].unsettled -= verdict != VERDICT_REVIEW && sample_unit_is_finished(lot, unit);
    }
    return plan_decide(plan, tallies);
}

static void count_units(const Lot *lot, LotStatus *status)
{
    status->next_unit = 1;
    for (guint i = 0; i < lot->units->len; i++) {
        SampleUnit *unit = lot->units->pdata[i];
        const Judgement *judgement = sample_unit_judge(lot, unit);
        const gboolean finished = sample_unit_is_finished(lot, unit);
        status->units_finished += finished && unit->number <= status->units_needed;
        status->units_failed += judgement->verdict == VERDICT_FAIL;
        status->open_reviews += judgement_open_review(judgement) != NULL;
        status->next_unit += finished && unit->number == status->next_unit;
    }
    if (status->next_unit > status->units_needed)
        status->next_unit = 0;
}

LotStatus lot_status(const Lot *lot)
{
    LotStatus status = {.decision = DECISION_ACCEPT};
    for (uint32_t i = 0; i < lot->class_count; i++) {
        const PlanOutcome outcome = decide_class(lot, &lot->classes[i]);
        status.classes[i] = outcome;
        status.units_needed =
            MAX(status.units_needed, plan_units_through(&lot->classes[i].plan, outcome.stage));
        if (outcome.decision != DECISION_ACCEPT && status.decision != DECISION_REJECT)
            status.decision = outcome.decision;
    }
    count_units(lot, &status);
    if (status.decision == DECISION_ACCEPT && (status.open_reviews > 0 || status.next_unit != 0))
        status.decision = DECISION_PENDING;
    return status;
}

uint32_t lot_released_quantity(const Lot *lot, const LotStatus *status)
{
    return status->decision == DECISION_ACCEPT ? lot->delivery.quantity - status->units_failed : 0;
}

char *lot_describe_plan(const Lot *lot, const LotStatus *status)
{
    g_autofree char *needed = count_format(status->units_needed);
    g_autofree char *quantity = count_format(lot->delivery.quantity);
    GString *text = g_string_new(NULL);
    if (status->units_needed >= lot->delivery.quantity)
        g_string_printf(text, "Inspect all %s.", quantity);
    else
        g_string_printf(text, "Pull %s of %s.", needed, quantity);
    for (uint32_t i = 0; i < lot->class_count; i++) {
        const LotClass *lot_class = &lot->classes[i];
        const uint32_t index = status->classes[i].stage;
        const Stage *stage = &lot_class->plan.stages[index];
        const uint32_t units = plan_units_through(&lot_class->plan, index);
        g_string_append_printf(text, " %c%s", g_ascii_toupper(lot_class->key[0]),
                               lot_class->key + 1);
        if (units != status->units_needed)
            g_string_append_printf(text, " (first %u)", units);
        g_string_append_printf(text, ": accept %d, reject %d.", stage->ac, stage->re);
    }
    return g_string_free(text, FALSE);
}

char *lot_list_failed_units(const Lot *lot)
{
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < lot->units->len; i++) {
        SampleUnit *unit = lot->units->pdata[i];
        if (sample_unit_judge(lot, unit)->verdict == VERDICT_FAIL)
            text_append_item(list, ", ", "%u", unit->number);
    }
    return g_string_free(list, FALSE);
}
