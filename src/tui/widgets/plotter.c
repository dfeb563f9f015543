#include "plotter.h"

#include "captions.h"
#include "dots.h"

#include "acd/scene/axis.h"

#include <math.h>
#include <string.h>

enum { LAYER_GUIDE = 1, LAYER_BAND, LAYER_CURVE };
enum {
    COLUMNS_PER_TICK = 11,
    ROWS_PER_TICK = 3,
    COLUMNS_PER_MARKER = 4,
    LEAST_IMAGE_ROWS = 7,
    MOST_STEPS = 60,
    MOST_Y_TICKS = 11
};

typedef struct {
    const acd_plot *plot;
    acd_axis x, y;
    acd_canvas canvas; /* of the curves alone */
    acd_dots *dots;
} chart;

static const acd_series *series_of(const acd_plot *plot, guint index) {
    return plot->series->pdata[index];
}

static acd_plot_point point_of(const acd_series *series, guint index) {
    return g_array_index(series->points, acd_plot_point, index);
}

static int readings_of(const acd_plot *plot) {
    return plot->series->len > 0 ? (int)series_of(plot, 0)->points->len : 0;
}

/* The axes run from the middle of the first cell to the middle of the last, where ticks are. */
static acd_spot spot_of(const chart *drawn, double x, double y) {
    const double across = acd_axis_fraction(&drawn->x, x) * (drawn->canvas.width - 1);
    const double down = (1 - acd_axis_fraction(&drawn->y, y)) * (drawn->canvas.height - 1);
    return (acd_spot){(across + 0.5) * ACD_DOTS_ACROSS - 0.01, (down + 0.5) * ACD_DOTS_DOWN - 0.01};
}

static void draw_at(const chart *drawn, acd_spot spot, gunichar glyph, acd_style style) {
    if (acd_dots_hold(drawn->dots, spot)) {
        acd_draw_glyph(drawn->canvas, (int)spot.x / ACD_DOTS_ACROSS, (int)spot.y / ACD_DOTS_DOWN,
                       glyph, style);
    }
}

/* A stipple, offset by series so that overlapping bands both show. */
static void trace_band(const chart *drawn, acd_plot_point a, acd_plot_point b, guint index) {
    const acd_spot top[] = {spot_of(drawn, a.x, a.y + a.spread),
                            spot_of(drawn, b.x, b.y + b.spread)};
    const acd_spot bottom[] = {spot_of(drawn, a.x, a.y - a.spread),
                               spot_of(drawn, b.x, b.y - b.spread)};
    if (!isfinite(top[0].x + top[1].x + top[0].y + top[1].y + bottom[0].y + bottom[1].y)) {
        return;
    }
    const acd_dot_pen pen = {ACD_STYLE(.ink = acd_community_ink(index + 1)), LAYER_BAND, '.', 0};
    const int last = (int)fmin(fmax(top[0].x, top[1].x), drawn->dots->width);
    for (int x = (int)fmax(fmin(top[0].x, top[1].x), 0); x <= last; x++) {
        const double span = top[1].x - top[0].x;
        const double along = span == 0 ? 0 : CLAMP((x - top[0].x) / span, 0, 1);
        const double from = fmax(top[0].y + along * (top[1].y - top[0].y), 0);
        const double to =
            fmin(bottom[0].y + along * (bottom[1].y - bottom[0].y), drawn->dots->height);
        for (int y = (int)from; y <= to; y++) {
            if ((x + (int)index) % 2 == 0 && (y + x) % 4 == (int)index % 2) {
                acd_dots_set(drawn->dots, (acd_spot){x, y}, pen);
            }
        }
    }
}

static void trace_series(const chart *drawn, guint index) {
    const acd_series *series = series_of(drawn->plot, index);
    const acd_dot_pen pen = {ACD_STYLE(.ink = acd_community_ink(index + 1), .bold = true),
                             LAYER_CURVE, 0, 0};
    for (guint i = 0; i < series->points->len; i++) {
        const acd_plot_point to = point_of(series, i);
        const bool joined = i > 0 && !isnan(point_of(series, i - 1).y);
        const acd_plot_point from = joined ? point_of(series, i - 1) : to;
        if (from.spread > 0 || to.spread > 0) {
            trace_band(drawn, from, to, index);
        }
        acd_dots_line(drawn->dots, spot_of(drawn, from.x, from.y), spot_of(drawn, to.x, to.y), pen);
    }
}

/* On every point of a sparse series; now and then on a dense one, if there is another to tell it
 * from. */
static void draw_markers(const chart *drawn, guint index) {
    const acd_series *series = series_of(drawn->plot, index);
    const guint count = series->points->len;
    const bool sparse =
        count * COLUMNS_PER_MARKER <= (guint)drawn->canvas.width + COLUMNS_PER_MARKER;
    if (!sparse && drawn->plot->series->len == 1) {
        return;
    }
    const guint stride = sparse ? 1 : 1 + count / 8;
    for (guint i = index % stride; i < count; i += stride) {
        const acd_plot_point point = point_of(series, i);
        draw_at(drawn, spot_of(drawn, point.x, point.y), acd_marker_of(drawn->canvas, index + 1),
                ACD_STYLE(.ink = acd_community_ink(index + 1)));
    }
}

static void trace_guide(const chart *drawn, double x, acd_style style) {
    const double across = spot_of(drawn, x, drawn->y.low).x;
    acd_dots_line(drawn->dots, (acd_spot){across, 0}, (acd_spot){across, drawn->dots->height},
                  (acd_dot_pen){style, LAYER_GUIDE, ':', 2});
}

static gunichar mark_glyph(acd_canvas canvas) {
    return acd_glyph(canvas, U'◉', '@');
}

static void draw_curves(const chart *drawn, int reading) {
    const acd_plot *plot = drawn->plot;
    if (plot->mark_label) {
        trace_guide(drawn, plot->mark.x, ACD_FAINT);
    }
    if (reading != ACD_NO_READING) {
        trace_guide(drawn, point_of(series_of(plot, 0), reading).x, ACD_ACCENT);
    }
    for (guint index = plot->series->len; index-- > 0;) {
        trace_series(drawn, index);
    }
    acd_dots_draw(drawn->dots, drawn->canvas);
    for (guint index = plot->series->len; index-- > 0;) {
        draw_markers(drawn, index);
    }
    if (plot->mark_label) {
        draw_at(drawn, spot_of(drawn, plot->mark.x, plot->mark.y), mark_glyph(drawn->canvas),
                ACD_STYLE(.ink = ACD_INK_ANOMALY, .bold = true));
    }
}

static void draw_axes(const chart *drawn, acd_rect curves, acd_canvas canvas) {
    const int left = curves.x - 1;
    const int bottom = curves.y + curves.height;
    acd_draw_fill(canvas, (acd_rect){left, curves.y, 1, curves.height},
                  acd_glyph(canvas, U'│', '|'), ACD_FAINT);
    acd_draw_fill(canvas, (acd_rect){curves.x, bottom, curves.width, 1},
                  acd_glyph(canvas, U'─', '-'), ACD_FAINT);
    acd_draw_glyph(canvas, left, bottom, acd_glyph(canvas, U'└', '+'), ACD_FAINT);
    int last = -1;
    for (size_t i = 0; i < drawn->y.tick_count; i++) {
        const int y = (int)spot_of(drawn, drawn->x.low, drawn->y.ticks[i]).y / ACD_DOTS_DOWN;
        if (y != last) {
            acd_draw_glyph(canvas, left, curves.y + y, acd_glyph(canvas, U'┤', '+'), ACD_FAINT);
            acd_draw_field(canvas, 0, curves.y + y, left, ACD_ALIGN_RIGHT, ACD_DIM,
                           drawn->y.labels[i].text);
        }
        last = y;
    }
    int free_from = 0;
    for (size_t i = 0; i < drawn->x.tick_count; i++) {
        const int x =
            curves.x + (int)spot_of(drawn, drawn->x.ticks[i], drawn->y.low).x / ACD_DOTS_ACROSS;
        const int width = acd_measure(canvas, drawn->x.labels[i].text);
        const int start = acd_within(x - width / 2, 0, canvas.width - width);
        acd_draw_glyph(canvas, x, bottom, acd_glyph(canvas, U'┬', '+'), ACD_FAINT);
        if (start >= free_from) {
            free_from =
                acd_draw_text(canvas, start, bottom + 1, ACD_DIM, drawn->x.labels[i].text) + 1;
        }
    }
}

static char *series_label(const acd_series *series, int reading) {
    if (reading == ACD_NO_READING || reading >= (int)series->points->len ||
        isnan(point_of(series, reading).y)) {
        return g_strdup(series->name);
    }
    const acd_plot_point point = point_of(series, reading);
    return point.spread > 0 ? g_strdup_printf("%s %.4g ± %.2g", series->name, point.y, point.spread)
                            : g_strdup_printf("%s %.4g", series->name, point.y);
}

static GArray *legend_for(const acd_plot *plot, int reading, acd_canvas canvas) {
    GArray *legend = acd_captions_new();
    if (reading != ACD_NO_READING) {
        g_autofree char *text =
            g_strdup_printf("%s %.4g:", plot->x_label, point_of(series_of(plot, 0), reading).x);
        acd_captions_add(legend, 0, ACD_DIM, text, text);
    }
    for (guint i = 0; i < plot->series->len; i++) {
        if (plot->series->len > 1 || reading != ACD_NO_READING) {
            g_autofree char *text = series_label(series_of(plot, i), reading);
            acd_captions_add(legend, acd_marker_of(canvas, i + 1),
                             ACD_STYLE(.ink = acd_community_ink(i + 1)), text, text);
        }
    }
    if (plot->mark_label) {
        acd_captions_add(legend, mark_glyph(canvas),
                         ACD_STYLE(.ink = ACD_INK_ANOMALY, .bold = true), plot->mark_label,
                         plot->mark_label);
    }
    return legend;
}

/* Ticks an equal number of rows apart read best, so this may give up a few rows of `height`. */
static acd_axis even_y_axis(const acd_plot *plot, int *height) {
    const int most = MIN(3 + *height / ROWS_PER_TICK, MOST_Y_TICKS);
    const acd_axis finest = acd_plot_y_axis(plot, most);
    for (int ticks = most; ticks >= MAX(most / 2, 3); ticks--) {
        const acd_axis axis = acd_plot_y_axis(plot, ticks);
        const int unused = (*height - 1) % MAX((int)axis.tick_count - 1, 1);
        if (unused <= MIN((*height + 2) / 8, 2) && 2 * axis.tick_count > finest.tick_count &&
            axis.high - axis.low < 1.2 * (finest.high - finest.low)) {
            *height -= unused;
            return axis;
        }
    }
    return finest;
}

static acd_rect draw_in_cells(const acd_plot *plot, int reading, acd_canvas canvas) {
    g_autoptr(GArray) legend = legend_for(plot, reading, canvas);
    const int legend_rows = acd_captions_height(legend, canvas, MIN(canvas.height / 6, 4));
    const bool x_named_below = canvas.height >= 12;
    acd_rect curves = {.y = 1, .height = MAX(canvas.height - 3 - x_named_below - legend_rows, 1)};

    chart drawn = {plot, .y = even_y_axis(plot, &curves.height)};
    for (size_t i = 0; i < drawn.y.tick_count; i++) {
        const int width = acd_measure(canvas, drawn.y.labels[i].text);
        curves.x = MAX(curves.x, width + 2);
    }
    curves.width = MAX(canvas.width - curves.x - 1, 1);
    drawn.x = acd_plot_x_axis(plot, (size_t)MIN(2 + curves.width / COLUMNS_PER_TICK, 12));
    drawn.canvas = acd_canvas_part(canvas, curves);
    g_auto(acd_dots) dots = acd_dots_over(drawn.canvas);
    drawn.dots = &dots;
    draw_axes(&drawn, curves, canvas);
    draw_curves(&drawn, reading);

    int end = acd_draw_text(canvas, 1, 0, ACD_BOLD, plot->title);
    if (!strcasestr(plot->title, plot->y_label)) {
        end = acd_draw_format(canvas, end + 2, 0, ACD_DIM, "↑ %s", plot->y_label);
    }
    if (x_named_below) {
        acd_draw_field(canvas, curves.x, curves.y + curves.height + 2, curves.width,
                       ACD_ALIGN_CENTRE, ACD_DIM, plot->x_label);
    } else if (end + acd_measure(canvas, plot->x_label) + 5 < canvas.width) {
        acd_draw_format(canvas, end + 1, 0, ACD_DIM, "by %s", plot->x_label);
    }
    acd_captions_draw(
        legend,
        acd_canvas_part(canvas, acd_rows_of(canvas, canvas.height - legend_rows, legend_rows)));
    return curves;
}

static const void *paint(const acd_job_input *input, const acd_progress *progress,
                         acd_error *error) {
    (void)progress;
    (void)error;
    double span[2];
    acd_image *image =
        acd_image_job_finish(input, acd_raster_of_plot(acd_image_job_spec(input), input->objects[0],
                                                       input->numbers[0], span));
    const int cell = image->display->cell_width;
    image->curves =
        (acd_rect){(int)span[0] / cell, 0, (int)(span[1] - span[0]) / cell + 1, image->rows};
    return image;
}

acd_image_widget acd_plot_image_new(void) {
    return acd_image_widget_new(paint);
}

acd_rect acd_plot_draw(acd_image_widget *image, const acd_view_context *context,
                       const acd_plot *plot, int reading, acd_canvas canvas) {
    reading = reading < readings_of(plot) ? reading : ACD_NO_READING;
    if (!acd_shows_pixels(canvas) || canvas.height < LEAST_IMAGE_ROWS) {
        return draw_in_cells(plot, reading, canvas);
    }
    /* The image has its own key, so these rows hold only the values that are being read. */
    const bool reads = reading != ACD_NO_READING;
    g_autoptr(GArray) legend = legend_for(plot, reading, canvas);
    const int rows = reads ? acd_captions_height(legend, canvas, MIN(canvas.height / 6, 4)) : 0;
    acd_draw_text(canvas, 1, 0, ACD_BOLD, plot->title);
    acd_captions_draw(legend,
                      acd_canvas_part(canvas, acd_rows_of(canvas, canvas.height - rows, rows)));
    const acd_job_input input = {{plot}, {reads ? point_of(series_of(plot, 0), reading).x : NAN}};
    acd_image_widget_draw(
        image, context, input,
        acd_canvas_part(canvas, acd_rows_of(canvas, 1, canvas.height - 1 - rows)));
    return image->shown ? image->shown->curves : (acd_rect){0};
}

bool acd_plot_reading_key(const acd_plot *plot, int *reading, int key) {
    const int last = readings_of(plot) - 1;
    const int stride = 1 + last / MOST_STEPS;
    const bool unread = *reading == ACD_NO_READING;
    if (key == ACD_KEY_ESCAPE && !unread) {
        *reading = ACD_NO_READING;
    } else if (key == ACD_KEY_HOME || (key == ACD_KEY_RIGHT && unread)) {
        *reading = MIN(0, last);
    } else if (key == ACD_KEY_END || (key == ACD_KEY_LEFT && unread)) {
        *reading = last;
    } else if (key == ACD_KEY_LEFT || key == ACD_KEY_RIGHT) {
        *reading = MIN(MAX(*reading + (key == ACD_KEY_LEFT ? -stride : stride), 0), last);
    } else {
        return false;
    }
    return true;
}

int acd_plot_reading_at(const acd_plot *plot, acd_rect curves, int x) {
    const acd_axis axis = acd_plot_x_axis(plot, 2);
    const double wanted = (double)(x - curves.x) / MAX(curves.width - 1, 1);
    int nearest = ACD_NO_READING;
    double least = INFINITY;
    for (int i = 0; i < readings_of(plot); i++) {
        const double away =
            fabs(acd_axis_fraction(&axis, point_of(series_of(plot, 0), i).x) - wanted);
        if (away < least) {
            least = away;
            nearest = i;
        }
    }
    return nearest;
}
