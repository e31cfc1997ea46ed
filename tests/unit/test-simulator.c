/* The simulator is only worth something if it catches a careless driver. */
#include "tests/unit/support.h"

static gboolean saw(const Sim *sim, const char *part)
{
    for (guint i = 0; i < sim_violations(sim)->len; i++) {
        if (strstr(sim_violations(sim)->pdata[i], part) != NULL)
            return TRUE;
    }
    return FALSE;
}

static void a_shortened_pulse_or_wait_is_caught(void)
{
    static const struct {
        const char *model, *from, *to, *violation;
    } cases[] = {
        {C202, " pulse: 300 ns", " pulse: 200 ns", "E pulse width"},
        {C202, "read_pulse: 300 ns", "read_pulse: 150 ns", "E pulse width"},
        {C202, "address_setup: 100 ns", "address_setup: 0 ns", "address set-up"},
        {C202, "data: 43 us", "data: 39 us", "busy"},
        {C202, "clear: 1.53 ms", "clear: 1.4 ms", "busy"},
        {C202, "power_on: 40 ms", "power_on: 15 ms", "busy"},
        {C202, "slowest: 140 kHz", "slowest: 270 kHz", "busy"},
        {"KSECB0802", " pulse: 460 ns", " pulse: 300 ns", "E pulse width"},
        {"MI1602D-G", "read_pulse: 500 ns", "read_pulse: 200 ns", "access time"},
        {"MI1602D-G", "wake: 200 ms", "wake: 150 ms", "follower"},
        {"MI1602D-G", "slowest: 350 kHz", "slowest: 380 kHz", "busy"},
        {"DISPLAYTECH-128X64", "data: 12 us", "data: 8 us", "busy"},
        {"DISPLAYTECH-128X64", "address_setup: 140 ns", "address_setup: 0 ns", "address set-up"},
        {"PV02808LZR50H", "wake: 120 ms", "wake: 100 ms", "sleep-out"},
        {"PV02808LZR50H", "after_reset: 5 ms", "after_reset: 1 ms", "reset to a command"},
        {"PV02808LZR50H", "serial_write_cycle: 66 ns", "serial_write_cycle: 33 ns",
         "serial write cycle"},
        {"PV02808LZR50H", "serial_read_cycle: 150 ns", "serial_read_cycle: 100 ns",
         "serial read cycle"},
        {"PV02808LZR50H", "read_pulse: 355 ns", "read_pulse: 100 ns", "/RD pulse width"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = edited_model_text(cases[i].model, cases[i].from, cases[i].to);
        g_autoptr(Model) hasty = model_parse("hasty", text, NULL);
        g_autoptr(Bench) bench = bench_open_simulator((SimTiming){125000, 50}, NULL);
        g_autoptr(TestResult) result = test_on_bench(bench, hasty, 1, "slow-oscillator");
        if (!saw(bench->sim, cases[i].violation))
            g_error("%s with \"%s\" went unnoticed", cases[i].model, cases[i].to);
    }
}

static Bench *bench_with_unit(void)
{
    g_autoptr(Model) model = built_in_model(C202);
    Bench *bench = bench_open_simulator(SIM_DEFAULT_TIMING, NULL);
    assert_ok(bench_insert(bench, model, 1, NULL, &error) && fixture_begin(bench->fixture, &error));
    return bench;
}

static void driving_an_unpowered_module_is_caught(void)
{
    g_autoptr(Bench) bench = bench_with_unit();
    fixture_enable_buffers(bench->fixture);
    assert_ok(fixture_keep_alive(bench->fixture, &error));
    g_assert_true(saw(bench->sim, "unpowered module"));
}

static void passing_an_absolute_maximum_is_caught(void)
{
    g_autoptr(Bench) bench = bench_with_unit();
    fixture_set_vdd(bench->fixture, 5000000);
    fixture_set_lcd_drive(bench->fixture, -3500000);
    assert_ok(fixture_keep_alive(bench->fixture, &error));
    g_assert_true(saw(bench->sim, "absolute maximum"));
}

static void bus_contention_is_caught(void)
{
    /* R/W and E high while the buffer drives towards the module. */
    static const uint8_t careless[] = {0x80, 0x22, 0xFB, 0x80, 0x62, 0xFB};
    g_autoptr(Bench) bench = bench_with_unit();
    fixture_set_vdd(bench->fixture, 5000000);
    sim_write(bench->sim, CHANNEL_A, careless, 3);
    fixture_enable_buffers(bench->fixture);
    assert_ok(fixture_keep_alive(bench->fixture, &error));
    g_assert_cmpuint(sim_violation_count(bench->sim), ==, 0);
    sim_write(bench->sim, CHANNEL_A, careless + 3, 3);
    g_assert_true(saw(bench->sim, "contention"));
}

static void a_start_condition_timed_by_gpio_commands_is_caught(void)
{
    static const uint8_t start[] = {0x80, 0x03, 0x03, 0x80, 0x01, 0x03, 0x80, 0x00, 0x03};
    g_autoptr(Sim) sim = sim_new(SIM_DEFAULT_TIMING);
    sim_set_mpsse(sim, CHANNEL_B, TRUE);
    sim_write(sim, CHANNEL_B, start, sizeof start);
    g_assert_true(saw(sim, "I2C start hold"));
}

static void a_full_reply_fifo_stalls_the_engine(void)
{
    enum { READS = 10000 };

    g_autofree uint8_t *bytes = g_malloc(READS);
    memset(bytes, 0x81, READS);
    g_autoptr(Sim) sim = sim_new(SIM_DEFAULT_TIMING);
    sim_set_mpsse(sim, CHANNEL_A, TRUE);
    const size_t taken = sim_write(sim, CHANNEL_A, bytes, READS);
    g_assert_cmpuint(taken, <=, 8192);
    g_assert_cmpuint(sim_read(sim, CHANNEL_A, bytes, READS), ==, taken);
}

static void the_watchdog_cuts_the_rails_and_is_an_error(void)
{
    g_autoptr(Bench) bench = bench_with_unit();
    fixture_set_vdd(bench->fixture, 5000000);
    assert_ok(fixture_keep_alive(bench->fixture, &error));
    sim_advance(bench->sim, 990 * MILLION);
    g_assert_true(sim_any_rail_on(bench->sim));
    sim_advance(bench->sim, 20 * MILLION);
    g_assert_false(sim_any_rail_on(bench->sim));
    assert_refused(fixture_keep_alive(bench->fixture, &error), "watchdog");
    g_autoptr(Model) model = built_in_model(C202);
    g_autoptr(TestResult) next = test_on_bench(bench, model, 1, NULL);
    g_assert_cmpint(next->verdict, ==, TEST_PASS);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    ADD_TEST(a_shortened_pulse_or_wait_is_caught);
    ADD_TEST(driving_an_unpowered_module_is_caught);
    ADD_TEST(passing_an_absolute_maximum_is_caught);
    ADD_TEST(bus_contention_is_caught);
    ADD_TEST(a_start_condition_timed_by_gpio_commands_is_caught);
    ADD_TEST(a_full_reply_fifo_stalls_the_engine);
    ADD_TEST(the_watchdog_cuts_the_rails_and_is_an_error);
    return g_test_run();
}
