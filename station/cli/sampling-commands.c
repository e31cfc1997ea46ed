/* Looks up sampling plans. */
#include "base/text.h"
#include "station/catalogue.h"
#include "station/cli/cli.h"

static void show_plan(const Cli *cli, const char *label, const Plan *plan, JsonObject *object)
{
    plan_to_json(plan, object);
    cli_say(cli, "%s: code letter %c; %s %u, accept %d, reject %d\n", label, plan->code_letter,
            plan->inspect_all ? "inspect all" : "sample", plan->stages[0].n, plan->stages[0].ac,
            plan->stages[0].re);
}

static gboolean look_up_plan(Cli *cli, GError **error)
{
    uint32_t lot_size = 0;
    int32_t level = LEVEL_II;
    if (!cli_require(cli, error, "lot-size", NULL) ||
        !cli_count(cli, "lot-size", 1, AQL_MAX_LOT_SIZE, &lot_size, error) ||
        !cli_keyword(cli, "level", level_names, &level, error))
        return FALSE;
    g_autoptr(JsonObject) object = json_object_new();
    if (cli_flag(cli, "model")) {
        g_autoptr(Model) model = catalogue_find(cli->station, cli_option(cli, "model"), error);
        if (model == NULL)
            return FALSE;
        JsonObject *classes = json_put_object(object, "classes");
        for (uint32_t i = 0; i < model->sampling.class_count; i++) {
            const ClassAql *terms = &model->sampling.classes[i];
            const Plan plan = plan_single_normal(aql_code_letter(lot_size, model->sampling.level),
                                                 terms->aql, lot_size);
            show_plan(cli, terms->key, &plan, json_put_object(classes, terms->key));
        }
    } else {
        Aql aql = 0;
        if (!cli_require(cli, error, "aql", NULL) ||
            !aql_parse(cli_option(cli, "aql"), &aql, error))
            return FALSE;
        const Plan plan =
            plan_single_normal(aql_code_letter(lot_size, (InspectionLevel)level), aql, lot_size);
        show_plan(cli, "Single, normal", &plan, object);
    }
    cli_emit(cli, object);
    return TRUE;
}

static const Option plan_options[] = {{"lot-size", "N", "Units in the lot"},
                                      {"model", "MODEL", "Give the plans of this model's classes"},
                                      {"aql", "AQL", "Give the plan for this AQL"},
                                      {"level", "LEVEL", "S-1 to S-4, I, II (the default) or III"},
                                      {NULL}};

const Command sampling_commands[] = {
    {"plan", NULL, "Look up a sampling plan", plan_options, look_up_plan},
    {NULL},
};
