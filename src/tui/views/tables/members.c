/* The table of each node's shares. */
#include "models.h"

#include "acd/base/numbers.h"

enum { NODE, SHARE, OUT_SHARE, IN_SHARE, COMMUNITY, TITLE, GROUP, DIFFERS, DEGREE, COLUMN_COUNT };
enum { BAR_LEAST = 10, BAR_WANTED = 40, SIDE_WANTED = 20, NAMED_SHARES = 3, SHARE_WIDTH = 8 };
#define LEAST_NAMED_SHARE 0.05

static const acd_column columns[COLUMN_COUNT] = {
    [NODE] = {"node", "node", 0},
    [SHARE] = {"largest share", "membership", 2},
    [OUT_SHARE] = {"out", "out", 2},
    [IN_SHARE] = {"in", "in", 2},
    [COMMUNITY] = {"community", "shares", 0},
    [TITLE] = {"title", "community", 0},
    [GROUP] = {"group", "known", 0},
    [DIFFERS] = {"mismatch", "≠", 0},
    [DEGREE] = {"degree", "degree", 0},
};

static double *shares_of(const acd_workspace *workspace, uint32_t node, acd_side side) {
    double *shares = ACD_NEW(double, workspace->communities->count);
    acd_shares(workspace->fit, workspace->communities, node, side, shares);
    return shares;
}

static acd_cell largest_share(const acd_workspace *workspace, uint32_t node, acd_side side) {
    g_autofree double *shares = shares_of(workspace, node, side);
    double largest = 0;
    for (uint32_t k = 0; k < workspace->communities->count; k++) {
        largest = fmax(largest, shares[k]);
    }
    return acd_real_cell(largest > 0 ? largest : NAN);
}

static bool differs_from_known(const acd_workspace *workspace, uint32_t node) {
    const int32_t community = workspace->communities->of_node[node];
    return workspace->truth && community != ACD_NO_COMMUNITY &&
           workspace->truth->of_node[node] != ACD_NO_GROUP &&
           workspace->truth->of_node[node] != workspace->communities->group[community];
}

static acd_cell member_cell(const void *source, size_t row, size_t column) {
    const acd_workspace *workspace = source;
    const uint32_t node = (uint32_t)row;
    const uint32_t number = acd_community_number(workspace->communities, node);
    switch (column) {
    case NODE:
        return acd_text_cell(acd_node_name(workspace->graph->nodes, node));
    case SHARE:
        return largest_share(workspace, node, ACD_SIDE_BOTH);
    case OUT_SHARE:
        return largest_share(workspace, node, ACD_SIDE_OUT);
    case IN_SHARE:
        return largest_share(workspace, node, ACD_SIDE_IN);
    case COMMUNITY:
        return number > 0 ? acd_integer_cell(number) : acd_text_cell(NULL);
    case TITLE:
        return acd_text_cell(
            number > 0
                ? acd_community_title(workspace, (uint32_t)workspace->communities->of_node[node])
                : NULL);
    case GROUP:
        return acd_text_cell(acd_group_name_of(workspace->truth, node));
    case DIFFERS:
        return acd_flag_cell(differs_from_known(workspace, node));
    default:
        return acd_integer_cell(acd_degree(workspace->graph, node));
    }
}

/* With few colours the bar is made of markers, so that its parts can still be told apart. */
static void paint_stack(const acd_shown_cell *cell, acd_canvas canvas, acd_side side) {
    const acd_workspace *workspace = cell->model->workspace;
    if (cell->value.kind == ACD_CELL_EMPTY) {
        const char *why = acd_why_no_community(workspace->graph, (uint32_t)cell->row);
        acd_draw_text(canvas, 0, 0, ACD_FAINT, side == ACD_SIDE_BOTH ? why : "");
        return;
    }
    g_autofree double *shares = shares_of(workspace, (uint32_t)cell->row, side);
    const bool solid = acd_has_shades(canvas) && canvas.abilities.utf8;
    double reached = 0;
    int x = 0;
    for (uint32_t k = 0; k < workspace->communities->count; k++) {
        reached += shares[k];
        const uint32_t number = workspace->communities->number[k];
        for (; x < lround(reached * canvas.width); x++) {
            acd_draw_glyph(canvas, x, 0, solid ? U'▆' : acd_marker_of(canvas, number),
                           ACD_STYLE(.ink = acd_community_ink(number)));
        }
    }
}

static void paint_both(const acd_shown_cell *cell, acd_canvas canvas) {
    paint_stack(cell, canvas, ACD_SIDE_BOTH);
}

static void paint_out(const acd_shown_cell *cell, acd_canvas canvas) {
    paint_stack(cell, canvas, ACD_SIDE_OUT);
}

static void paint_in(const acd_shown_cell *cell, acd_canvas canvas) {
    paint_stack(cell, canvas, ACD_SIDE_IN);
}

/* The largest few in figures, as many as fit. */
static void paint_shares(const acd_shown_cell *cell, acd_canvas canvas) {
    const acd_workspace *workspace = cell->model->workspace;
    const uint32_t count = workspace->communities->count;
    g_autofree double *shares = shares_of(workspace, (uint32_t)cell->row, ACD_SIDE_BOTH);
    for (int x = 0; x + SHARE_WIDTH - 2 <= canvas.width; x += SHARE_WIDTH - 1) {
        uint32_t largest = 0;
        for (uint32_t k = 1; k < count; k++) {
            largest = shares[k] > shares[largest] ? k : largest;
        }
        if (shares[largest] <= (x == 0 ? 0 : LEAST_NAMED_SHARE)) {
            return;
        }
        acd_short_text percent;
        g_snprintf(percent.text, sizeof percent.text, "%3.0f%%", 100 * shares[largest]);
        acd_draw_marked(canvas, x, 0, workspace->communities->number[largest],
                        x == 0 ? ACD_PLAIN : ACD_DIM, percent.text);
        shares[largest] = 0;
    }
}

static void paint_title(const acd_shown_cell *cell, acd_canvas canvas) {
    const acd_workspace *workspace = cell->model->workspace;
    const int32_t community = workspace->communities->of_node[cell->row];
    if (community != ACD_NO_COMMUNITY) {
        g_autofree char *caption = acd_community_caption(workspace, (uint32_t)community);
        acd_draw_text(
            canvas, 0, 0,
            ACD_STYLE(.ink = acd_community_ink(workspace->communities->number[community])),
            caption);
    }
}

static void paint_group(const acd_shown_cell *cell, acd_canvas canvas) {
    const acd_workspace *workspace = cell->model->workspace;
    if (cell->value.kind == ACD_CELL_TEXT) {
        const bool differs = differs_from_known(workspace, (uint32_t)cell->row);
        acd_draw_marked(canvas, 0, 0, (uint32_t)workspace->truth->of_node[cell->row] + 1,
                        differs ? ACD_STYLE(.ink = ACD_INK_WARNING) : ACD_DIM, cell->value.text);
    }
}

static void paint_differs(const acd_shown_cell *cell, acd_canvas canvas) {
    if (cell->value.flag) {
        acd_draw_glyph(canvas, 0, 0, acd_glyph(canvas, U'≠', '!'),
                       ACD_STYLE(.ink = ACD_INK_WARNING, .bold = true));
    }
}

static acd_selection node_of_row(const acd_table_model *model, size_t row) {
    (void)model;
    return acd_node_subject((uint32_t)row);
}

static size_t row_of_node(const acd_table_model *model, acd_selection selection) {
    (void)model;
    return selection.node;
}

/* Beside the known groups, whose names the titles mostly repeat, it is the first to give way. */
static void show_titles(acd_table_model *model) {
    const acd_workspace *workspace = model->workspace;
    size_t widest = 1;
    for (uint32_t k = 0; k < MIN(workspace->communities->count, 1000); k++) {
        g_autofree char *caption = acd_community_caption(workspace, k);
        widest = MAX(widest, acd_text_width(caption));
    }
    acd_table_model_show(model, "title",
                         (acd_shown_column){NULL, paint_title, 12, (int)MIN(widest, 24),
                                            .spare = workspace->truth ? 6 : 2});
}

static void show_groups(acd_table_model *model, const acd_groups *truth) {
    size_t widest = 1;
    for (uint32_t group = 0; group < MIN(truth->count, 1000); group++) {
        widest = MAX(widest, acd_text_width(truth->names[group]));
    }
    acd_table_model_show(model, "mismatch",
                         (acd_shown_column){NULL, paint_differs, .wanted = 1, .spare = 1});
    acd_table_model_show(
        model, "group",
        (acd_shown_column){NULL, paint_group, 8, 2 + (int)MIN(widest, 24), .spare = 2});
}

acd_table_model *acd_list_members(const acd_workspace *workspace) {
    ACD_HELD const acd_table *table =
        acd_table_lazy(columns, COLUMN_COUNT, workspace->graph->node_count, member_cell, workspace);
    acd_table_model *model = acd_table_model_new(workspace, table, NULL);
    model->subject = node_of_row;
    model->row_of = row_of_node;
    const int named = (int)MIN(workspace->communities->count, NAMED_SHARES);
    acd_table_model_show_names(model, "node", NULL, acd_paint_first_node);
    acd_table_model_show(model, "degree", (acd_shown_column){.spare = 5, .dim = true});
    acd_table_model_show(model, "largest share",
                         (acd_shown_column){NULL, paint_both, BAR_LEAST, .wanted = BAR_WANTED});
    acd_table_model_show(model, "community",
                         (acd_shown_column){NULL, paint_shares, SHARE_WIDTH - 2,
                                            named * (SHARE_WIDTH - 1) - 1, .spare = 4,
                                            .grain = SHARE_WIDTH - 1});
    if (workspace->graph->directed) {
        acd_table_model_show(model, "out",
                             (acd_shown_column){NULL, paint_out, 8, SIDE_WANTED, .spare = 3});
        acd_table_model_show(
            model, "in",
            (acd_shown_column){NULL, paint_in, 8, SIDE_WANTED, .spare = 3, .paired = true});
    }
    show_titles(model);
    if (workspace->truth) {
        show_groups(model, workspace->truth);
    }

    return model;
}
