#include "drivers/patterns.h"

#include <string.h>

#include "base/font.h"

static uint32_t dot_if(gboolean on)
{
    return on ? DOT_ON : DOT_OFF;
}

#define DOT_FUNCTION(name, value)                                                                  \
    static uint32_t name(uint32_t x G_GNUC_UNUSED, uint32_t y G_GNUC_UNUSED,                       \
                         uint32_t width G_GNUC_UNUSED)                                             \
    {                                                                                              \
        return value;                                                                              \
    }

DOT_FUNCTION(all_on_dot, DOT_ON)
DOT_FUNCTION(all_off_dot, DOT_OFF)
DOT_FUNCTION(checker_dot, dot_if((x + y) % 2 == 0))
DOT_FUNCTION(inverse_dot, dot_if((x + y) % 2 != 0))
DOT_FUNCTION(rows_dot, dot_if(y % 2 == 0))
DOT_FUNCTION(columns_dot, dot_if(x % 2 == 0))

static const Pattern all_on = {"all-on", "Every dot is on, evenly.", all_on_dot};
static const Pattern all_off = {"all-off", "Every dot is off.", all_off_dot};
static const Pattern checker = {"checkerboard", "Dots alternate, the top left one on.",
                                checker_dot};
static const Pattern inverse = {"checkerboard-inverse", "Dots alternate, the top left one off.",
                                inverse_dot};
static const Pattern rows = {"rows", "Every other row of dots is on.", rows_dot};
static const Pattern columns = {"columns", "Every other column of dots is on.", columns_dot};
static const Pattern characters = {"character-set", "Letters, then digits, in order.", NULL};

const Pattern *const character_patterns[] = {&all_on, &all_off, &checker,    &inverse,
                                             &rows,   &columns, &characters, NULL};

uint8_t pattern_character_at(uint32_t place)
{
    return (uint8_t)font_characters[place % strlen(font_characters)];
}

gboolean pattern_is_approximate(const Pattern *pattern)
{
    return pattern->dot == NULL;
}

static void draw_cell(Picture *picture, const Pattern *pattern, const Glass *glass, uint32_t column,
                      uint32_t row)
{
    const uint8_t code = pattern_character_at(row * glass->columns + column);
    for (uint32_t y = 0; y < glass->cell_rows; y++) {
        for (uint32_t x = 0; x < CELL_COLUMNS; x++) {
            const uint32_t dot =
                pattern->dot != NULL
                    ? pattern->dot(x, y, CELL_COLUMNS)
                    : dot_if((font_row(code, y) >> (CELL_COLUMNS - 1 - x) & 1) != 0);
            picture_set(picture, column * (CELL_COLUMNS + 1) + x, row * (glass->cell_rows + 1) + y,
                        dot);
        }
    }
}

Picture *pattern_picture(const Pattern *pattern, const Glass *glass)
{
    Picture *picture = picture_new(glass->columns * (CELL_COLUMNS + 1) - 1,
                                   glass->rows * (glass->cell_rows + 1) - 1, DOT_NONE);
    for (uint32_t place = 0; place < glass->columns * glass->rows; place++)
        draw_cell(picture, pattern, glass, place % glass->columns, place / glass->columns);
    return picture;
}
