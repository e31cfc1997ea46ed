#include "tests/unit/support.h"

typedef struct {
    const char *defects;
    Verdict verdict;
    const char *finding;
} Case;

static void check_cases(const Model *model, const Case *cases, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        g_autoptr(Judgement) judgement = judge_words(model, cases[i].defects);
        if (judgement->verdict != cases[i].verdict)
            g_error("%s: \"%s\" is %s", model->name, cases[i].defects,
                    verdict_names[judgement->verdict]);
        g_autoptr(GString) all = g_string_new(NULL);
        for (guint j = 0; j < judgement->findings->len; j++)
            g_string_append(all, ((const Finding *)judgement->findings->pdata[j])->text);
        assert_contains(all->str, cases[i].finding);
    }
}

static void c202_spots_are_judged_exactly(void)
{
    static const Case cases[] = {
        {"", VERDICT_PASS, ""},
        {"spot length=0.4 width=0.2", VERDICT_PASS, ""},
        {"spot length=0.2 width=0.400001", VERDICT_FAIL,
         "1 spot over 0.30 mm in zone A; none allowed (14.2 note 3)"},
        {"spot length=0.1;spot length=0.1;spot width=0.1;spot length=0.1", VERDICT_PASS, ""},
        {"spot length=0.15 x=2 y=5;spot length=0.15 x=12.001 y=5", VERDICT_PASS, ""},
        {"spot length=0.15 x=2 y=5;spot length=0.15 x=8 y=13", VERDICT_FAIL,
         "two defects 10 mm apart"},
        {"spot length=0.15 x=2 y=5;spot length=0.15", VERDICT_REVIEW, "a position is missing"},
        {"spot length=0.15;spot length=0.15;bubble length=0.15", VERDICT_FAIL,
         "3 defects counted together; 2 allowed (14.2 note 14) [interpretation"},
        {"spot length=0.28 x=1 y=1;spot length=0.28 x=50 y=1", VERDICT_FAIL,
         "2 spots of 0.25 to 0.30 mm in zone A; 1 allowed"},
        {"spot length=0.6 zone=B", VERDICT_PASS, ""},
        {"spot length=0.6 zone=B harmful=yes", VERDICT_FAIL, "harms assembly or use"},
    };
    g_autoptr(Model) model = built_in_model(C202);
    check_cases(model, cases, G_N_ELEMENTS(cases));
}

static void a_defect_seen_on_and_off_counts_once(void)
{
    static const Case cases[] = {
        {"spot length=0.28 x=1 y=1;spot length=0.28 x=1 y=1 state=off", VERDICT_PASS, ""},
        {"spot length=0.28 x=1 y=1;spot length=0.31 x=1 y=1 state=off", VERDICT_FAIL, "over 0.30"},
        {"spot length=0.28 x=1 y=1;spot length=0.28 x=40 y=1 state=off", VERDICT_FAIL, "1 allowed"},
    };
    g_autoptr(Model) model = built_in_model(C202);
    check_cases(model, cases, G_N_ELEMENTS(cases));
}

static void edge_to_edge_spacing_takes_off_both_radii(void)
{
    static const Case cases[] = {
        {"spot length=0.2 x=0 y=0;spot length=0.2 x=10.2 y=0", VERDICT_FAIL,
         "10 mm apart, edge to edge"},
        {"spot length=0.2 x=0 y=0;spot length=0.2 x=10.201 y=0", VERDICT_PASS, ""},
    };
    g_autofree char *text =
        edited_model_text(C202, "criteria:\n", "criteria:\n  spacing: edge-to-edge\n");
    g_autoptr(Model) model = model_parse("edited", text, NULL);
    check_cases(model, cases, G_N_ELEMENTS(cases));
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    ADD_TEST(c202_spots_are_judged_exactly);
    ADD_TEST(a_defect_seen_on_and_off_counts_once);
    ADD_TEST(edge_to_edge_spacing_takes_off_both_radii);
    return g_test_run();
}
