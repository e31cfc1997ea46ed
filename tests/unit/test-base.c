#include "base/text.h"
#include "base/timestamp.h"
#include "tests/unit/support.h"

static void quantities_are_exact(void)
{
    static const struct {
        const char *text;
        Unit unit;
        int64_t value;
    } cases[] = {
        {"2.6mA", UNIT_AMPERE, 2600000},   {"230 uA", UNIT_AMPERE, 230000},
        {"230 µA", UNIT_AMPERE, 230000},   {"4,7 V", UNIT_VOLT, 4700000},
        {"1.53 ms", UNIT_SECOND, 1530000}, {".015 mm", UNIT_METRE, 15000},
        {"-3.5 V", UNIT_VOLT, -3500000},   {"270 kHz", UNIT_HERTZ, 270000},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        int64_t value = 0;
        assert_ok(quantity_parse(cases[i].text, cases[i].unit, &value, &error));
        g_assert_cmpint(value, ==, cases[i].value);
    }
}

static void bad_quantities_are_refused(void)
{
    int64_t value = 0;
    assert_refused(quantity_parse("2.6", UNIT_AMPERE, &value, &error), "no unit");
    assert_refused(quantity_parse("2.6 V", UNIT_AMPERE, &value, &error), "mA");
    assert_refused(quantity_parse("nan mA", UNIT_AMPERE, &value, &error), "not a number");
    assert_refused(quantity_parse("99999999999999999999 A", UNIT_AMPERE, &value, &error),
                   "not a number");
}

static void numbers_print_without_losing_digits(void)
{
    g_autofree char *current = quantity_format(2500001, UNIT_AMPERE);
    g_autofree char *negative = decimal_format(-500, 3, 2);
    g_autofree char *count = count_format(1234567);
    g_assert_cmpstr(current, ==, "2.500001 mA");
    g_assert_cmpstr(negative, ==, "-0.50");
    g_assert_cmpstr(count, ==, "1,234,567");
}

static void user_text_never_chooses_a_path(void)
{
    g_autofree char *name = text_to_file_name("../x/批-1");
    g_assert_cmpstr(name, ==, "___x_批-1");
}

static void timestamps_are_utc_and_round_trip(void)
{
    g_autofree char *text = timestamp_format(1772615700123000);
    g_assert_cmpstr(text, ==, "2026-03-04T09:15:00.123Z");
    g_assert_cmpint(timestamp_parse(text), ==, 1772615700123000);
}

static void yaml_bombs_are_refused(void)
{
    g_autoptr(GString) aliases = g_string_new("k0: &k0 [x, x, x, x, x, x, x, x, x]\n");
    for (uint32_t i = 1; i < 12; i++)
        g_string_append_printf(aliases, "k%u: &k%u [*k%u, *k%u, *k%u, *k%u]\n", i, i, i - 1, i - 1,
                               i - 1, i - 1);
    g_autofree char *brackets = g_strnfill(100, '[');
    g_autofree char *deep = g_strconcat("a: ", brackets, NULL);
    assert_refused(yaml_tree_parse("f", aliases->str, &error), "100,000 values");
    assert_refused(yaml_tree_parse("f", deep, &error), "32 levels");
    assert_refused(yaml_tree_parse("f", "a: &a [*a]", &error), "f:1: this alias");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    ADD_TEST(quantities_are_exact);
    ADD_TEST(bad_quantities_are_refused);
    ADD_TEST(numbers_print_without_losing_digits);
    ADD_TEST(user_text_never_chooses_a_path);
    ADD_TEST(timestamps_are_utc_and_round_trip);
    ADD_TEST(yaml_bombs_are_refused);
    return g_test_run();
}
