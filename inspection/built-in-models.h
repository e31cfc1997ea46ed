/* The files of models/, compiled in so that the programs need no folder at run time. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *name; /* the file's name without ".yaml", which is the model's name */
    const char *text;
} BuiltInModel;

/* Ends with a NULL name. */
extern const BuiltInModel built_in_models[];
