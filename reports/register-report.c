#include "reports/register-report.h"

Document *register_report(const LotRegister *lots)
{
    static const Column columns[] = {{"lot", "Lot"},
                                     {"supplier", "Supplier"},
                                     {"model", "Model"},
                                     {"quantity", "Quantity"},
                                     {"verdict", "Verdict"},
                                     {"inspected", "Inspected"},
                                     {"failed", "Failed"},
                                     {"opened_at", "Opened"},
                                     {"source", "Source"},
                                     {"id", "Id"},
                                     {NULL, NULL}};
    Document *document = document_new("Register of lots");
    Section *table = document_add_table(document, "lots", "Lots", columns);
    for (guint i = 0; i < lots->lines->len; i++) {
        const LotLine *line = &g_array_index(lots->lines, LotLine, i);
        cell_text(table, line->number);
        cell_text(table, line->supplier);
        cell_text(table, line->model);
        cell_number(table, line->quantity, 0);
        cell_verdict(table, line->verdict);
        cell_number(table, line->closed_at != NULL ? (int64_t)line->inspected : NO_VALUE, 0);
        cell_number(table, line->closed_at != NULL ? (int64_t)line->failed : NO_VALUE, 0);
        cell_time(table, line->opened_at);
        cell_text(table, line->simulated ? "simulated" : "inspected");
        cell_text(table, line->id);
    }
    return document;
}
