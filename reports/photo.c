#include "reports/photo.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <string.h>

typedef struct {
    int32_t pixels;
    gboolean too_large;
} Sizing;

static void on_size(GdkPixbufLoader *loader, gint width, gint height, gpointer data)
{
    Sizing *sizing = data;
    const double scale = MIN(1.0, (double)sizing->pixels / MAX(width, height));
    sizing->too_large = (int64_t)width * height > PHOTO_MAX_MEGAPIXELS * INT64_C(1000000);
    /* A size of nothing makes the loader give up before it allocates. */
    gdk_pixbuf_loader_set_size(loader, sizing->too_large ? 0 : MAX((gint)(width * scale), 1),
                               sizing->too_large ? 0 : MAX((gint)(height * scale), 1));
}

static GdkPixbuf *decode(GBytes *bytes, Sizing *sizing)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    const gboolean is_png = size > 8 && memcmp(data, "\x89PNG", 4) == 0;
    const gboolean is_jpeg = size > 8 && memcmp(data, "\xFF\xD8\xFF", 3) == 0;
    /* The PNG loader takes a file that is cut short without a word. */
    if (is_png ? memmem(data, size, "IEND", 4) == NULL : !is_jpeg)
        return NULL;
    g_autoptr(GdkPixbufLoader) loader =
        gdk_pixbuf_loader_new_with_type(is_png ? "png" : "jpeg", NULL);
    if (loader == NULL)
        return NULL;
    g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), sizing);
    const gboolean written = gdk_pixbuf_loader_write_bytes(loader, bytes, NULL);
    if (!gdk_pixbuf_loader_close(loader, NULL) || !written || sizing->too_large ||
        gdk_pixbuf_loader_get_pixbuf(loader) == NULL)
        return NULL;
    return gdk_pixbuf_apply_embedded_orientation(gdk_pixbuf_loader_get_pixbuf(loader));
}

gboolean photo_check(GBytes *bytes, const char *name, GError **error)
{
    Sizing sizing = {64, FALSE};
    g_autoptr(GdkPixbuf) pixbuf = decode(bytes, &sizing);
    if (sizing.too_large)
        return fail(error, ERROR_INPUT, "%s is over the limit of %d megapixels; scale it down",
                    name, PHOTO_MAX_MEGAPIXELS);
    return pixbuf != NULL ||
           fail(error, ERROR_INPUT, "%s is not a whole PNG or JPEG picture; save it as one", name);
}

cairo_surface_t *photo_thumbnail(GBytes *bytes, int32_t pixels)
{
    g_autoptr(GdkPixbuf) decoded = decode(bytes, &(Sizing){pixels, FALSE});
    if (decoded == NULL)
        return NULL;
    const int width = gdk_pixbuf_get_width(decoded);
    const int height = gdk_pixbuf_get_height(decoded);
    g_autoptr(GdkPixbuf) flat = gdk_pixbuf_composite_color_simple(
        decoded, width, height, GDK_INTERP_NEAREST, 255, 8, 0xFFFFFF, 0xFFFFFF);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    for (ptrdiff_t y = 0; y < height; y++) {
        const guint8 *from = gdk_pixbuf_read_pixels(flat) + y * gdk_pixbuf_get_rowstride(flat);
        uint32_t *to = (uint32_t *)(void *)(cairo_image_surface_get_data(surface) +
                                            y * cairo_image_surface_get_stride(surface));
        for (int x = 0; x < width; x++, from += gdk_pixbuf_get_n_channels(flat))
            to[x] = (uint32_t)(from[0] << 16 | from[1] << 8 | from[2]);
    }
    cairo_surface_mark_dirty(surface);
    return surface;
}
