#include "base/picture.h"

Picture *picture_new(uint32_t width, uint32_t height, uint32_t rgb)
{
    Picture *picture = g_new(Picture, 1);
    const size_t dots = (size_t)width * height;
    *picture = (Picture){width, height, g_new(uint32_t, dots)};
    for (size_t i = 0; i < dots; i++)
        picture->rgb[i] = rgb;
    return picture;
}

void picture_free(Picture *picture)
{
    if (picture != NULL)
        g_free(picture->rgb);
    g_free(picture);
}

void picture_set(Picture *picture, uint32_t x, uint32_t y, uint32_t rgb)
{
    g_assert(x < picture->width && y < picture->height);
    picture->rgb[(size_t)y * picture->width + x] = rgb;
}

uint32_t picture_get(const Picture *picture, uint32_t x, uint32_t y)
{
    g_assert(x < picture->width && y < picture->height);
    return picture->rgb[(size_t)y * picture->width + x];
}

uint32_t picture_difference(const Picture *a, const Picture *b)
{
    g_assert(a->width == b->width && a->height == b->height);
    uint32_t differing = 0;
    for (size_t i = 0; i < (size_t)a->width * a->height; i++)
        differing += a->rgb[i] != b->rgb[i];
    return differing;
}

Picture *picture_as_seen(const Picture *picture, gboolean negative)
{
    static const uint32_t swaps[][2] = {
        {DOT_ON, 0xEAF2FF}, {DOT_OFF, 0x2446B8}, {DOT_NONE, 0x1C3AA0}};
    Picture *seen = picture_new(picture->width, picture->height, 0);
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
        seen->rgb[i] = picture->rgb[i];
        for (size_t j = 0; negative && j < G_N_ELEMENTS(swaps); j++)
            seen->rgb[i] = picture->rgb[i] == swaps[j][0] ? swaps[j][1] : seen->rgb[i];
    }
    return seen;
}
