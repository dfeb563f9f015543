/* An image's size in cells and in pixels, and its place on the screen. */
#include "protocols.h"

#include "acd/base/memory.h"

#include <math.h>

/* ncurses may write over a short run of unchanged cells to save moving the cursor. */
enum { FEWEST_COLUMNS = 12, FEWEST_ROWS = 4, MOST_SPARE_ROWS = 4, MOST_PIXELS_A_SIDE = 8000 };
#define UNITS_PER_ROW 17.0

acd_raster_spec acd_image_spec(const acd_display *display, int columns, int rows) {
    const int height = rows * display->cell_height;
    /* Some terminals fill a sixel image's last band, which would cover the row below. */
    const int spare = display->protocol == ACD_GRAPHICS_SIXEL ? height % ACD_SIXEL_BAND : 0;
    return (acd_raster_spec){columns * display->cell_width, height - spare,
                             fmax(display->cell_height / UNITS_PER_ROW, 0.9), display->background,
                             display->paper};
}

static void clear_image(void *object) {
    acd_image *image = object;
    for (guint i = 0; i < image->tiles->len; i++) {
        g_string_free(g_array_index(image->tiles, acd_image_tile, i).bytes, TRUE);
    }
    g_array_unref(image->tiles);
    acd_release(image->display);
}

acd_image *acd_image_new(const acd_raster *raster, const acd_display *display, int columns,
                         int rows) {
    acd_image *image = ACD_SHARED(acd_image, clear_image);
    *image = (acd_image){acd_retain(display),
                         columns,
                         rows,
                         raster->width,
                         raster->height,
                         .tiles = g_array_new(FALSE, FALSE, sizeof(acd_image_tile))};
    (display->protocol == ACD_GRAPHICS_KITTY ? acd_kitty_encode : acd_sixel_encode)(raster, image);
    return image;
}

bool acd_shows_pixels(acd_canvas canvas) {
    const acd_display *display = canvas.abilities.display;
    return display && canvas.width >= FEWEST_COLUMNS && canvas.height >= FEWEST_ROWS &&
           canvas.clip.width == canvas.width && canvas.clip.height == canvas.height &&
           MAX(canvas.width * display->cell_width, canvas.height * display->cell_height) <=
               MOST_PIXELS_A_SIDE;
}

bool acd_image_fits(const acd_image *image, acd_canvas canvas) {
    return image && acd_shows_pixels(canvas) && image->display == canvas.abilities.display &&
           image->columns == canvas.width && image->rows <= canvas.height &&
           image->rows + MOST_SPARE_ROWS >= canvas.height;
}

bool acd_draw_image(acd_canvas canvas, const acd_image *image) {
    if (!acd_image_fits(image, canvas)) {
        return false;
    }
    const acd_placed_image placed = {{canvas.left, canvas.top, image->columns, image->rows},
                                     acd_retain(image)};
    g_array_append_val(canvas.screen->images, placed);
    return true;
}
