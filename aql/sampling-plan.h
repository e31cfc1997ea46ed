/* The terms on which lots are sampled: what an engineer signs, or a datasheet states. */
#pragma once

#include "aql/plan.h"
#include "base/json.h"

enum { MAX_CLASSES = 8, CLASS_KEY_SIZE = 40 };

/* The class that counts every failed unit once, whatever it failed. */
#define TOTAL_CLASS "total"

typedef struct {
    char key[CLASS_KEY_SIZE];
    Aql aql;
} ClassAql;

typedef struct {
    InspectionLevel level;
    uint32_t class_count;
    ClassAql classes[MAX_CLASSES];
} SamplingPlan;

/* The class's index, or -1. */
int32_t sampling_plan_find_class(const SamplingPlan *terms, const char *key);
void sampling_plan_to_json(const SamplingPlan *terms, JsonObject *object);
gboolean sampling_plan_from_json(JsonObject *object, SamplingPlan *terms);

void plan_to_json(const Plan *plan, JsonObject *object);
gboolean plan_from_json(JsonObject *object, Plan *plan);
