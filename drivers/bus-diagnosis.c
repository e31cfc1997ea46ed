/* A bad line garbles commands as well as data, so what comes back can be anything that the
 * controller holds. What cannot change is the line itself: a stuck one reads the same in every
 * cycle, and two shorted ones always read alike. */
#include "drivers/bus-diagnosis.h"

uint8_t bus_walk(uint32_t step)
{
    const uint32_t one = 1U << (step % 8);
    return (uint8_t)(step % WALK_LENGTH < 8 ? one : ~one);
}

/* Whether the lines in `mask` were all low or all high in every cycle. */
static gboolean always_alike(const BusEvidence *evidence, uint32_t mask)
{
    for (uint32_t i = 0; i < evidence->sample_count; i++) {
        const uint32_t levels = evidence->samples[i] & mask;
        if (levels != 0 && levels != mask)
            return FALSE;
    }
    return TRUE;
}

static uint32_t distinct_values(const BusEvidence *evidence)
{
    gboolean seen[256] = {FALSE};
    uint32_t distinct = 0;
    for (uint32_t i = 0; i < evidence->sample_count; i++) {
        const uint8_t value = evidence->samples[i] & evidence->lines;
        distinct += !seen[value];
        seen[value] = TRUE;
    }
    return distinct;
}

static void blame(const Model *model, uint32_t mask, const char *what, CheckResult *result)
{
    GString *text = g_string_new(NULL);
    for (uint32_t bit = 0; bit < 8; bit++) {
        if ((mask >> bit & 1) == 0)
            continue;
        g_autofree char *name = model_name_signal(model, bit);
        g_string_append_printf(text, "%s%s", text->len > 0 ? " and " : "", name);
        result->pin = result->pin != 0 ? result->pin : model->pins[bit];
    }
    g_string_append_printf(text, " %s %s", (mask & (mask - 1)) != 0 ? "are" : "is", what);
    result->detail = g_string_free(text, FALSE);
}

static uint32_t find_short(const BusEvidence *evidence, uint32_t varying)
{
    for (uint32_t high = 1; high < 8; high++) {
        for (uint32_t low = 0; low < high; low++) {
            const uint32_t pair = 1U << high | 1U << low;
            if ((varying & pair) == pair && always_alike(evidence, pair))
                return pair;
        }
    }
    return 0;
}

static void blame_control_lines(const Model *model, const char *symptom, CheckResult *result)
{
    GString *text = g_string_new(symptom);
    const char *separator = "; check ";
    for (uint32_t signal = SIGNAL_RS; signal <= SIGNAL_RESET; signal++) {
        if (model->pins[signal] == 0)
            continue;
        g_autofree char *name = model_name_signal(model, signal);
        g_string_append_printf(text, "%s%s", separator, name);
        separator = ", ";
    }
    result->detail = g_string_free(text, FALSE);
}

void bus_diagnose(const Model *model, const BusEvidence *evidence, uint32_t errors,
                  CheckResult *result)
{
    uint32_t always_high = evidence->lines;
    uint32_t ever_high = 0;
    for (uint32_t i = 0; i < evidence->sample_count; i++) {
        always_high &= evidence->samples[i];
        ever_high |= evidence->samples[i] & evidence->lines;
    }
    const uint32_t stuck_low = evidence->lines & ~(uint32_t)evidence->released;
    /* With so few values a line that never moves proves nothing. */
    const gboolean lively = distinct_values(evidence) >= 3;
    const uint32_t shorted = lively ? find_short(evidence, ever_high & ~always_high) : 0;
    result->errors = errors;
    result->silent = stuck_low == 0 && always_high == evidence->lines;
    if (stuck_low != 0)
        blame(model, stuck_low, "stuck low", result);
    else if (shorted != 0)
        blame(model, shorted, "shorted together", result);
    else if (lively && always_high != 0)
        blame(model, always_high, "open or stuck high", result);
    else
        blame_control_lines(model,
                            result->silent ? "the module does not answer"
                                           : "no data line explains what was read",
                            result);
}
