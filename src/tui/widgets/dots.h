/* A canvas of braille dots, two across and four down in each cell. A cell has one style, so a
 * higher layer wipes a lower one from the cells that it touches. */
#pragma once

#include "acd/tui/canvas.h"

#define ACD_DOTS_ACROSS 2
#define ACD_DOTS_DOWN 4

typedef struct {
    acd_style style;
    uint8_t layer; /* from 1 */
    char ascii;    /* stands for the cell without UTF-8; 0 has a line choose by its slope */
    uint8_t gap;   /* dots left out after each two of a line; 0 for a solid one */
} acd_dot_pen;

typedef struct {
    acd_dot_pen pen;
    uint8_t bits;
} acd_dot_cell;

typedef struct {
    int width, height; /* in dots */
    acd_dot_cell *cells;
} acd_dots;

typedef struct {
    double x, y; /* in dots */
} acd_spot;

acd_dots acd_dots_over(acd_canvas canvas);
void acd_dots_clear(acd_dots *dots);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(acd_dots, acd_dots_clear)

/* Whatever lies outside, or is not a number, is left out. */
void acd_dots_set(acd_dots *dots, acd_spot spot, acd_dot_pen pen);
void acd_dots_line(acd_dots *dots, acd_spot from, acd_spot to, acd_dot_pen pen);
/* Shortens a line to the part that is inside. False when there is none. */
bool acd_dots_clip(const acd_dots *dots, acd_spot *from, acd_spot *to);

static inline bool acd_dots_hold(const acd_dots *dots, acd_spot spot) {
    return spot.x >= 0 && spot.x < dots->width && spot.y >= 0 && spot.y < dots->height;
}

/* Of the cell in this column and row; 0 while it is empty. */
static inline uint8_t acd_dots_layer(const acd_dots *dots, int x, int y) {
    return dots->cells[y * (dots->width / ACD_DOTS_ACROSS) + x].pen.layer;
}

/* Onto the canvas that they were made over. */
void acd_dots_draw(const acd_dots *dots, acd_canvas canvas);
