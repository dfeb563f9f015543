/* Text and shapes on a page. Lengths are in units of which a page has about 960 by 600. */
#pragma once

#include "acd/scene/palette.h"

#include <pango/pangocairo.h>

#define ACD_FIGURE_FONTS "Open Sans,DejaVu Sans,sans-serif"
#define ACD_TEXT_SMALL 11.0
#define ACD_TEXT_BODY 13.0
#define ACD_TEXT_HEADING 15.0
#define ACD_LINE_HEIGHT 1.3 /* of the text's size */

typedef struct {
    double x, y, width, height; /* y grows downwards */
} acd_box;

/* Each takes a slice off one side of the box, and returns the slice. */
acd_box acd_cut_top(acd_box *box, double height);
acd_box acd_cut_bottom(acd_box *box, double height);
acd_box acd_cut_left(acd_box *box, double width);
acd_box acd_cut_right(acd_box *box, double width);
/* One of `count` equal parts, `gap` apart, side by side or one above another. */
acd_box acd_box_part(acd_box box, size_t index, size_t count, double gap, bool side_by_side);
bool acd_boxes_meet(acd_box a, acd_box b);
bool acd_box_holds(acd_box outer, acd_box inner);

typedef struct {
    char *text; /* printable, and whole even where the page shortens it */
    acd_box box;
    double size;
    bool turned;
} acd_written;

typedef struct {
    cairo_t *cairo;
    PangoLayout *layout;
    acd_background background;
    acd_rgb paper, ink, muted, faint, anomaly;
    double pixels_per_unit;
    GArray *written; /* of acd_written: all the text so far */
    bool lacks_glyphs;
} acd_pen;

/* Paints the surface in the paper's colour. */
acd_pen acd_pen_new(cairo_surface_t *surface, double scale, acd_background background);
/* The same on a terminal's own colour. The thread keeps its fonts loaded for the next picture. */
acd_pen acd_pen_for_screen(cairo_surface_t *surface, double scale, acd_background background,
                           acd_rgb paper);
void acd_pen_destroy(acd_pen *pen);

typedef enum { ACD_ALIGN_START, ACD_ALIGN_MIDDLE, ACD_ALIGN_END } acd_align;

typedef struct {
    double size; /* 0 for ACD_TEXT_BODY */
    acd_align align;
    double room;           /* longer text ends in an ellipsis; 0 for no limit */
    const acd_rgb *colour; /* NULL for ink */
    bool bold, monospace;
    bool turned;   /* reads upwards */
    bool backed;   /* on a patch of paper, to stand out from lines behind it */
    bool optional; /* left out where it would touch other text */
} acd_text_look;

/* All three take users' raw text. (x, y) is on the middle line of the text. */
double acd_pen_measure(acd_pen *pen, const char *text, acd_text_look look);
acd_box acd_pen_text_box(acd_pen *pen, double x, double y, const char *text, acd_text_look look);
bool acd_pen_write(acd_pen *pen, double x, double y, const char *text, acd_text_look look);

bool acd_pen_is_clear(const acd_pen *pen, acd_box box);

typedef enum { ACD_SOLID, ACD_DASHED, ACD_DOTTED, ACD_DASH_DOTTED, ACD_DASH_COUNT } acd_dash;

typedef struct {
    acd_rgb colour;
    double width;
    acd_dash dash;
    double transparency;
} acd_stroke;

void acd_pen_colour(const acd_pen *pen, acd_rgb colour, double opacity);
/* Strokes and clears Cairo's current path. */
void acd_pen_stroke(const acd_pen *pen, acd_stroke stroke);
void acd_pen_line(const acd_pen *pen, double x0, double y0, double x1, double y1,
                  acd_stroke stroke);
void acd_pen_fill_box(const acd_pen *pen, acd_box box, acd_rgb colour);
void acd_pen_frame_box(const acd_pen *pen, acd_box box, acd_stroke stroke);
void acd_pen_ring(const acd_pen *pen, double x, double y, double radius, acd_stroke stroke);
/* Of about the area of a disc of that radius. */
void acd_pen_marker(const acd_pen *pen, double x, double y, double radius, acd_marker marker,
                    acd_rgb colour);

/* For the community or known group that people know by this number; neutral for 0. */
acd_rgb acd_pen_numbered_colour(const acd_pen *pen, uint32_t number);
