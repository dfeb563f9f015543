/* How the fit went: the objective, μ and π by iteration, the affinity, and any diagnosis. */
#include "../widgets/plotter.h"
#include "../widgets/table_widget.h"
#include "views.h"

#include "acd/model/diagnosis.h"
#include "acd/scene/trace.h"
#include "acd/workspace/tables.h"

#include <float.h>

#define NEGLIGIBLE 1e-6
enum { LEAST_PLOT_HEIGHT = 7, LEAST_PLOT_WIDTH = 24 };

/* Shared. */
typedef struct {
    const acd_plot *traces[ACD_TRACE_COUNT];
    const acd_table_model *affinity;
    size_t finding_count;
    acd_finding findings[ACD_SYMPTOM_COUNT];
} fit_report;

typedef struct {
    acd_table_widget widget;
    acd_rect table;
    acd_job *job;
    acd_image_widget images[ACD_TRACE_COUNT];
} fit_state;

static double largest_affinity(const acd_params *params, size_t row) {
    double largest = DBL_MIN;
    for (size_t k = 0; k < params->communities; k++) {
        largest = MAX(largest, params->w[row * params->communities + k]);
    }
    return largest;
}

/* The diagonal stands out in its community's colour, and what is as good as 0 recedes. */
static void paint_affinity(const acd_shown_cell *cell, acd_canvas canvas) {
    const acd_workspace *workspace = cell->model->workspace;
    const uint32_t count = workspace->communities->count;
    const bool diagonal = cell->column == cell->model->table->column_count - count + cell->row;
    const acd_style own = {.ink = acd_community_ink(workspace->communities->number[cell->row])};
    acd_short_text buffer;
    const bool zero =
        cell->value.kind != ACD_CELL_REAL ||
        cell->value.real < NEGLIGIBLE * largest_affinity(&workspace->fit->params, cell->row);
    acd_draw_field(canvas, 0, 0, canvas.width, ACD_ALIGN_RIGHT,
                   zero       ? ACD_FAINT
                   : diagonal ? own
                              : ACD_PLAIN,
                   zero ? "0" : acd_cell_text(cell->value, cell->decimals, &buffer));
}

static void paint_within(const acd_shown_cell *cell, acd_canvas canvas) {
    const acd_workspace *workspace = cell->model->workspace;
    const size_t count = workspace->communities->count;
    double largest = 0;
    for (size_t k = 0; k < count; k++) {
        largest = MAX(largest, workspace->fit->params.w[k * count + k]);
    }
    acd_draw_meter(canvas, workspace->fit->params.w[cell->row * count + cell->row] / largest,
                   acd_community_ink(workspace->communities->number[cell->row]));
}

/* The columns of the affinity table before its matrix, then the matrix's diagonal. */
static acd_cell diagonal_cell(const void *source, size_t row, size_t column) {
    const acd_table *full = source;
    const size_t leading = full->column_count - full->row_count;
    return acd_table_cell(full, row, column < leading ? column : leading + row);
}

static acd_table *diagonal_of(const acd_table *full) {
    const size_t leading = full->column_count - full->row_count;
    g_autofree acd_column *columns = ACD_COPY(acd_column, full->columns, leading + 1);
    columns[leading] = (acd_column){"within", "within", 0};
    return acd_table_lazy(columns, leading + 1, full->row_count, diagonal_cell, full);
}

static acd_table_model *list_affinity(const acd_workspace *workspace) {
    const bool diagonal = workspace->fit->params.diagonal;
    ACD_HELD const acd_table *full = acd_affinity_table(workspace);
    ACD_HELD const acd_table *table = diagonal ? diagonal_of(full) : acd_retain(full);
    acd_table_model *model = acd_table_model_new(workspace, table, NULL);
    acd_table_model_show(model, "community",
                         (acd_shown_column){"", acd_paint_community, .wanted = 5});
    acd_table_model_show(model, "group", (acd_shown_column){.spare = 1, .dim = true});
    acd_table_model_show(model, "size", (acd_shown_column){.spare = 1, .dim = true});
    if (diagonal) {
        acd_table_model_show(model, "within", (acd_shown_column){0});
        acd_table_model_show(model, "within",
                             (acd_shown_column){"", paint_within, 6, 40, .spare = 2});
        return model;
    }
    for (size_t i = table->column_count - workspace->communities->count; i < table->column_count;
         i++) {
        acd_table_model_show(model, table->columns[i].key,
                             (acd_shown_column){.paint = paint_affinity, .spare = 1});
    }
    return model;
}

static void clear_report(void *object) {
    fit_report *report = object;
    for (int kind = 0; kind < ACD_TRACE_COUNT; kind++) {
        acd_release(report->traces[kind]);
    }
    acd_release(report->affinity);
}

static const void *report_on(const acd_job_input *input, const acd_progress *progress,
                             acd_error *error) {
    (void)progress;
    (void)error;
    const acd_workspace *workspace = input->objects[0];
    fit_report *report = ACD_SHARED(fit_report, clear_report);
    for (int kind = 0; kind < ACD_TRACE_COUNT; kind++) {
        report->traces[kind] = acd_trace_plot(workspace->fit, kind);
    }
    report->affinity = list_affinity(workspace);
    if (!workspace->provisional) {
        report->finding_count = acd_diagnose(workspace->fit, workspace->graph, report->findings);
    }
    return report;
}

static void *create(void) {
    fit_state *view = ACD_NEW(fit_state, 1);
    acd_table_widget_init(&view->widget);
    view->job = acd_job_new(report_on);
    for (int kind = 0; kind < ACD_TRACE_COUNT; kind++) {
        view->images[kind] = acd_plot_image_new();
    }
    return view;
}

static void destroy(void *state) {
    fit_state *view = state;
    acd_table_widget_destroy(&view->widget);
    acd_job_free(view->job);
    for (int kind = 0; kind < ACD_TRACE_COUNT; kind++) {
        acd_image_widget_destroy(&view->images[kind]);
    }
    free(view);
}

/* Returns the rows taken. */
static int draw_findings(const fit_report *report, bool brief, acd_canvas canvas) {
    const acd_style warning = {.ink = ACD_INK_WARNING, .bold = true};
    const acd_canvas text =
        acd_canvas_part(canvas, (acd_rect){3, 0, canvas.width - 4, canvas.height});
    int y = 0;
    for (size_t i = 0; i < report->finding_count; i++) {
        acd_draw_glyph(canvas, 1, y, '!', warning);
        acd_draw_text(text, 0, y++, warning, report->findings[i].headline);
        if (!brief) {
            y += acd_draw_wrapped(text, y, ACD_ALIGN_LEFT, ACD_PLAIN, report->findings[i].advice);
        }
    }
    return y;
}

/* The objective, with μ and π beside it where there is room. */
static void draw_traces(fit_state *view, const acd_view_context *context, const fit_report *report,
                        acd_canvas canvas) {
    const bool stacked =
        canvas.height >= 2 * LEAST_PLOT_HEIGHT && canvas.width >= 2 * LEAST_PLOT_WIDTH;
    acd_rect areas[ACD_TRACE_COUNT] = {acd_rows_of(canvas, 0, canvas.height)};
    if (stacked) {
        const int split = canvas.width * 3 / 5;
        const int half = canvas.height / 2;
        areas[ACD_TRACE_OBJECTIVE].width = split;
        areas[ACD_TRACE_MU] = (acd_rect){split, 0, canvas.width - split, half};
        areas[ACD_TRACE_PI] = (acd_rect){split, half, canvas.width - split, canvas.height - half};
    } else if (canvas.width >= 3 * LEAST_PLOT_WIDTH) {
        const int small = MAX(canvas.width / 4, LEAST_PLOT_WIDTH - 2);
        areas[ACD_TRACE_OBJECTIVE].width -= 2 * small;
        areas[ACD_TRACE_MU] = (acd_rect){canvas.width - 2 * small, 0, small, canvas.height};
        areas[ACD_TRACE_PI] = (acd_rect){canvas.width - small, 0, small, canvas.height};
    }
    for (int kind = 0; kind < ACD_TRACE_COUNT; kind++) {
        if (areas[kind].width > 0 && areas[kind].height > 0) {
            acd_plot_draw(&view->images[kind], context, report->traces[kind], ACD_NO_READING,
                          acd_canvas_part(canvas, areas[kind]));
        }
    }
}

static void draw(void *state, const acd_view_context *context, acd_canvas canvas) {
    fit_state *view = state;
    const acd_job_answer answer = acd_ask_about_workspace(view->job, context, (acd_job_input){0});
    const fit_report *report = answer.value;
    view->table = (acd_rect){0};
    if (!report) {
        acd_draw_waiting(canvas, answer, "Looking at the fit");
        return;
    }
    const int top = draw_findings(report, context->compact, canvas);
    const int room = canvas.height - top;
    const int most = context->compact ? 0 : MIN(room * 2 / 5 + 1, room - LEAST_PLOT_HEIGHT);
    const int rows = most >= 3 ? MIN((int)report->affinity->row_count + 2, most) : 0;
    draw_traces(view, context, report,
                acd_canvas_part(canvas, acd_rows_of(canvas, top, room - rows)));
    if (rows > 0) {
        view->table = acd_rows_of(canvas, canvas.height - rows + 1, rows - 1);
        acd_draw_section(canvas, view->table.y - 1,
                         report->affinity->workspace->fit->params.diagonal
                             ? "Affinity (0 between communities)"
                             : "Affinity",
                         false);
        acd_table_widget_draw(&view->widget, report->affinity, context,
                              acd_canvas_part(canvas, view->table),
                              report->affinity->row_count >= (size_t)view->table.height);
    }
}

static void title(void *state, const acd_view_context *context, GString *text) {
    (void)state;
    const acd_fit *fit = context->workspace->fit;
    const char *outcome = fit->converged ? "converged in" : "stopped after";
    g_string_append_printf(text, "%s %s", context->workspace->provisional ? "running:" : outcome,
                           acd_counted(fit->iterations, "iteration").text);
    if (!context->compact) {
        g_string_append_printf(text, " · objective %.2f · %s engine", fit->objective,
                               acd_engine_names[fit->settings.engine]);
    }
}

static const char *hints(void *state, const acd_view_context *context) {
    (void)context;
    const fit_state *view = state;
    return view->table.height > 0 ? "Arrows\tscroll the affinity" : "";
}

static acd_reaction key(void *state, acd_view_context *context, int pressed) {
    fit_state *view = state;
    return view->table.height > 0 ? acd_table_widget_key(&view->widget, context, pressed)
                                  : ACD_IGNORED;
}

static acd_reaction mouse(void *state, acd_view_context *context, acd_mouse event) {
    fit_state *view = state;
    return acd_rect_holds(view->table, event.x, event.y)
               ? acd_table_widget_mouse(&view->widget, context,
                                        acd_mouse_within(event, view->table))
               : ACD_IGNORED;
}

const acd_view acd_fit_view = {
    .name = "Fit",
    .needs = ACD_SHOWS_FIT,
    .create = create,
    .destroy = destroy,
    .draw = draw,
    .title = title,
    .hints = hints,
    .key = key,
    .mouse = mouse,
};
