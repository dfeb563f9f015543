#include "pen.h"

#include "acd/base/text.h"

#include <math.h>
#include <stdlib.h>

#define LONGEST_TEXT 300 /* characters; more never fit on a page */
#define BASELINE 0.36    /* below the middle line, as a share of the text's size */
#define TEXT_GAP 2.0

static void clear_written(void *written) {
    free(((acd_written *)written)->text);
}

/* Unhinted, so that text takes the same room in every format and at every size. */
static PangoLayout *new_layout(PangoFontMap *fonts) {
    PangoContext *context = pango_font_map_create_context(fonts);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);
    PangoLayout *layout = pango_layout_new(context);
    g_object_unref(context);
    pango_layout_set_auto_dir(layout, FALSE);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    return layout;
}

static acd_pen new_pen(cairo_surface_t *surface, double scale, acd_background background,
                       acd_rgb paper, PangoFontMap *fonts) {
    const bool dark = background == ACD_ON_DARK;
    acd_pen pen = {.cairo = cairo_create(surface),
                   .layout = new_layout(fonts),
                   .background = background,
                   .paper = paper,
                   .ink = dark ? (acd_rgb){0xee, 0xee, 0xf0} : (acd_rgb){0x1c, 0x1f, 0x26},
                   .anomaly = acd_anomaly_colour(background),
                   .written = g_array_new(FALSE, FALSE, sizeof(acd_written))};
    pen.muted = acd_colour_mix(pen.paper, pen.ink, 0.68);
    pen.faint = acd_colour_mix(pen.paper, pen.ink, 0.12);
    g_array_set_clear_func(pen.written, clear_written);
    acd_pen_colour(&pen, pen.paper, 1);
    cairo_paint(pen.cairo);
    cairo_scale(pen.cairo, scale, scale);
    cairo_set_line_join(pen.cairo, CAIRO_LINE_JOIN_ROUND);
    return pen;
}

acd_pen acd_pen_new(cairo_surface_t *surface, double scale, acd_background background) {
    g_autoptr(PangoFontMap) fonts = pango_cairo_font_map_new();
    return new_pen(surface, scale, background, acd_paper_colour(background), fonts);
}

acd_pen acd_pen_for_screen(cairo_surface_t *surface, double scale, acd_background background,
                           acd_rgb paper) {
    acd_pen pen = new_pen(surface, scale, background, paper, pango_cairo_font_map_get_default());
    pen.pixels_per_unit = scale;
    return pen;
}

void acd_pen_destroy(acd_pen *pen) {
    g_object_unref(pen->layout);
    cairo_destroy(pen->cairo);
    g_array_unref(pen->written);
}

static double size_of(acd_text_look look) {
    return look.size > 0 ? look.size : ACD_TEXT_BODY;
}

double acd_pen_measure(acd_pen *pen, const char *text, acd_text_look look) {
    PangoFontDescription *font = pango_font_description_new();
    pango_font_description_set_family_static(font, look.monospace ? "DejaVu Sans Mono,monospace"
                                                                  : ACD_FIGURE_FONTS);
    pango_font_description_set_weight(font,
                                      look.bold ? PANGO_WEIGHT_SEMIBOLD : PANGO_WEIGHT_NORMAL);
    pango_font_description_set_absolute_size(font, size_of(look) * PANGO_SCALE);
    pango_layout_set_font_description(pen->layout, font);
    pango_font_description_free(font);

    g_autofree char *printable = acd_text_printable(text, false);
    if (g_utf8_strlen(printable, -1) > LONGEST_TEXT) {
        *g_utf8_offset_to_pointer(printable, LONGEST_TEXT) = '\0';
    }
    pango_layout_set_text(pen->layout, printable, -1);
    pango_layout_set_width(pen->layout, look.room > 0 ? (int)ceil(look.room * PANGO_SCALE) : -1);
    int width = 0;
    pango_layout_get_size(pen->layout, &width, NULL);
    return (double)width / PANGO_SCALE;
}

acd_box acd_pen_text_box(acd_pen *pen, double x, double y, const char *text, acd_text_look look) {
    const double length = acd_pen_measure(pen, text, look);
    const double before = length * (int)look.align / 2;
    const double height = 1.1 * size_of(look);
    return look.turned ? (acd_box){x - height / 2, y + before - length, height, length}
                       : (acd_box){x - before, y - height / 2, length, height};
}

bool acd_pen_is_clear(const acd_pen *pen, acd_box box) {
    const acd_box padded = {box.x - TEXT_GAP, box.y - TEXT_GAP / 2, box.width + 2 * TEXT_GAP,
                            box.height + TEXT_GAP};
    for (guint i = 0; i < pen->written->len; i++) {
        if (acd_boxes_meet(padded, g_array_index(pen->written, acd_written, i).box)) {
            return false;
        }
    }
    return true;
}

bool acd_pen_write(acd_pen *pen, double x, double y, const char *text, acd_text_look look) {
    const acd_box box = acd_pen_text_box(pen, x, y, text, look);
    if (look.optional && !acd_pen_is_clear(pen, box)) {
        return false;
    }
    cairo_t *cairo = pen->cairo;
    if (look.backed) {
        acd_pen_colour(pen, pen->paper, 0.78);
        cairo_rectangle(cairo, box.x - 1.5, box.y, box.width + 3, box.height + 1);
        cairo_fill(cairo);
    }
    cairo_save(cairo);
    cairo_translate(cairo, look.turned ? x : box.x, look.turned ? box.y + box.height : y);
    cairo_rotate(cairo, look.turned ? -G_PI / 2 : 0);
    cairo_move_to(cairo, 0, BASELINE * size_of(look));
    acd_pen_colour(pen, look.colour ? *look.colour : pen->ink, 1);
    pango_cairo_show_layout_line(cairo, pango_layout_get_line_readonly(pen->layout, 0));
    cairo_restore(cairo);
    cairo_new_path(cairo);

    pen->lacks_glyphs |= pango_layout_get_unknown_glyphs_count(pen->layout) > 0;
    const acd_written written = {g_strdup(pango_layout_get_text(pen->layout)), box, size_of(look),
                                 look.turned};
    g_array_append_val(pen->written, written);
    return true;
}

void acd_pen_colour(const acd_pen *pen, acd_rgb colour, double opacity) {
    cairo_set_source_rgba(pen->cairo, colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0,
                          opacity);
}

void acd_pen_stroke(const acd_pen *pen, acd_stroke stroke) {
    static const struct {
        int count;
        double lengths[4];
    } patterns[ACD_DASH_COUNT] = {{0, {0}}, {2, {3, 1.8}}, {2, {1, 1.4}}, {4, {4, 1.4, 1, 1.4}}};
    double lengths[4];
    for (size_t i = 0; i < G_N_ELEMENTS(lengths); i++) {
        lengths[i] = patterns[stroke.dash].lengths[i] * fmax(stroke.width, 1.2);
    }
    cairo_set_dash(pen->cairo, lengths, patterns[stroke.dash].count, 0);
    cairo_set_line_width(pen->cairo, stroke.width);
    acd_pen_colour(pen, stroke.colour, 1 - stroke.transparency);
    cairo_stroke(pen->cairo);
}

void acd_pen_line(const acd_pen *pen, double x0, double y0, double x1, double y1,
                  acd_stroke stroke) {
    cairo_move_to(pen->cairo, x0, y0);
    cairo_line_to(pen->cairo, x1, y1);
    acd_pen_stroke(pen, stroke);
}

void acd_pen_fill_box(const acd_pen *pen, acd_box box, acd_rgb colour) {
    acd_pen_colour(pen, colour, 1);
    cairo_rectangle(pen->cairo, box.x, box.y, box.width, box.height);
    cairo_fill(pen->cairo);
}

void acd_pen_frame_box(const acd_pen *pen, acd_box box, acd_stroke stroke) {
    cairo_rectangle(pen->cairo, box.x, box.y, box.width, box.height);
    acd_pen_stroke(pen, stroke);
}

void acd_pen_ring(const acd_pen *pen, double x, double y, double radius, acd_stroke stroke) {
    cairo_arc(pen->cairo, x, y, radius, 0, 2 * G_PI);
    acd_pen_stroke(pen, stroke);
}

/* Corners lie at `outer`, and for a star every other one at `inner`. */
static void trace_polygon(cairo_t *cairo, double x, double y, int corners, double turn,
                          double outer, double inner) {
    for (int i = 0; i < corners; i++) {
        const double angle = 2 * G_PI * (turn + (double)i / corners);
        const double reach = i % 2 ? inner : outer;
        cairo_line_to(cairo, x + reach * sin(angle), y - reach * cos(angle));
    }
    cairo_close_path(cairo);
}

void acd_pen_marker(const acd_pen *pen, double x, double y, double radius, acd_marker marker,
                    acd_rgb colour) {
    static const struct {
        int corners;
        double turn, outer, inner;
    } polygons[ACD_MARKER_COUNT] = {[ACD_MARKER_SQUARE] = {4, 0.125, 1.25, 1.25},
                                    [ACD_MARKER_TRIANGLE] = {3, 0, 1.35, 1.35},
                                    [ACD_MARKER_DIAMOND] = {4, 0, 1.25, 1.25},
                                    [ACD_MARKER_WEDGE] = {3, 0.5, 1.35, 1.35},
                                    [ACD_MARKER_STAR] = {10, 0, 1.45, 0.62}};
    if (marker == ACD_MARKER_CIRCLE) {
        cairo_arc(pen->cairo, x, y, radius, 0, 2 * G_PI);
    } else if (marker == ACD_MARKER_PLUS) {
        cairo_rectangle(pen->cairo, x - 1.2 * radius, y - 0.4 * radius, 2.4 * radius, 0.8 * radius);
        cairo_rectangle(pen->cairo, x - 0.4 * radius, y - 1.2 * radius, 0.8 * radius, 2.4 * radius);
    } else {
        trace_polygon(pen->cairo, x, y, polygons[marker].corners, polygons[marker].turn,
                      radius * polygons[marker].outer, radius * polygons[marker].inner);
    }
    acd_pen_colour(pen, colour, 1);
    cairo_fill(pen->cairo);
}

acd_rgb acd_pen_numbered_colour(const acd_pen *pen, uint32_t number) {
    return number == 0 ? acd_neutral_colour(pen->background)
                       : acd_community_colour(number - 1, pen->background);
}
