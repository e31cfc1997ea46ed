#include "drivers/driver.h"

#include <string.h>

#include "base/text.h"
#include "fixtures/fixture.h"

static const Driver *const drivers[] = {&hd44780_driver, &st7032_driver, &ks0108_driver,
                                        &st7789_driver};

static const char *beyond_fixture(const Model *model)
{
    if (model->vdd.max_uv > FIXTURE_MAX_VDD_UV)
        return "the fixture's VDD ends at 5.9 V";
    if (model->idd.max_na > FIXTURE_MAX_IDD_NA)
        return "the fixture measures IDD up to 16 mA";
    const int64_t drive_uv =
        model->drive.nominal_uv - (model->drive_mode == DRIVE_BELOW_VDD ? model->vdd.min_uv : 0);
    if (drive_uv > FIXTURE_MAX_DRIVE_UV)
        return "the fixture's LCD drive ends 8 V from ground";
    if (model->backlight.current_na > FIXTURE_MAX_BACKLIGHT_NA ||
        model->backlight.max_uv > FIXTURE_MAX_BACKLIGHT_UV)
        return "the fixture drives a backlight up to 1 A and 6 V";
    if (model->backlight.driven && model->backlight.current_na < 5 * MILLION)
        return "the fixture drives a backlight from 5 mA";
    return NULL;
}

const Driver *driver_for_model(const Model *model, uint32_t bus_bits, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(drivers); i++) {
        const Driver *driver = drivers[i];
        for (size_t j = 0; driver->controllers[j] != NULL; j++)
            text_append_item(known, ", ", "%s", driver->controllers[j]);
        if (keyword_find(driver->controllers, model->controller) < 0)
            continue;
        const char *why_not = text_or(driver->unsupported(model, bus_bits), beyond_fixture(model));
        if (why_not == NULL && bus_bits > model->bus_bits)
            why_not = "its file declares a 4-bit bus";
        if (why_not != NULL)
            return fail_null(error, ERROR_INPUT, "%s cannot be tested this way: %s", model->name,
                             why_not);
        if (driver_find_pattern(driver, model->idd.pattern) == NULL)
            return fail_null(error, ERROR_INPUT,
                             "%s measures IDD under \"%s\", which is no pattern of the %s; use %s",
                             model->name, model->idd.pattern, model->controller,
                             driver->patterns[0]->name);
        return driver;
    }
    return fail_null(error, ERROR_INPUT, "there is no driver for the controller %s; use one of %s",
                     model->controller, known->str);
}

const Pattern *driver_find_pattern(const Driver *driver, const char *name)
{
    for (size_t i = 0; driver->patterns[i] != NULL; i++) {
        if (strcmp(driver->patterns[i]->name, name) == 0)
            return driver->patterns[i];
    }
    return NULL;
}

void check_result_fail(CheckResult *result, const char *format, ...)
{
    result->errors++;
    if (result->detail != NULL)
        return;
    va_list arguments;
    va_start(arguments, format);
    result->detail = g_strdup_vprintf(format, arguments);
    va_end(arguments);
}

void check_result_blame(CheckResult *result, const Model *model, Signal signal, const char *symptom)
{
    g_autofree char *name = model_name_signal(model, signal);
    if (result->errors == 0)
        result->pin = model->pins[signal];
    check_result_fail(result, "%s; check %s", symptom, name);
}

void panel_reset(const Panel *panel)
{
    bus_set_reset(panel->bus, TRUE);
    bus_wait(panel->bus, panel->model->timing.reset_pulse_ns);
    bus_set_reset(panel->bus, FALSE);
    bus_wait(panel->bus, panel->model->timing.reset_wait_ns);
}
