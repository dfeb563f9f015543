/* A screen of cells in memory, and clipped rectangles of it to draw on. Nothing here needs a
 * terminal. Coordinates count from a canvas's own top left; whatever falls outside is dropped. */
#pragma once

#include "acd/base/error.h"
#include "acd/tui/style.h"

#include <glib.h>

typedef struct {
    int x, y, width, height;
} acd_rect;

static inline bool acd_rect_holds(acd_rect rect, int x, int y) {
    return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

#define ACD_CELL_CHARACTERS 4

typedef struct {
    /* A character and its combining marks, padded with 0. All 0 in the right half of a wide one. */
    gunichar characters[ACD_CELL_CHARACTERS];
    acd_style style;
} acd_screen_cell;

typedef struct acd_image acd_image;

typedef struct {
    acd_rect area;
    const acd_image *image; /* retained */
} acd_placed_image;

typedef struct {
    int width, height;
    acd_abilities abilities; /* its display is retained */
    acd_screen_cell *cells;  /* by rows */
    GArray *images;          /* of acd_placed_image */
} acd_screen;

/* Blank. */
acd_screen *acd_screen_new(int width, int height, acd_abilities abilities);
void acd_screen_free(acd_screen *screen);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(acd_screen, acd_screen_free)

static inline const acd_screen_cell *acd_screen_at(const acd_screen *screen, int x, int y) {
    return &screen->cells[y * screen->width + x];
}

/* Passed by value. Its width or height may be 0. */
typedef struct {
    int width, height;
    acd_abilities abilities;
    acd_screen *screen;
    int left, top; /* on the screen */
    acd_rect clip; /* on the screen */
} acd_canvas;

acd_canvas acd_canvas_of(acd_screen *screen);
/* The part may reach outside its parent, which still clips it: that is how to scroll. */
acd_canvas acd_canvas_part(acd_canvas canvas, acd_rect part);

/* Picks by what the terminal can show: acd_sign(canvas, "●", "o"). */
static inline const char *acd_sign(acd_canvas canvas, const char *utf8, const char *ascii) {
    return canvas.abilities.utf8 ? utf8 : ascii;
}

/* One character of this program's own, one column wide. The fast way to set a cell. */
void acd_draw_glyph(acd_canvas canvas, int x, int y, gunichar glyph, acd_style style);
void acd_draw_fill(acd_canvas canvas, acd_rect area, gunichar glyph, acd_style style);
/* Changes the background of what is already there, as for a selected row. */
void acd_draw_paper(acd_canvas canvas, acd_rect area, acd_ink paper);

/* Text is raw: each function makes it printable, and ASCII if need be. Text that does not fit
 * ends in an ellipsis. */

/* The columns that the text would take. */
int acd_measure(acd_canvas canvas, const char *text);

/* Up to the right edge. Both return the column after the text. */
int acd_draw_text(acd_canvas canvas, int x, int y, acd_style style, const char *text);
int acd_draw_format(acd_canvas canvas, int x, int y, acd_style style, const char *format, ...)
    ACD_PRINTF(5, 6);

typedef enum { ACD_ALIGN_LEFT, ACD_ALIGN_CENTRE, ACD_ALIGN_RIGHT } acd_align;

/* Within `width` columns from x. The rest of them is left as it is. */
void acd_draw_field(acd_canvas canvas, int x, int y, int width, acd_align align, acd_style style,
                    const char *text);

/* Wrapped at spaces to the canvas's width, from row y; a newline starts a line. Returns the rows
 * that all of it takes, so a canvas of height 0 measures. */
int acd_draw_wrapped(acd_canvas canvas, int y, acd_align align, acd_style style, const char *text);

/* A few words in the middle of an otherwise empty canvas. */
void acd_draw_notice(acd_canvas canvas, const char *text);
