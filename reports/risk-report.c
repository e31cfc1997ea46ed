#include "reports/risk-report.h"

#include <math.h>

enum { PERCENT, PA, AOQ, ATI, ASN, SCHEME_PA, SCHEME_AOQ, SCHEME_ASN };

static void add_summary(Document *document, const RiskRequest *request, const RiskModel *model)
{
    double at_percent = 0;
    const double aoql = risk_aoql(model, &at_percent);
    Section *facts = document_add_facts(document, "risks", "Risks, in percent");
    cell_real(fact(facts, "accepted_95", "Quality accepted 95 % of the time"),
              risk_quality_at(model, 0.95), 3);
    cell_real(fact(facts, "accepted_50", "Quality accepted half of the time"),
              risk_quality_at(model, 0.50), 3);
    cell_real(fact(facts, "accepted_10", "Quality accepted 10 % of the time"),
              risk_quality_at(model, 0.10), 3);
    cell_real(
        fact(facts, "producer_risk", "Producer's risk at the AQL"),
        isnan(request->aql_percent) ? NAN : 100 * (1 - risk_at(model, request->aql_percent).pa), 2);
    cell_real(fact(facts, "consumer_risk", "Consumer's risk at the limiting quality"),
              isnan(request->limiting_percent) ? NAN
                                               : 100 * risk_at(model, request->limiting_percent).pa,
              2);
    cell_real(fact(facts, "aoql", "AOQL"), aoql, 3);
    cell_real(fact(facts, "aoql_at", "AOQL is reached at"), at_percent, 3);
    cell_text(fact(facts, "caveat", "Caveat"), request->plan->caveat);
    cell_text(fact(facts, "scheme_assumes", "The scheme assumes"),
              request->scheme != NULL ? SCHEME_ASSUMPTIONS : NULL);
}

static void add_point(Section *table, const RiskRequest *request, const RiskModel *model,
                      double percent)
{
    const RiskPoint point = risk_at(model, percent);
    cell_real(table, percent, 4);
    cell_real(table, point.pa, 6);
    cell_real(table, point.aoq, 4);
    cell_real(table, point.ati, 1);
    cell_real(table, point.asn, 1);
    if (request->scheme == NULL)
        return;
    const RiskPoint with_switching = scheme_at(request->scheme, percent).risk;
    cell_real(table, with_switching.pa, 6);
    cell_real(table, with_switching.aoq, 4);
    cell_real(table, with_switching.asn, 1);
}

static void add_chart(Document *document, const RiskRequest *request, const char *title,
                      uint32_t column, uint32_t scheme_column)
{
    document_add_chart(
        document, (Chart){CHART_LINES,
                          title,
                          document->main_table,
                          PERCENT,
                          FALSE,
                          request->scheme != NULL ? 2 : 1,
                          {{column, CHART_BLUE, FALSE}, {scheme_column, CHART_ORANGE, FALSE}}});
}

Document *risk_report(const RiskRequest *request, GError **error)
{
    Column columns[] = {{"percent", request->distribution == POISSON ? "Defects per hundred units"
                                                                     : "Percent defective"},
                        {"pa", "Pa"},
                        {"aoq_percent", "AOQ (%)"},
                        {"ati", "ATI"},
                        {"asn", "ASN"},
                        {"scheme_pa", "Pa with switching"},
                        {"scheme_aoq_percent", "AOQ with switching"},
                        {"scheme_asn", "ASN with switching"},
                        {NULL, NULL}};
    columns[SCHEME_PA].key = request->scheme != NULL ? columns[SCHEME_PA].key : NULL;
    g_autoptr(RiskModel) model =
        risk_model_new(request->plan, request->distribution, request->lot_size, error);
    if (model == NULL)
        return NULL;
    g_autofree char *plan = plan_describe(request->plan);
    Document *document =
        document_new("Sample %s (%s)%s", plan, distribution_names[request->distribution],
                     request->scheme != NULL ? ". With switching: reduced is approved at once with "
                                               "no limit number, and inspection resumes at once"
                                             : "");
    add_summary(document, request, model);
    document->main_table = document_add_table(document, "points", "Points", columns);
    const double widest = risk_quality_at(model, 0.005);
    for (guint i = 0; i < (request->percents->len > 0 ? request->percents->len : CURVE_POINTS); i++)
        add_point(document->main_table, request, model,
                  request->percents->len > 0 ? g_array_index(request->percents, double, i)
                                             : widest * i / (CURVE_POINTS - 1));
    add_chart(document, request, "Probability of acceptance", PA, SCHEME_PA);
    add_chart(document, request, "Average outgoing quality", AOQ, SCHEME_AOQ);
    add_chart(document, request, "Average sample number", ASN, SCHEME_ASN);
    return document;
}
