#include "drivers/memory-test.h"

enum { BRIEF_CELLS = 32 };

typedef struct {
    uint32_t max_cells;
    uint32_t shift; /* which bits of a cell's number this pass stores */
    uint32_t invert;
} Pass;

/* Cells are numbered through all memories, so that two chips never hold the same data. Multiplying
 * by an odd number keeps the values distinct while neighbours differ in many bits. */
static uint32_t value_for(const Pass *pass, const Memory *memory, uint32_t number)
{
    return ((number >> pass->shift) * 0x9E3779B5U ^ pass->invert) & ((1U << memory->bits) - 1);
}

static gboolean run_pass(const Driver *driver, Panel *panel, const Pass *pass, CheckResult *result,
                         GError **error)
{
    uint32_t largest = 1;
    for (uint32_t m = 0; m < driver->memory_count; m++)
        largest = MAX(largest, MIN(driver->memories[m].cells, pass->max_cells));
    g_autofree uint32_t *values = g_new(uint32_t, largest);
    /* Everything is written before anything is read, or one memory could stand in for another. */
    for (uint32_t m = 0, first = 0; m < driver->memory_count;
         first += driver->memories[m++].cells) {
        const uint32_t count = MIN(driver->memories[m].cells, pass->max_cells);
        for (uint32_t i = 0; i < count; i++)
            values[i] = value_for(pass, &driver->memories[m], first + i + m);
        driver->write_memory(panel, m, values, count);
    }
    for (uint32_t m = 0, first = 0; m < driver->memory_count;
         first += driver->memories[m++].cells) {
        const Memory *memory = &driver->memories[m];
        const uint32_t count = MIN(memory->cells, pass->max_cells);
        if (!driver->read_memory(panel, m, values, count, error))
            return FALSE;
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t written = value_for(pass, memory, first + i + m);
            const uint32_t read = values[i] & ((1U << memory->bits) - 1);
            if (read != written)
                check_result_fail(result, "%s cell %u: wrote 0x%02X, read 0x%02X", memory->name, i,
                                  written, read);
        }
    }
    return TRUE;
}

gboolean memory_test_all(const Driver *driver, Panel *panel, CheckResult *result, GError **error)
{
    uint32_t cells = 0;
    uint32_t narrowest = 31;
    for (uint32_t m = 0; m < driver->memory_count; m++) {
        cells += driver->memories[m].cells + 1;
        narrowest = MIN(narrowest, driver->memories[m].bits);
    }
    if (!run_pass(driver, panel, &(Pass){UINT32_MAX, 0, UINT32_MAX}, result, error))
        return FALSE;
    for (uint32_t shift = 0; cells >> shift != 0; shift += narrowest) {
        if (!run_pass(driver, panel, &(Pass){UINT32_MAX, shift, 0}, result, error))
            return FALSE;
    }
    return TRUE;
}

gboolean memory_test_briefly(const Driver *driver, Panel *panel, uint8_t salt, CheckResult *result,
                             GError **error)
{
    return run_pass(driver, panel, &(Pass){BRIEF_CELLS, 0, salt * 0x01010101U}, result, error);
}
