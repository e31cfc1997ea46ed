/* What the files of the table reader share. */
#pragma once

#include "base/table.h"

enum {

    TABLE_MAX_ROWS = 200000,
    TABLE_MAX_COLUMNS = 256,
    TABLE_MAX_CELLS = 5000000,
    TABLE_MAX_FIELD = 16000,
    TABLE_MAX_TEXT_MIB = 64
};

/* A spreadsheet counts days from the end of 1899. */
enum { SERIAL_OF_1970 = 25569, SECONDS_A_DAY = 86400 };

/* A file's cells, before any meaning is given to them. */
typedef struct {
    GStringChunk *strings;
    GPtrArray *cells;    /* row after row, each without its trailing empty cells */
    GArray *row_starts;  /* of uint32_t, one more than there are rows */
    GArray *row_numbers; /* of uint32_t */
    uint32_t pending_empty;
    size_t text_bytes;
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
/* How well a grid fits what is wanted, from 0 to 1. */
typedef double (*GridScore)(const Grid *grid, gconstpointer data);
/* The visible sheet that fits best. Two that fit wholly are refused. */
Grid *grid_from_xlsx(GBytes *archive, const char *path, GridScore score, gconstpointer data,
                     GError **error);

/* A workbook's XML, part by part; `grid` is NULL for all but a sheet. */
typedef struct Workbook Workbook;
Workbook *workbook_start(void);
gboolean workbook_parse(Workbook *book, GBytes *xml, Grid *grid, GError **error);
void workbook_end(Workbook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Workbook, workbook_end)

/* Which legacy code page the bytes are in; `doubtful` is set where they could well be either. */
const char *guess_legacy_encoding(GBytes *bytes, gboolean *doubtful);

struct Table {
    char *path;
    TableOptions options;
    Grid *grid;
    GArray *rows;        /* of uint32_t: the grid's rows that hold data */
    GHashTable *columns; /* key to its index plus one */
    uint32_t header;     /* its row in the grid */
    char separator;
    gboolean doubtful_encoding;
    GHashTable *settled; /* what a whole column has shown about its numbers or dates */
};
