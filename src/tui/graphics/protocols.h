/* The two ways to send pixels to a terminal. */
#pragma once

#include "acd/tui/image.h"

#define ACD_SIXEL_BAND 6 /* rows of pixels */
#define ACD_SIXEL_COLOURS 256

/* Appends the image's tiles. */
void acd_sixel_encode(const acd_raster *raster, acd_image *image);
void acd_kitty_encode(const acd_raster *raster, acd_image *image);

/* The commands that show an image at the cursor under this id, and that take it away. */
void acd_kitty_place(GString *out, const acd_image *image, uint32_t id);
void acd_kitty_delete(GString *out, uint32_t id);

/* Asks about an image of one pixel, without showing it. */
#define ACD_KITTY_QUESTION "\033_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\033\\"
#define ACD_KITTY_DELETE_ALL "\033_Ga=d,d=A,q=2\033\\"
