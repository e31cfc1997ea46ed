#include "aql/sampling-plan.h"

#include <string.h>

#include "base/text.h"

int32_t sampling_plan_find_class(const SamplingPlan *terms, const char *key)
{
    for (uint32_t i = 0; i < terms->class_count; i++) {
        if (g_ascii_strcasecmp(terms->classes[i].key, key) == 0)
            return (int32_t)i;
    }
    return -1;
}

void sampling_plan_to_json(const SamplingPlan *terms, JsonObject *object)
{
    json_put_text(object, "level", level_names[terms->level]);
    JsonArray *classes = json_put_array(object, "classes");
    for (uint32_t i = 0; i < terms->class_count; i++) {
        JsonObject *entry = json_append_object(classes);
        json_put_text(entry, "class", terms->classes[i].key);
        json_put_text(entry, "aql", aql_names[terms->classes[i].aql]);
    }
}

gboolean sampling_plan_from_json(JsonObject *object, SamplingPlan *terms)
{
    *terms = (SamplingPlan){
        .level = (InspectionLevel)json_keyword(object, "level", level_names, LEVEL_II),
        .class_count = json_length(object, "classes")};
    if (terms->class_count == 0 || terms->class_count > MAX_CLASSES)
        return FALSE;
    for (uint32_t i = 0; i < terms->class_count; i++) {
        JsonObject *entry = json_item(object, "classes", i);
        g_strlcpy(terms->classes[i].key, text_or(json_text(entry, "class"), ""), CLASS_KEY_SIZE);
        if (!aql_parse(text_or(json_text(entry, "aql"), ""), &terms->classes[i].aql, NULL))
            return FALSE;
    }
    return TRUE;
}

void plan_to_json(const Plan *plan, JsonObject *object)
{
    json_put_text(object, "code_letter", (const char[]){plan->code_letter, '\0'});
    json_put_text(object, "plan_letter", (const char[]){plan->plan_letter, '\0'});
    json_put_bool(object, "inspect_all", plan->inspect_all);
    JsonArray *stages = json_put_array(object, "stages");
    for (uint32_t i = 0; i < plan->stage_count; i++) {
        const Stage *stage = &plan->stages[i];
        JsonObject *entry = json_append_object(stages);
        json_put_int(entry, "n", stage->n);
        json_put_int(entry, "ac", stage->ac == AQL_CANNOT_ACCEPT ? NO_VALUE : stage->ac);
        json_put_int(entry, "re", stage->re);
    }
}

gboolean plan_from_json(JsonObject *object, Plan *plan)
{
    *plan = (Plan){
        .code_letter = text_or(json_text(object, "code_letter"), "")[0],
        .plan_letter = text_or(json_text(object, "plan_letter"), "")[0],
        .inspect_all = json_bool(object, "inspect_all"),
        .stage_count = json_length(object, "stages"),
    };
    if (plan->stage_count == 0 || plan->stage_count > AQL_MAX_STAGES)
        return FALSE;
    for (uint32_t i = 0; i < plan->stage_count; i++) {
        JsonObject *entry = json_item(object, "stages", i);
        plan->stages[i] = (Stage){
            .n = MIN(json_count(entry, "n"), (uint32_t)AQL_MAX_LOT_SIZE),
            .ac = json_int(entry, "ac") == NO_VALUE ? AQL_CANNOT_ACCEPT
                                                    : (int32_t)json_count(entry, "ac"),
            .re = (int32_t)json_count(entry, "re"),
        };
    }
    return TRUE;
}
