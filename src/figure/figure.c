/* A figure's size, title and file format. The view's own plan draws the rest. */
#include "page.h"
#include "svg_text.h"

#include "acd/base/text.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>
#include <string.h>

#define PAGE_AREA (960.0 * 600.0) /* in the pen's units, whatever the shape */
#define PIXELS_PER_POINT 2.0
#define MARGIN 26.0
#define NARROWEST 0.5
#define WIDEST 3.0
/* With more, most cells of a heatmap hold an edge, and a log scale darkens them all. */
#define MOST_LINKS_ON_LOG_SCALE 30000

const char *const acd_figure_format_names[] = {"svg", "png", "pdf", NULL};

bool acd_figure_format_of(const char *path, acd_figure_format *format, acd_error *error) {
    const char *dot = strrchr(path, '.');
    for (int i = 0; dot && acd_figure_format_names[i]; i++) {
        if (g_ascii_strcasecmp(dot + 1, acd_figure_format_names[i]) == 0) {
            *format = (acd_figure_format)i;
            return true;
        }
    }
    return acd_fail(error, "%s: a figure's name must end in .svg, .png or .pdf", path);
}

acd_figure_request acd_figure_request_default(const acd_workspace *workspace, acd_view_id view) {
    const bool dense = workspace->graph && workspace->graph->link_count > MOST_LINKS_ON_LOG_SCALE;
    return (acd_figure_request){.workspace = workspace,
                                .view = view,
                                .background = ACD_ON_LIGHT,
                                .labels = ACD_FIGURE_AUTO_LABELS,
                                .heat_scale = dense ? ACD_HEAT_LINEAR : ACD_HEAT_LOG};
}

static void clear_figure(void *object) {
    g_byte_array_unref(((acd_figure *)object)->bytes);
}

static bool choose_size(acd_figure *figure, const acd_figure_request *request, double aspect,
                        acd_error *error) {
    int width = request->width;
    if (width == 0) {
        width = request->height > 0
                    ? (int)fmin(round(request->height * aspect), ACD_FIGURE_MOST_PIXELS)
                    : 20 * (int)lround(sqrt(PAGE_AREA * aspect) / 10);
    }
    figure->width = width;
    figure->height = request->height > 0 ? request->height : (int)lround(width / aspect);
    const double shape = (double)figure->width / figure->height;
    if (shape < NARROWEST || shape > WIDEST) {
        return acd_fail(error,
                        "a figure of %d × %d is too %s to hold its labels; keep the width between "
                        "half the height and three times the height",
                        figure->width, figure->height, shape > 1 ? "flat" : "narrow");
    }
    return true;
}

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned length) {
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *new_surface(const acd_figure *figure, acd_figure_format format,
                                    const char *title) {
    if (format == ACD_FIGURE_PNG) {
        return cairo_image_surface_create(CAIRO_FORMAT_RGB24, figure->width, figure->height);
    }
    if (format == ACD_FIGURE_SVG) {
        cairo_surface_t *surface = cairo_svg_surface_create_for_stream(
            append_bytes, figure->bytes, figure->width, figure->height);
        cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
        return surface;
    }
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        append_bytes, figure->bytes, figure->width / PIXELS_PER_POINT,
        figure->height / PIXELS_PER_POINT);
    g_autofree char *printable = acd_text_printable(title, false);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, printable);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "acd " ACD_VERSION);
    /* Without a date, the same commands write the same file. */
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
    return surface;
}

/* "105 nodes · 441 edges · K = 3 · μ = 0.037 · π = 0.25". Ends in free(). */
static char *describe(const acd_workspace *workspace) {
    GString *line = g_string_new(NULL);
    const acd_graph *graph = workspace->graph;
    if (graph) {
        g_string_printf(
            line, "%s · %s", acd_counted(graph->node_count, "node").text,
            acd_counted(graph->edge_count, graph->directed ? "directed edge" : "edge").text);
    }
    if (workspace->fit) {
        const acd_params *params = &workspace->fit->params;
        g_string_append_printf(line, " · K = %u", params->communities);
        if (workspace->fit->settings.cd) {
            g_string_append(line, " · plain community detection (μ = 0)");
        } else {
            g_string_append_printf(line, " · μ = %.3g · π = %.3g", params->mu, params->pi);
        }
    }
    return g_string_free(line, FALSE);
}

static void draw_title(const acd_page *page, acd_box *box, const char *title) {
    acd_pen *pen = page->pen;
    if (!*title) {
        return;
    }
    acd_text_look look = {.size = 21, .bold = true};
    look.size =
        fmax(15, look.size * fmin(1, 0.99 * box->width / acd_pen_measure(pen, title, look)));
    look.room = box->width;
    acd_pen_write(pen, box->x, box->y + 10, title, look);
    /* An experiment's curves come from many fits, and perhaps other graphs. */
    const bool about_workspace = page->request->view != ACD_VIEW_PLOT || !page->workspace->plot;
    g_autofree char *detail = about_workspace ? describe(page->workspace) : g_strdup("");
    if (*detail) {
        acd_pen_write(pen, box->x, box->y + 34, detail,
                      (acd_text_look){.colour = &pen->muted, .room = box->width});
    }
    acd_cut_top(box, *detail ? 58 : 38);
}

static bool finish(acd_figure *figure, cairo_surface_t *surface, const acd_page *page,
                   const char *title) {
    const acd_figure_format format = page->request->format;
    cairo_status_t status = cairo_status(page->pen->cairo);
    if (status == CAIRO_STATUS_SUCCESS && format == ACD_FIGURE_PNG) {
        status = cairo_surface_write_to_png_stream(surface, append_bytes, figure->bytes);
    }
    cairo_surface_finish(surface);
    status = status == CAIRO_STATUS_SUCCESS ? cairo_surface_status(surface) : status;
    if (status != CAIRO_STATUS_SUCCESS) {
        return acd_fail(page->error, "cannot draw the figure: %s", cairo_status_to_string(status));
    }
    if (format == ACD_FIGURE_SVG) {
        acd_svg_add_text(figure->bytes, page->pen, title);
    }
    figure->lacks_glyphs = page->pen->lacks_glyphs;
    return true;
}

acd_figure *acd_figure_draw(const acd_figure_request *request, const acd_progress *progress,
                            acd_error *error) {
    acd_figure_plan plan;
    if (!acd_plan_figure(request, &plan, error)) {
        return NULL;
    }
    g_autofree char *own_title = plan.title;
    const char *title = request->title ? request->title : own_title;
    ACD_HELD acd_figure *figure = ACD_SHARED(acd_figure, clear_figure);
    figure->bytes = g_byte_array_new();
    if (!choose_size(figure, request, plan.aspect, error) ||
        !acd_progress_step(progress, "drawing", 0, error)) {
        return NULL;
    }
    const double pixels = sqrt((double)figure->width * figure->height / PAGE_AREA);
    cairo_surface_t *surface = new_surface(figure, request->format, title);
    acd_pen pen =
        acd_pen_new(surface, request->format == ACD_FIGURE_PDF ? pixels / PIXELS_PER_POINT : pixels,
                    request->background);
    pen.pixels_per_unit = pixels;

    const acd_page page = {&pen, request->workspace, request, progress, error};
    acd_box box = {MARGIN, MARGIN - 4, figure->width / pixels - 2 * MARGIN,
                   figure->height / pixels - 2 * MARGIN + 12};
    draw_title(&page, &box, title);
    const bool drawn = plan.draw(&page, box) && finish(figure, surface, &page, title);
    acd_pen_destroy(&pen);
    cairo_surface_destroy(surface);
    return drawn ? acd_retain(figure) : NULL;
}
