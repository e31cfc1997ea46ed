/* Shared by everything that draws with Cairo. */
#pragma once

#include <pango/pangocairo.h>

#include "base/picture.h"

void drawing_set_colour(cairo_t *cr, uint32_t rgb);
/* Plain text, never markup, `size` units high and wrapped at `width` unless that is 0. */
PangoLayout *drawing_text(cairo_t *cr, const char *text, double size, gboolean bold, double width);
/* Draws one line, with the point at those fractions of its width and height. Returns its width. */
double drawing_label(cairo_t *cr, const char *text, double size, gboolean bold, double x, double y,
                     double across, double down);
/* A cairo_write_func_t that appends to a GByteArray. */
cairo_status_t drawing_append_bytes(void *array, const unsigned char *data, unsigned int length);
GBytes *drawing_surface_to_png(cairo_surface_t *surface);

/* Draws the picture with `scale` units to a dot, from the origin. */
void picture_draw(cairo_t *cr, const Picture *picture, double scale);
GBytes *picture_to_png(const Picture *picture);
