#include "dots.h"

#include "acd/base/memory.h"

#include <math.h>

#define BLANK_BRAILLE 0x2800U

acd_dots acd_dots_over(acd_canvas canvas) {
    return (acd_dots){canvas.width * ACD_DOTS_ACROSS, canvas.height * ACD_DOTS_DOWN,
                      ACD_NEW(acd_dot_cell, ((size_t)canvas.width * (size_t)canvas.height))};
}

void acd_dots_clear(acd_dots *dots) {
    free(dots->cells);
}

void acd_dots_set(acd_dots *dots, acd_spot spot, acd_dot_pen pen) {
    static const uint8_t bits[ACD_DOTS_DOWN][ACD_DOTS_ACROSS] = {
        {0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    if (!acd_dots_hold(dots, spot)) {
        return;
    }
    const int x = (int)spot.x;
    const int y = (int)spot.y;
    acd_dot_cell *cell =
        &dots->cells[y / ACD_DOTS_DOWN * (dots->width / ACD_DOTS_ACROSS) + x / ACD_DOTS_ACROSS];
    if (pen.layer >= cell->pen.layer) {
        const uint8_t kept = pen.layer == cell->pen.layer ? cell->bits : 0;
        *cell = (acd_dot_cell){pen, kept | bits[y % ACD_DOTS_DOWN][x % ACD_DOTS_ACROSS]};
    }
}

/* Narrows the stretch of a line's parameter to where one coordinate is within 0 to `size`. */
static void clip_axis(double start, double change, double size, double *enter, double *leave) {
    if (change == 0) {
        *leave = start >= 0 && start < size ? *leave : -1;
        return;
    }
    const double at_low = -start / change;
    const double at_high = (size - 1e-6 - start) / change;
    *enter = MAX(*enter, MIN(at_low, at_high));
    *leave = MIN(*leave, MAX(at_low, at_high));
}

bool acd_dots_clip(const acd_dots *dots, acd_spot *from, acd_spot *to) {
    const acd_spot start = *from;
    const acd_spot change = {to->x - start.x, to->y - start.y};
    if (!isfinite(change.x) || !isfinite(change.y)) {
        return false;
    }
    double enter = 0;
    double leave = 1;
    clip_axis(start.x, change.x, dots->width, &enter, &leave);
    clip_axis(start.y, change.y, dots->height, &enter, &leave);
    *from = (acd_spot){start.x + enter * change.x, start.y + enter * change.y};
    *to = (acd_spot){start.x + leave * change.x, start.y + leave * change.y};
    return enter <= leave;
}

static char stroke_for(double across, double down) {
    if (fabs(down) < 1.2 * fabs(across)) {
        return '-';
    }
    if (fabs(down) > 4 * fabs(across)) {
        return '|';
    }
    return (across > 0) == (down > 0) ? '\\' : '/';
}

void acd_dots_line(acd_dots *dots, acd_spot from, acd_spot to, acd_dot_pen pen) {
    if (!acd_dots_clip(dots, &from, &to)) {
        return;
    }
    /* From the middle of one dot to the middle of another, so that no step is taken twice. */
    const double across = floor(to.x) - floor(from.x);
    const double down = floor(to.y) - floor(from.y);
    const double longer = MAX(fabs(across), fabs(down));
    const int steps = (int)MIN(longer, dots->width + dots->height);
    const acd_spot stride = {across / MAX(steps, 1), down / MAX(steps, 1)};
    acd_spot at = {floor(from.x) + 0.5, floor(from.y) + 0.5};
    pen.ascii = pen.ascii ? pen.ascii : stroke_for(across, down);
    for (int step = 0; step <= steps; step++) {
        if (pen.gap == 0 || step % (2 + pen.gap) < 2) {
            acd_dots_set(dots, at, pen);
        }
        at = (acd_spot){at.x + stride.x, at.y + stride.y};
    }
}

void acd_dots_draw(const acd_dots *dots, acd_canvas canvas) {
    const acd_dot_cell *cell = dots->cells;
    for (int y = 0; y < canvas.height; y++) {
        for (int x = 0; x < canvas.width; x++, cell++) {
            if (cell->bits) {
                const gunichar ascii = cell->pen.ascii ? (gunichar)cell->pen.ascii : '.';
                acd_draw_glyph(canvas, x, y,
                               canvas.abilities.utf8 ? BLANK_BRAILLE + cell->bits : ascii,
                               cell->pen.style);
            }
        }
    }
}
