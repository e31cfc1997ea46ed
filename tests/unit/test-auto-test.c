#include "tests/unit/support.h"

typedef struct {
    Bench *bench;
    GCancellable *cancellable;
    uint32_t countdown;
} Interruption;

static void interrupt(const Measurement *measurement G_GNUC_UNUSED, gpointer data)
{
    Interruption *interruption = data;
    if (interruption->countdown-- != 0)
        return;
    if (interruption->cancellable != NULL)
        g_cancellable_cancel(interruption->cancellable);
    else
        sim_advance(interruption->bench->sim, 1500 * MILLION);
}

static void interrupt_after_each_step(gboolean by_cancelling, const char *message)
{
    g_autoptr(Model) model = built_in_model(C202);
    for (uint32_t step = 0; step < 7; step++) {
        g_autoptr(GCancellable) cancellable = by_cancelling ? g_cancellable_new() : NULL;
        g_autoptr(Bench) bench = bench_open_simulator(SIM_DEFAULT_TIMING, cancellable);
        Socket socket;
        assert_ok(bench_insert(bench, model, 1, NULL, &error) &&
                  socket_prepare(&socket, bench->fixture, model, 0, &error));
        g_autoptr(TestResult) result =
            auto_test_run(&socket, interrupt, &(Interruption){bench, cancellable, step});
        g_assert_cmpint(result->verdict, ==, TEST_ERROR);
        assert_contains(result->error, message);
        g_assert_false(sim_any_rail_on(bench->sim));
        g_assert_cmpuint(sim_violation_count(bench->sim), ==, 0);
    }
}

static void cancelling_at_any_step_is_an_error_with_the_rails_off(void)
{
    interrupt_after_each_step(TRUE, "stopped on request");
}

static void a_paused_computer_is_an_error_and_never_a_failed_unit(void)
{
    interrupt_after_each_step(FALSE, "watchdog");
}

static void idd_is_measured_on_both_sides_of_the_limit(void)
{
    g_autoptr(Model) model = built_in_model(C202);
    g_autoptr(Bench) bench = bench_open_simulator(SIM_DEFAULT_TIMING, NULL);
    g_autoptr(TestResult) under = test_on_bench(bench, model, 1, "idd=2.49mA");
    g_autoptr(TestResult) over = test_on_bench(bench, model, 1, "idd=2.51mA");
    g_autoptr(TestResult) saturated = test_on_bench(bench, model, 1, "idd=20mA");
    g_assert_cmpint(under->verdict, ==, TEST_PASS);
    g_assert_cmpint(ABS(test_result_find(under, "idd")->value - 2490000), <, 5000);
    g_assert_cmpstr(test_result_first_failure(over)->name, ==, "idd");
    assert_contains(test_result_first_failure(saturated)->detail, "over range");
}

static void limits_are_inclusive_and_a_missing_reading_never_passes(void)
{
    static const struct {
        int64_t value, min;
        gboolean passes;
    } cases[] = {
        {10, 5, TRUE}, {11, 5, FALSE}, {5, 5, TRUE}, {4, 5, FALSE}, {NO_VALUE, NO_VALUE, FALSE}};

    g_autoptr(TestResult) result = test_result_new();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpint(test_result_add(result, (Measurement){.name = "x",
                                                              .value = cases[i].value,
                                                              .min = cases[i].min,
                                                              .max = 10}),
                        ==, cases[i].passes);
}

static void glance(const VisualCheck *check G_GNUC_UNUSED, gpointer data G_GNUC_UNUSED)
{
}

static Answer dawdle(Defect *defect G_GNUC_UNUSED, uint32_t timeout_ms, gpointer data)
{
    Interruption *pause = data;
    sim_advance(pause->bench->sim, timeout_ms * MILLION);
    g_assert_true(sim_any_rail_on(pause->bench->sim));
    return --pause->countdown == 0 ? ANSWER_RIGHT : ANSWER_NOT_YET;
}

static void the_rails_stay_on_at_a_pattern_until_the_idle_limit(void)
{
    g_autoptr(Model) model = built_in_model(C202);
    g_autoptr(Bench) bench = bench_open_simulator(SIM_DEFAULT_TIMING, NULL);
    g_autoptr(GPtrArray) checks = g_ptr_array_new();
    g_autoptr(GArray) replies = g_array_new(FALSE, FALSE, sizeof(CheckReply));
    g_ptr_array_add(checks, (gpointer) "all-on");
    Socket socket;
    Interruption pause = {bench, NULL, 300}; /* a minute of virtual time */
    const ReplySink sink = {.replies = replies};
    Operator viewer = {glance, dawdle, &pause, 0};
    assert_ok(bench_insert(bench, model, 1, NULL, &error) &&
              socket_prepare(&socket, bench->fixture, model, 0, &error));
    assert_ok(auto_test_power_up(&socket, &error) &&
              visual_checks_run(&socket, checks, &viewer, &sink, &error));
    g_assert_cmpuint(replies->len, ==, 1);
    viewer.idle_limit_us = 1000;
    assert_ok(auto_test_power_up(&socket, &error));
    assert_refused(visual_checks_run(&socket, checks, &viewer, &sink, &error), "nobody answered");
    g_assert_false(sim_any_rail_on(bench->sim));
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    ADD_TEST(cancelling_at_any_step_is_an_error_with_the_rails_off);
    ADD_TEST(a_paused_computer_is_an_error_and_never_a_failed_unit);
    ADD_TEST(idd_is_measured_on_both_sides_of_the_limit);
    ADD_TEST(limits_are_inclusive_and_a_missing_reading_never_passes);
    ADD_TEST(the_rails_stay_on_at_a_pattern_until_the_idle_limit);
    return g_test_run();
}
