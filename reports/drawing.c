#include "reports/drawing.h"

void drawing_set_colour(cairo_t *cr, uint32_t rgb)
{
    cairo_set_source_rgb(cr, (rgb >> 16 & 0xFF) / 255.0, (rgb >> 8 & 0xFF) / 255.0,
                         (rgb & 0xFF) / 255.0);
}

cairo_status_t drawing_append_bytes(void *array, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(array, data, length);
    return CAIRO_STATUS_SUCCESS;
}

GBytes *drawing_surface_to_png(cairo_surface_t *surface)
{
    GByteArray *bytes = g_byte_array_new();
    cairo_surface_write_to_png_stream(surface, drawing_append_bytes, bytes);
    return g_byte_array_free_to_bytes(bytes);
}

void picture_draw(cairo_t *cr, const Picture *picture, double scale)
{
    cairo_surface_t *dots = cairo_image_surface_create_for_data(
        (unsigned char *)picture->rgb, CAIRO_FORMAT_RGB24, (int)picture->width,
        (int)picture->height, (int)(picture->width * sizeof *picture->rgb));
    cairo_save(cr);
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, dots, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr),
                             scale >= 1 ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_GOOD);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_finish(dots);
    cairo_surface_destroy(dots);
}

GBytes *picture_to_png(const Picture *picture)
{
    enum { ABOUT_PIXELS = 720 };

    const uint32_t scale = MAX(ABOUT_PIXELS / MAX(picture->width, picture->height), 1U);
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, (int)(picture->width * scale), (int)(picture->height * scale));
    cairo_t *cr = cairo_create(surface);
    picture_draw(cr, picture, scale);
    cairo_destroy(cr);
    GBytes *png = drawing_surface_to_png(surface);
    cairo_surface_destroy(surface);
    return png;
}
