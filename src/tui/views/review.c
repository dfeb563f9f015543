/* One suspect at a time, with what it takes to judge it, and a key for each verdict. */
#include "network/render.h"
#include "views.h"

#include "acd/shell/words.h"

#include <math.h>

enum {
    TEXT_WIDTH = 52,
    LEAST_PICTURE_WIDTH = 26,
    LABEL_WIDTH = 13,
    BAR_COLUMNS = 12,
    MOST_VALUES = 8
};

/* A suspect that was skipped or judged. Its verdict may still be on the way to the workspace. */
typedef struct {
    uint32_t a, b;
    bool judged, arrived;
} passed_pair;

typedef struct {
    const acd_nodes *nodes; /* that the pairs are of; retained */
    GArray *passed;
    bool went_back;      /* `shown` then stays, wherever it ranks */
    acd_selection shown; /* as last drawn */
    acd_job *job;
    const acd_excerpt *excerpt; /* retained */
    acd_network_widget network;
} review_state;

static const void *lay_out(const acd_job_input *input, const acd_progress *progress,
                           acd_error *error) {
    (void)progress;
    (void)error;
    return acd_neighbours_excerpt(input->objects[0], (uint32_t)input->numbers[0],
                                  (uint32_t)input->numbers[1], (uint32_t)input->numbers[2]);
}

static void *create(void) {
    review_state *view = ACD_NEW(review_state, 1);
    view->passed = g_array_new(FALSE, FALSE, sizeof(passed_pair));
    view->job = acd_job_new(lay_out);
    acd_network_widget_init(&view->network);
    return view;
}

static void destroy(void *state) {
    review_state *view = state;
    acd_network_widget_destroy(&view->network);
    acd_job_free(view->job);
    acd_release(view->excerpt);
    acd_release(view->nodes);
    g_array_unref(view->passed);
    free(view);
}

/* The links to pass over. One whose verdict was undone at the prompt comes up again. */
static GHashTable *passed_links(review_state *view, const acd_workspace *workspace) {
    GHashTable *links = g_hash_table_new(NULL, NULL);
    for (guint i = view->passed->len; i-- > 0;) {
        passed_pair *pair = &g_array_index(view->passed, passed_pair, i);
        const uint32_t link = acd_graph_find(workspace->graph, pair->a, pair->b);
        const bool marked =
            link != ACD_NO_LINK && acd_ranking_verdict(workspace->ranking, link) != ACD_MARK_CLEAR;
        pair->arrived |= marked;
        if (link == ACD_NO_LINK || (pair->arrived && !marked)) {
            g_array_remove_index(view->passed, i);
        } else {
            g_hash_table_add(links, &workspace->graph->links[link]);
        }
    }
    return links;
}

static uint32_t choose_suspect(review_state *view, const acd_workspace *workspace) {
    if (view->nodes != workspace->graph->nodes) {
        ACD_REPLACE(view->nodes, acd_retain(workspace->graph->nodes));
        g_array_set_size(view->passed, 0);
        view->went_back = false;
    }
    uint32_t link =
        view->went_back ? acd_selected_link(workspace->graph, view->shown) : ACD_NO_LINK;
    g_autoptr(GHashTable) passed = passed_links(view, workspace);
    const acd_ranking *ranking = workspace->ranking;
    for (uint32_t rank = 0; link == ACD_NO_LINK && rank < ranking->unmarked_count; rank++) {
        if (!g_hash_table_contains(passed, &workspace->graph->links[ranking->unmarked[rank]])) {
            link = ranking->unmarked[rank];
        }
    }
    view->shown = (acd_selection){0};
    if (link != ACD_NO_LINK) {
        acd_edge edges[2];
        acd_link_edges(workspace->graph, link, edges);
        view->shown = acd_pair_subject(edges[0].source, edges[0].target);
    }
    return link;
}

/* These draw from row y, and return the row after. */

static int draw_end(acd_canvas canvas, int y, const acd_workspace *workspace, uint32_t node) {
    const GPtrArray *attributes = workspace->graph->nodes->attributes;
    const int32_t community = workspace->communities->of_node[node];
    acd_draw_node(canvas, 0, y, workspace, node, ACD_BOLD);
    g_autoptr(GString) text =
        g_string_new(acd_counted(acd_degree(workspace->graph, node), "neighbour").text);
    if (community != ACD_NO_COMMUNITY) {
        g_string_append_printf(text, " · community %u (%s)",
                               workspace->communities->number[community],
                               acd_community_title(workspace, (uint32_t)community));
    }
    for (guint i = 0; i < MIN(attributes->len, MOST_VALUES); i++) {
        const acd_attribute *attribute = attributes->pdata[i];
        if (acd_attribute_value(attribute, node) && !g_str_equal(attribute->name, "id")) {
            g_string_append_printf(text, " · %s %s", attribute->name,
                                   acd_attribute_value(attribute, node));
        }
    }
    const acd_canvas below = acd_canvas_part(canvas, (acd_rect){2, y + 1, canvas.width - 2, 2});
    const int rows = acd_draw_wrapped(below, 0, ACD_ALIGN_LEFT, ACD_DIM, text->str);
    return y + 1 + MIN(rows, 2);
}

static int draw_edge(acd_canvas canvas, int y, const acd_graph *graph, uint32_t link) {
    acd_edge edges[2];
    const size_t ways = acd_link_edges(graph, link, edges);
    g_autoptr(GString) text = g_string_new(!graph->directed ? "↔"
                                           : ways == 2      ? "↔ returned"
                                                            : "↓ not returned");
    if (graph->weighted) {
        g_string_append_printf(text, " weight %g", edges[0].weight);
    }
    for (size_t i = 0; i < MIN(acd_edge_attribute_count(graph), MOST_VALUES); i++) {
        const acd_attribute *attribute = acd_edge_attribute_at(graph, i);
        if (acd_link_value(graph, attribute, link)) {
            g_string_append_printf(text, " · %s %s", attribute->name,
                                   acd_link_value(graph, attribute, link));
        }
    }
    if (g_str_equal(text->str, "↔")) {
        return y;
    }
    acd_draw_text(canvas, 2, y, ACD_ACCENT, text->str);
    return y + 1;
}

static void draw_bar(acd_canvas canvas, int axis, int y, double share) {
    const int length = (int)lround(fmin(fabs(share), 1) * BAR_COLUMNS);
    acd_draw_glyph(canvas, axis, y, acd_glyph(canvas, U'│', '|'), ACD_FAINT);
    acd_draw_fill(canvas, (acd_rect){share > 0 ? axis + 1 : axis - length, y, length, 1},
                  acd_glyph(canvas, U'▆', '#'),
                  ACD_STYLE(.ink = share > 0 ? ACD_INK_ANOMALY : ACD_INK_GOOD));
}

static int draw_causes(acd_canvas canvas, int y, const acd_workspace *workspace, uint32_t link) {
    const acd_ranking *ranking = workspace->ranking;
    const int x =
        acd_draw_format(canvas, 0, y, acd_ranking_flags(ranking, link) ? ACD_ANOMALY : ACD_BOLD,
                        "%s %s", acd_scores[workspace->score]->title,
                        acd_probability_text(acd_ranking_probability(ranking, link)).text);
    if (workspace->score != ACD_SCORE_Q) {
        acd_draw_format(canvas, x, y, ACD_DIM, " · Q %s",
                        acd_probability_text(
                            acd_posterior(&workspace->fit->params, workspace->fit->evidence[link]))
                            .text);
    }
    y++;
    const double full_bar = 6;
    for (acd_cause cause = 0; acd_workspace_has_causes(workspace) && cause < ACD_CAUSE_COUNT;
         cause++) {
        if (acd_workspace_uses_cause(workspace, cause)) {
            const double log_odds = acd_workspace_cause(workspace, link, cause);
            const int end = acd_draw_format(canvas, 2, y, ACD_PLAIN, "%-*s%+5.1f", LABEL_WIDTH - 1,
                                            acd_cause_names[cause], log_odds);
            draw_bar(canvas, end + 1 + BAR_COLUMNS, y++, log_odds / full_bar);
        }
    }
    return y;
}

static void draw_progress(acd_canvas canvas, int y, const acd_workspace *workspace) {
    const acd_review_tally tally = acd_marks_tally(workspace->marks);
    acd_draw_text(canvas, 0, y++, ACD_ACCENT, "- bad   + fine   → skip   ← back");
    if (tally.recent == 0) {
        acd_draw_wrapped(canvas, y, ACD_ALIGN_LEFT, ACD_DIM, "The blend learns from each verdict.");
        return;
    }
    const int x = acd_draw_format(canvas, 0, y, ACD_PLAIN, "%zu of the last %zu were bad ",
                                  tally.recent_bad, tally.recent);
    acd_draw_meter(acd_canvas_part(canvas, (acd_rect){x, y++, BAR_COLUMNS, 1}),
                   (double)tally.recent_bad / (double)tally.recent, ACD_INK_ANOMALY);
    if (!workspace->taught) {
        acd_draw_text(canvas, 0, y, ACD_DIM, "Only the blend learns: % switches to it.");
        return;
    }
    for (guint i = 0; i < workspace->taught->lessons->len; i++) {
        g_autofree char *lesson =
            g_strconcat("Learned: ", workspace->taught->lessons->pdata[i], ".", NULL);
        y += acd_draw_wrapped(canvas, y, ACD_ALIGN_LEFT, ACD_DIM, lesson);
    }
}

static void draw_neighbours(review_state *view, const acd_view_context *context,
                            acd_canvas canvas) {
    const acd_job_input input = {
        .numbers = {view->shown.node, view->shown.other, MAX(canvas.height - 2, 1)}};
    const acd_job_answer answer = acd_ask_about_workspace(view->job, context, input);
    ACD_REPLACE(view->excerpt, acd_retain(answer.value));
    if (view->excerpt && view->excerpt->ends[0] == view->shown.node &&
        view->excerpt->ends[1] == view->shown.other) {
        acd_view_context seen = *context;
        seen.selection = view->shown;
        acd_network_widget_draw(&view->network, &seen,
                                (acd_picture_options){ACD_WHOLE_PICTURE, .excerpt = view->excerpt},
                                canvas);
    }
}

static void draw(void *state, const acd_view_context *context, acd_canvas whole) {
    review_state *view = state;
    const acd_workspace *workspace = context->workspace;
    const uint32_t link = choose_suspect(view, workspace);
    if (link == ACD_NO_LINK) {
        acd_draw_notice(whole,
                        "Every edge has been judged or skipped.\nType marks to list the verdicts.");
        return;
    }
    const bool has_picture = whole.width >= TEXT_WIDTH + LEAST_PICTURE_WIDTH;
    const acd_canvas text = acd_canvas_part(
        whole, (acd_rect){1, 0, (has_picture ? TEXT_WIDTH : whole.width) - 2, whole.height});
    const int gap = whole.height >= 20;
    int y = draw_end(text, gap, workspace, view->shown.node);
    y = draw_edge(text, y, workspace->graph, link);
    y = draw_end(text, y, workspace, view->shown.other);
    y = draw_causes(text, y + 1, workspace, link);
    draw_progress(text, y + gap, workspace);
    if (has_picture) {
        draw_neighbours(view, context,
                        acd_canvas_part(whole, (acd_rect){TEXT_WIDTH, 0, whole.width - TEXT_WIDTH,
                                                          whole.height}));
    }
}

static void title(void *state, const acd_view_context *context, GString *text) {
    (void)state;
    const acd_marks *marks = context->workspace->marks;
    g_string_append_printf(text, "%s bad in %s", acd_count_text(acd_marks_tally(marks).bad).text,
                           acd_counted(acd_marks_count(marks), "verdict").text);
}

static const char *hints(void *state, const acd_view_context *context) {
    (void)state;
    (void)context;
    return "-\tbad\n+\tfine\n→\tskip\n←\tback\nEnter\texplain";
}

static acd_reaction give(const review_state *view, acd_verdict verdict) {
    g_autofree char *source = acd_node_word(view->nodes, view->shown.node);
    g_autofree char *target = acd_node_word(view->nodes, view->shown.other);
    return (acd_reaction){
        true, .command = g_strjoin(" ", "mark", source, target, acd_verdict_names[verdict], NULL)};
}

static acd_reaction key(void *state, acd_view_context *context, int pressed) {
    review_state *view = state;
    if (pressed == ACD_KEY_LEFT && view->passed->len > 0) {
        const passed_pair last = g_array_index(view->passed, passed_pair, view->passed->len - 1);
        g_array_set_size(view->passed, view->passed->len - 1);
        view->shown = acd_pair_subject(last.a, last.b);
        view->went_back = true;
        return last.judged ? give(view, ACD_MARK_CLEAR) : ACD_REDRAW;
    }
    if (view->shown.kind != ACD_SELECTED_PAIR) {
        return ACD_IGNORED;
    }
    if (pressed == ACD_KEY_ENTER) {
        return acd_explain(context->workspace, view->shown);
    }
    const bool judged = pressed == '-' || pressed == '+' || pressed == '=';
    if (!judged && pressed != ACD_KEY_RIGHT) {
        return ACD_IGNORED;
    }
    const passed_pair pair = {view->shown.node, view->shown.other, judged, false};
    g_array_append_val(view->passed, pair);
    view->went_back = false;
    return judged ? give(view, pressed == '-' ? ACD_MARK_BAD : ACD_MARK_FINE) : ACD_REDRAW;
}

const acd_view acd_review_view = {
    .name = "Review",
    .needs = ACD_SHOWS_FIT,
    .create = create,
    .destroy = destroy,
    .draw = draw,
    .title = title,
    .hints = hints,
    .key = key,
};
