#include "reports/scorecard.h"

#include <math.h>
#include <string.h>

#include "base/text.h"
#include "db/lot-history.h"
#include "inspection/lot-figures.h"
#include "reports/register-report.h"

enum { BASELINE_LOTS = 5, TREND_LOTS = 6 };

#define CAPABLE 1.33

static const LotLine *line_at(const GPtrArray *lines, guint index)
{
    return lines->pdata[index];
}

static char *source_key(const LotLine *line)
{
    g_autofree char *topic = history_topic(text_or(line->model, ""), text_or(line->supplier, ""));
    return g_strconcat(line->simulated ? "1" : "0", topic, NULL);
}

/* Of GPtrArray of lines, each the oldest first. `only` is a source's key, or NULL. */
static GPtrArray *group_lines(const LotRegister *lots, const char *only)
{
    GPtrArray *groups = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GHashTable) by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = lots->lines->len; i > 0; i--) {
        LotLine *line = &g_array_index(lots->lines, LotLine, i - 1);
        g_autofree char *key = source_key(line);
        if (line->resubmitted || tone_of(line->verdict) == TONE_WARNING ||
            (only != NULL && strcmp(key, only) != 0))
            continue;
        GPtrArray *group = g_hash_table_lookup(by_key, key);
        if (group == NULL) {
            g_ptr_array_add(groups, group = g_ptr_array_new());
            g_hash_table_insert(by_key, g_steal_pointer(&key), group);
        }
        g_ptr_array_add(group, line);
    }
    return groups;
}

/* The last lot's mean against the spread of the earlier lots' means, and a steady rise or fall. */
static const char *drift_of(const GArray *means)
{
    const double *mean = (const double *)(const void *)means->data;
    const guint count = means->len;
    if (count <= BASELINE_LOTS)
        return NULL;
    double centre = 0;
    double squares = 0;
    for (guint i = 0; i + 1 < count; i++)
        centre += mean[i] / (count - 1);
    for (guint i = 0; i + 1 < count; i++)
        squares += pow(mean[i] - centre, 2);
    if (fabs(mean[count - 1] - centre) > 3 * sqrt(squares / (count - 2)) + 1)
        return "drift: the last lot's IDD is over 3 sigma from the earlier lots'";
    int32_t direction = 0;
    for (guint i = count - TREND_LOTS + 1; i < count; i++)
        direction += (mean[i] > mean[i - 1]) - (mean[i] < mean[i - 1]);
    if (ABS(direction) < TREND_LOTS - 1)
        return NULL;
    return direction > 0 ? "drift: IDD has risen over six lots in a row"
                         : "drift: IDD has fallen over six lots in a row";
}

static void add_idd(Section *table, const GPtrArray *lines)
{
    g_autoptr(GArray) means = g_array_new(FALSE, FALSE, sizeof(double));
    double count = 0;
    double mean = 0;
    double squares = 0;
    double limit = NAN;
    for (guint i = 0; i < lines->len; i++) {
        const LotLine *line = line_at(lines, i);
        if (line->idd_count <= 0)
            continue;
        const double n = (double)line->idd_count;
        const double lot_mean = (double)line->idd_mean_na;
        squares += (n > 1 ? (n - 1) * pow((double)line->idd_deviation_na, 2) : 0) +
                   pow(lot_mean - mean, 2) * count * n / (count + n);
        count += n;
        mean += (lot_mean - mean) * n / count;
        limit = (double)line->idd_limit_na;
        g_array_append_val(means, lot_mean);
    }
    const double cpk =
        process_capability(mean, count > 1 ? sqrt(squares / (count - 1)) : NAN, limit);
    cell_real(table, count > 0 ? mean / MILLION : NAN, 4);
    cell_real(table, cpk, 2);
    cell_verdict(table, text_or(drift_of(means), cpk < CAPABLE ? "Cpk is under 1.33" : NULL));
}

static void add_score(Section *table, const GPtrArray *lines)
{
    int64_t accepted = 0;
    int64_t inspected = 0;
    int64_t failed = 0;
    int64_t first_pass = 0;
    int64_t tested_here = 0;
    for (guint i = 0; i < lines->len; i++) {
        const LotLine *line = line_at(lines, i);
        accepted += tone_of(line->verdict) == TONE_GOOD ? 1 : 0;
        inspected += line->inspected;
        failed += line->failed;
        first_pass += MAX(line->first_pass, 0);
        tested_here += line->first_pass != NO_VALUE ? line->inspected : 0;
    }
    const LotLine *last = line_at(lines, lines->len - 1);
    cell_text(table, last->supplier);
    cell_text(table, last->model);
    cell_text(table, last->simulated ? "simulated" : "real");
    cell_number(table, lines->len, 0);
    cell_number(table, lines->len - accepted, 0);
    cell_real(table, 100.0 * (double)accepted / lines->len, 1);
    cell_number(table, inspected, 0);
    cell_real(table, inspected > 0 ? 1e6 * (double)failed / (double)inspected : NAN, 0);
    cell_real(table, tested_here > 0 ? 100.0 * (double)first_pass / (double)tested_here : NAN, 1);
    cell_text(table, last->severity);
    add_idd(table, lines);
}

enum { ORDINAL = 2, FAILED_PERCENT = 7, IDD_MEAN, IDD_LIMIT };

static void add_history(Section *table, const GPtrArray *lines)
{
    for (guint i = 0; i < lines->len; i++) {
        const LotLine *line = line_at(lines, i);
        cell_text(table, line->supplier);
        cell_text(table, line->model);
        cell_number(table, i + 1, 0);
        cell_text(table, line->number);
        cell_time(table, line->closed_at);
        cell_verdict(table, line->verdict);
        cell_text(table, line->severity);
        cell_real(table, line->inspected > 0 ? 100.0 * line->failed / line->inspected : NAN, 2);
        cell_number(table, line->idd_mean_na, 6);
        cell_number(table, line->idd_limit_na, 6);
        cell_real(table,
                  process_capability((double)line->idd_mean_na, (double)line->idd_deviation_na,
                                     (double)line->idd_limit_na),
                  2);
        cell_text(table, lot_line_source(line));
    }
}

static Document *score(Db *db, const LotFilter *filter, const char *only, GError **error)
{
    static const Column score_columns[] = {{"supplier", "Supplier"},
                                           {"model", "Model"},
                                           {"source", "Source"},
                                           {"lots", "Lots"},
                                           {"rejected", "Rejected"},
                                           {"acceptance_percent", "Accepted (%)"},
                                           {"inspected", "Units"},
                                           {"ppm", "PPM"},
                                           {"first_pass_percent", "First pass (%)"},
                                           {"severity", "Last severity"},
                                           {"idd_mean_ma", "IDD (mA)"},
                                           {"cpk", "Cpk"},
                                           {"warning", "Warning"},
                                           {NULL, NULL}};
    static const Column history_columns[] = {{"supplier", "Supplier"},
                                             {"model", "Model"},
                                             {"ordinal", "Lot in order"},
                                             {"lot", "Lot"},
                                             {"closed_at", "Closed"},
                                             {"verdict", "Verdict"},
                                             {"severity", "Severity"},
                                             {"failed_percent", "Failed (%)"},
                                             {"idd_mean_ma", "Mean IDD (mA)"},
                                             {"idd_limit_ma", "Limit (mA)"},
                                             {"cpk", "Cpk"},
                                             {"source", "Source"},
                                             {NULL, NULL}};
    g_autoptr(DbTransaction) snapshot = db_begin_reading(db, error);
    g_autoptr(LotRegister) lots = snapshot != NULL ? lot_register_search(db, filter, error) : NULL;
    g_autoptr(Document) document = document_new("Supplier scorecard");
    if (lots == NULL || !report_add_scope(document, db, filter, error))
        return NULL;
    Section *scores = document->main_table =
        document_add_table(document, "suppliers", "Suppliers", score_columns);
    Section *history = document_add_table(document, "history", "History", history_columns);
    g_autoptr(GPtrArray) groups = group_lines(lots, only);
    for (guint i = 0; i < groups->len; i++) {
        add_score(scores, groups->pdata[i]);
        add_history(history, groups->pdata[i]);
    }
    if (groups->len == 1) {
        document->simulated = line_at(groups->pdata[0], 0)->simulated;
        document_add_chart(document,
                           (Chart){CHART_LINES,
                                   "IDD, lot by lot",
                                   history,
                                   ORDINAL,
                                   TRUE,
                                   2,
                                   {{IDD_MEAN, CHART_BLUE, FALSE}, {IDD_LIMIT, CHART_RED, FALSE}}});
        document_add_chart(document, (Chart){CHART_BARS,
                                             "Failed units in the sample",
                                             history,
                                             ORDINAL,
                                             FALSE,
                                             1,
                                             {{FAILED_PERCENT, CHART_ORANGE, FALSE}}});
    }
    return g_steal_pointer(&document);
}

Document *scorecard_report(Db *db, const LotFilter *filter, GError **error)
{
    return score(db, filter, NULL, error);
}

Document *scorecard_of(Db *db, const LotLine *line, GError **error)
{
    g_autofree char *key = source_key(line);
    return score(db, &(LotFilter){.supplier = line->supplier, .model = line->model}, key, error);
}
