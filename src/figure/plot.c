/* Curves on axes, with error bands and a legend. */
#include "chart.h"

#include "acd/scene/axis.h"

#include <math.h>

#define MOST_MARKED_POINTS 30
#define MOST_POINTS 2000
#define INSET 8.0 /* keeps the first and last markers off the frame */

typedef struct {
    acd_pen *pen;
    acd_box box;
    acd_axis x, y;
} frame;

static double across(const frame *f, double x) {
    return f->box.x + INSET + acd_axis_fraction(&f->x, x) * (f->box.width - 2 * INSET);
}

static double upward(const frame *f, double y) {
    return f->box.y + (1 - CLAMP(acd_axis_fraction(&f->y, y), 0, 1)) * f->box.height;
}

static frame draw_axes(acd_pen *pen, acd_box box, const acd_plot *plot, bool y_title) {
    const acd_text_look title = {.align = ACD_ALIGN_MIDDLE, .size = box.height < 220 ? 12 : 13};
    acd_text_look tick = {.size = 11.5, .align = ACD_ALIGN_END, .colour = &pen->muted};
    acd_cut_top(&box, 7);
    acd_cut_bottom(&box, 40);
    frame f = {pen, box, .y = acd_plot_y_axis(plot, (size_t)CLAMP(box.height / 36 + 1, 3, 8))};
    double widest = 0;
    for (size_t i = 0; i < f.y.tick_count; i++) {
        widest = fmax(widest, acd_pen_measure(pen, f.y.labels[i].text, tick));
    }
    acd_cut_left(&f.box, widest + (y_title ? 32 : 8));
    acd_cut_right(&f.box, 10);
    f.x = acd_plot_x_axis(plot, (size_t)CLAMP(f.box.width / 55, 3, 11));

    const double bottom = f.box.y + f.box.height;
    const double right = f.box.x + f.box.width;
    const acd_stroke rule = {.colour = pen->faint, .width = 0.8};
    const acd_stroke edge = {.colour = pen->muted, .width = 1};
    tick.optional = true;
    for (size_t i = 0; i < f.y.tick_count; i++) {
        const double y = upward(&f, f.y.ticks[i]);
        acd_pen_line(pen, f.box.x, y, right, y, rule);
        acd_pen_write(pen, f.box.x - 7, y, f.y.labels[i].text, tick);
    }
    tick.align = ACD_ALIGN_MIDDLE;
    for (size_t i = 0; i < f.x.tick_count; i++) {
        const double x = across(&f, f.x.ticks[i]);
        acd_pen_line(pen, x, bottom, x, bottom + 4, edge);
        acd_pen_write(pen, x, bottom + 14, f.x.labels[i].text, tick);
    }
    acd_pen_line(pen, f.box.x, bottom, right, bottom, edge);

    acd_text_look label = title;
    label.room = f.box.width;
    acd_pen_write(pen, f.box.x + f.box.width / 2, bottom + 32, plot->x_label, label);
    if (y_title) {
        label.turned = true;
        label.room = f.box.height;
        acd_pen_write(pen, box.x + 8, f.box.y + f.box.height / 2, plot->y_label, label);
    }
    return f;
}

/* The points that can be drawn, thinned evenly if there are very many. */
static GArray *drawable_points(const frame *f, const acd_series *series) {
    GArray *points = g_array_new(FALSE, FALSE, sizeof(acd_plot_point));
    const guint count = series->points->len;
    const guint stride = count / MOST_POINTS + 1;
    for (guint i = 0; i < count; i++) {
        acd_plot_point point = g_array_index(series->points, acd_plot_point, i);
        if (isfinite(point.y) && isfinite(across(f, point.x)) &&
            (i % stride == 0 || i + 1 == count)) {
            point.spread = isfinite(point.spread) ? point.spread : 0;
            g_array_append_val(points, point);
        }
    }
    return points;
}

static acd_legend_entry key_of(const acd_pen *pen, const acd_plot *plot, guint index) {
    const acd_series *series = plot->series->pdata[index];
    const guint count = series->points->len;
    if (g_str_equal(series->name, "chance")) {
        return (acd_legend_entry){.shape = ACD_LEGEND_LINE,
                                  .stroke = {pen->muted, 1.2, ACD_DASHED, 0}};
    }
    const bool marked = count <= MOST_MARKED_POINTS;
    return (acd_legend_entry){.shape = marked ? ACD_LEGEND_SERIES : ACD_LEGEND_LINE,
                              .stroke = {acd_community_colour(index, pen->background), 2,
                                         marked ? ACD_SOLID : (acd_dash)(index % ACD_DASH_COUNT),
                                         0},
                              .marker = acd_community_marker(index)};
}

static void draw_band(const frame *f, const GArray *points, acd_rgb colour) {
    for (guint step = 0; step < 2 * points->len; step++) {
        const bool upper = step < points->len;
        const acd_plot_point point =
            g_array_index(points, acd_plot_point, upper ? step : 2 * points->len - 1 - step);
        cairo_line_to(f->pen->cairo, across(f, point.x),
                      upward(f, point.y + (upper ? point.spread : -point.spread)));
    }
    acd_pen_colour(f->pen, colour, 0.16);
    cairo_fill(f->pen->cairo);
}

static void draw_curve(const frame *f, const GArray *points, acd_legend_entry key) {
    for (guint i = 0; i < points->len; i++) {
        const acd_plot_point point = g_array_index(points, acd_plot_point, i);
        cairo_line_to(f->pen->cairo, across(f, point.x), upward(f, point.y));
    }
    acd_pen_stroke(f->pen, key.stroke);
    for (guint i = 0; key.shape == ACD_LEGEND_SERIES && i < points->len; i++) {
        const acd_plot_point point = g_array_index(points, acd_plot_point, i);
        const double x = across(f, point.x);
        if (points->len == 1) {
            acd_pen_line(f->pen, x, upward(f, point.y - point.spread), x,
                         upward(f, point.y + point.spread), key.stroke);
        }
        acd_pen_marker(f->pen, x, upward(f, point.y), CLAMP(f->box.width / 130, 1.8, 3.6),
                       key.marker, key.stroke.colour);
    }
}

static bool has_bands(const acd_plot *plot) {
    for (guint s = 0; s < plot->series->len; s++) {
        const acd_series *series = plot->series->pdata[s];
        for (guint i = 0; i < series->points->len; i++) {
            if (g_array_index(series->points, acd_plot_point, i).spread > 0) {
                return true;
            }
        }
    }
    return false;
}

acd_box acd_draw_plot(acd_pen *pen, acd_box box, const acd_plot *plot) {
    const acd_stroke ring = {.colour = pen->anomaly, .width = 2};
    const bool banded = has_bands(plot);
    if (plot->series->len > 1 || plot->mark_label || banded) {
        g_autoptr(GArray) legend = acd_legend_new();
        for (guint s = 0; s < plot->series->len; s++) {
            const acd_series *series = plot->series->pdata[s];
            acd_legend_add(legend, key_of(pen, plot, s), "%s", series->name);
        }
        if (plot->mark_label) {
            acd_legend_add(legend, (acd_legend_entry){.shape = ACD_LEGEND_RING, .stroke = ring},
                           "%s", plot->mark_label);
        }
        if (banded) {
            const acd_rgb shade = acd_colour_mix(pen->paper, pen->muted, 0.25);
            acd_legend_add(legend,
                           (acd_legend_entry){.shape = ACD_LEGEND_PATCH, .stroke.colour = shade},
                           "error band");
        }
        acd_draw_legend(pen, &box, legend);
    }
    /* A small plot's heading names its y axis. */
    const frame f = draw_axes(pen, box, plot, box.height >= 220);
    for (int layer = banded ? 0 : 1; layer < 2; layer++) {
        for (guint s = 0; s < plot->series->len; s++) {
            g_autoptr(GArray) points = drawable_points(&f, plot->series->pdata[s]);
            if (layer == 0) {
                draw_band(&f, points, key_of(pen, plot, s).stroke.colour);
            } else {
                draw_curve(&f, points, key_of(pen, plot, s));
            }
        }
    }
    if (plot->mark_label && isfinite(across(&f, plot->mark.x)) && isfinite(plot->mark.y)) {
        acd_pen_ring(pen, across(&f, plot->mark.x), upward(&f, plot->mark.y), 7, ring);
    }
    return (acd_box){f.box.x + INSET, f.box.y, f.box.width - 2 * INSET, f.box.height};
}
