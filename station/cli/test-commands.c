/* Tests one module outside any lot. */
#include "base/text.h"
#include "station/catalogue.h"
#include "station/cli/terminal-operator.h"

static void observe(const Measurement *measurement, gpointer cli)
{
    print_measurement(cli, measurement);
}

static gboolean show_result(Cli *cli, const TestResult *result, const Sim *sim, GError **error)
{
    g_autoptr(JsonObject) object = json_object_new();
    test_result_to_json(result, object);
    if (sim != NULL) {
        json_put_texts(object, "simulator_violations", sim_violations(sim));
        if (sim_violation_count(sim) > 0)
            cli_say(cli, "The simulator saw %u violation%s, the first %s\n",
                    sim_violation_count(sim), text_plural(sim_violation_count(sim)),
                    (const char *)sim_violations(sim)->pdata[0]);
    }
    cli_emit(cli, object);
    if (result->verdict == TEST_ERROR)
        return fail(error, ERROR_FIXTURE, "%s", result->error);
    cli_say(cli, "%s%s: %.3f s%s, %u USB round trips\n",
            result->verdict == TEST_PASS ? "PASS" : "FAIL", result->simulated ? " (simulated)" : "",
            quantity_to_si(result->fixture_time_ns, UNIT_SECOND), sim != NULL ? " modelled" : "",
            result->round_trips);
    cli->status = result->verdict == TEST_PASS ? EXIT_DONE : EXIT_NOT_PASSED;
    return TRUE;
}

/* A script gets its verdict field also when no fixture could be opened. */
static gboolean show_no_fixture(Cli *cli, GError *cause, GError **error)
{
    if (cause->code != ERROR_FIXTURE) {
        g_propagate_error(error, g_error_copy(cause));
        return FALSE;
    }
    g_autoptr(TestResult) result = test_result_new();
    result->error = g_strdup(cause->message);
    return show_result(cli, result, NULL, error);
}

static gboolean test_module(Cli *cli, GError **error)
{
    g_autoptr(Model) model = cli_require(cli, error, "model", NULL)
                                 ? catalogue_find(cli->station, cli_option(cli, "model"), error)
                                 : NULL;
    if (model == NULL)
        return FALSE;
    g_autoptr(GError) cause = NULL;
    g_autoptr(Bench) bench = cli_open_bench(cli, "usb", model, 1, &cause);
    if (bench == NULL)
        return show_no_fixture(cli, cause, error);
    Socket socket;
    if (!socket_prepare(&socket, bench->fixture, model, 0, error))
        return FALSE;
    g_autoptr(TestResult) result = auto_test_run(&socket, observe, cli);
    fixture_power_down(bench->fixture);
    return show_result(cli, result, bench->sim, error);
}

static const Option test_options[] = {
    {"model", "MODEL", "The module's model"}, FIXTURE_OPTION, SIMULATOR_OPTIONS, {NULL}};

const Command test_commands[] = {
    {"test", NULL, "Run the automatic test on one module; stores nothing", test_options,
     test_module},
    {NULL},
};
