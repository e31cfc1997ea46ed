/* Commands on carton labels. */
#include "base/text.h"
#include "station/cli/cli.h"
#include "station/scanning.h"

static gboolean scan(Cli *cli, GError **error)
{
    g_auto(Label) label = {0};
    if (!station_read_label(cli->station, cli->arguments[0], &label, error))
        return FALSE;
    g_autoptr(JsonObject) object = json_object_new();
    label_to_json(&label, object);
    cli_emit(cli, object);
    g_autofree char *quantity = label.quantity > 0 ? count_format(label.quantity) : NULL;
    const char *const lines[][2] = {{"Format", label.format},
                                    {"Supplier", label.supplier},
                                    {"Lot", label.fields[LABEL_LOT]},
                                    {"Part", label_part(&label)},
                                    {"Quantity", quantity},
                                    {"Order", label.fields[LABEL_PO]},
                                    {"Date code", label.fields[LABEL_DATE_CODE]}};
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        if (lines[i][1] != NULL)
            cli_say(cli, "%-10s %s\n", lines[i][0], lines[i][1]);
    }
    if (label.unsure)
        cli_say(cli, "It could mean something else; check it against the printed label.\n");
    return TRUE;
}

static gboolean define_label(Cli *cli, GError **error)
{
    if (!cli_require(cli, error, "supplier", "pattern", "reason", NULL) ||
        !station_define_label(cli->station, cli_option(cli, "supplier"), cli_option(cli, "pattern"),
                              cli_option(cli, "example"), cli_option(cli, "reason"), error))
        return FALSE;
    cli_done(cli, "Signed the label pattern of %s.", cli_option(cli, "supplier"));
    return TRUE;
}

static gboolean list_labels(Cli *cli, GError **error)
{
    return cli_show_made(cli, station_label_list(cli->station, error));
}

static const Option define_options[] = {
    {"supplier", "NAME", "Whose labels these are"},
    {"pattern", "REGEX",
     "With groups named lot, part, quantity, po or date_code; empty removes it"},
    {"example", "TEXT", "A scan that it must fit"},
    {"reason", "TEXT", "Why; it goes on the record"},
    {NULL}};

const Command label_commands[] = {
    {"scan", "TEXT", "Read a carton label", NULL, scan},
    {"label define", NULL, "Sign a pattern for a supplier's own labels", define_options,
     define_label},
    {"label list", NULL, "List the suppliers' label patterns", NULL, list_labels},
    {NULL},
};
