/* What a display shows, one 0xRRGGBB value a dot. */
#pragma once

#include "base/error.h"

/* Monochrome pictures use these three, whatever the colour of the glass. */
enum { DOT_ON = 0x101C14, DOT_OFF = 0xC4D6B0, DOT_NONE = 0xD6E4C6 /* between character cells */ };

typedef struct {
    uint32_t width;
    uint32_t height;
    uint32_t *rgb;
} Picture;

Picture *picture_new(uint32_t width, uint32_t height, uint32_t rgb);
/* A copy; on negative glass, a monochrome picture's lit dots are light on a dark ground. */
Picture *picture_as_seen(const Picture *picture, gboolean negative);
void picture_free(Picture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Picture, picture_free)

void picture_set(Picture *picture, uint32_t x, uint32_t y, uint32_t rgb);
uint32_t picture_get(const Picture *picture, uint32_t x, uint32_t y);
/* How many dots differ between two pictures of one size. */
uint32_t picture_difference(const Picture *a, const Picture *b);
