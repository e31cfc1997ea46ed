/* What the files of the table reader share. */
#pragma once

#include "base/table.h"

enum {

    TABLE_MAX_ROWS = 200000,
    TABLE_MAX_COLUMNS = 256,
    TABLE_MAX_CELLS = 5000000,
    TABLE_MAX_FIELD = 16000
};

/* A file's cells, before any meaning is given to them. */
typedef struct {
    GStringChunk *strings;
    GPtrArray *cells;    /* row after row, each without its trailing empty cells */
    GArray *row_starts;  /* of uint32_t, one more than there are rows */
    GArray *row_numbers; /* of uint32_t */
    uint32_t pending_empty;
    const char *trouble; /* set where a limit was passed; nothing more is then added */
} Grid;

Grid *grid_new(void);
void grid_free(Grid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Grid, grid_free)
void grid_add_cell(Grid *grid, const char *text, size_t length);
/* Drops the row if it is empty. */
void grid_end_row(Grid *grid, uint32_t number);
uint32_t grid_width(const Grid *grid, uint32_t row);
const char *grid_cell(const Grid *grid, uint32_t row, uint32_t column);

/* `max_rows` stops early, for a trial. */
Grid *grid_from_csv(const char *text, char separator, uint32_t max_rows);
/* Which legacy code page the bytes are in; `doubtful` is set where they could well be either. */
const char *guess_legacy_encoding(GBytes *bytes, gboolean *doubtful);

struct Table {
    char *path;
    TableOptions options;
    Grid *grid;
    GArray *rows;        /* of uint32_t: the grid's rows that hold data */
    GHashTable *columns; /* key to its index plus one */
    char separator;
    gboolean doubtful_encoding;
    GHashTable *settled; /* what a whole column has shown about its numbers or dates */
};
