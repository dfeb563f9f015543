/* Pixels made ready for a terminal. Making an image is slow, so it is a job's work, and the input
 * thread only passes its bytes on. */
#pragma once

#include "acd/figure/raster.h"
#include "acd/shell/flags.h"
#include "acd/tui/canvas.h"

/* Shared. */
struct acd_display {
    acd_graphics protocol;       /* kitty or sixel */
    int cell_width, cell_height; /* in pixels */
    int colours;                 /* that one sixel image may have */
    acd_background background;
    acd_rgb paper;
    int longest_side; /* of one sixel image, in pixels */
};

/* A piece of an image that starts at this cell of it. */
typedef struct {
    int column, row;
    GString *bytes; /* a whole sixel sequence, or kitty's payload */
} acd_image_tile;

/* Shared. */
struct acd_image {
    const acd_display *display;
    int columns, rows;
    int width, height; /* in pixels */
    GArray *tiles;     /* of acd_image_tile */
    acd_rect curves;   /* of a plot: the cells that its axes span */
};

/* What to draw for so many cells. */
acd_raster_spec acd_image_spec(const acd_display *display, int columns, int rows);
acd_image *acd_image_new(const acd_raster *raster, const acd_display *display, int columns,
                         int rows);

/* Whether the terminal shows pixels, and the canvas is large enough to be worth them. */
bool acd_shows_pixels(acd_canvas canvas);
/* Whether it was made for this display and this size, or for slightly fewer rows. It may be NULL.
 */
bool acd_image_fits(const acd_image *image, acd_canvas canvas);
/* Over blank cells, from the top left. False when it does not fit. */
bool acd_draw_image(acd_canvas canvas, const acd_image *image);
