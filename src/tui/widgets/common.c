#include "common.h"

#include "acd/scene/palette.h"
#include "acd/shell/words.h"

#include <math.h>

gunichar acd_marker_of(acd_canvas canvas, uint32_t number) {
    if (number == 0) {
        return acd_glyph(canvas, U'·', '.');
    }
    const acd_marker marker = acd_community_marker(number - 1);
    return g_utf8_get_char(acd_marker_glyph(marker, !canvas.abilities.utf8));
}

int acd_draw_marked(acd_canvas canvas, int x, int y, uint32_t number, acd_style style,
                    const char *text) {
    acd_draw_glyph(canvas, x, y, acd_marker_of(canvas, number),
                   ACD_STYLE(.ink = acd_community_ink(number)));
    return acd_draw_text(canvas, x + 2, y, style, text);
}

int acd_draw_node(acd_canvas canvas, int x, int y, const acd_workspace *workspace, uint32_t node,
                  acd_style style) {
    const uint32_t number =
        workspace->communities ? acd_community_number(workspace->communities, node) : 0;
    return acd_draw_marked(canvas, x, y, number, style,
                           acd_node_name(workspace->graph->nodes, node));
}

void acd_draw_meter(acd_canvas canvas, double fraction, acd_ink ink) {
    const long halves = lround(2 * canvas.width * fmin(fmax(fraction, 0), 1));
    for (int x = 0; x < canvas.width; x++) {
        if (x < halves / 2) {
            acd_draw_glyph(canvas, x, 0, acd_glyph(canvas, U'━', '='), ACD_STYLE(.ink = ink));
        } else if (x < (halves + 1) / 2) {
            acd_draw_glyph(canvas, x, 0, acd_glyph(canvas, U'╸', '-'), ACD_STYLE(.ink = ink));
        }
    }
}

void acd_draw_section(acd_canvas canvas, int y, const char *title, bool lit) {
    const acd_style style = ACD_STYLE(.ink = lit ? ACD_INK_ACCENT : ACD_INK_PLAIN, .bold = true);
    const int end = acd_draw_text(canvas, 1, y, style, title) + 1;
    const gunichar rule = lit ? acd_glyph(canvas, U'━', '=') : acd_glyph(canvas, U'─', '-');
    acd_draw_fill(canvas, (acd_rect){end, y, canvas.width - end - 1, 1}, rule, ACD_FAINT);
}

void acd_draw_waiting(acd_canvas canvas, acd_job_answer answer, const char *doing) {
    if (answer.fresh && answer.error) {
        acd_draw_notice(canvas, answer.error);
        return;
    }
    g_autofree char *text = answer.fraction > 0 && answer.fraction < 1
                                ? g_strdup_printf("%s… %.0f%%", doing, 100 * answer.fraction)
                                : g_strdup_printf("%s…", doing);
    acd_draw_notice(canvas, text);
}

bool acd_same_nodes(const acd_workspace *a, const acd_workspace *b) {
    return a && b && a->graph && b->graph && a->graph->nodes == b->graph->nodes;
}

acd_job_answer acd_ask_about_workspace(acd_job *job, const acd_view_context *context,
                                       acd_job_input input) {
    input.objects[0] = context->workspace;
    acd_job_answer answer = acd_job_ask(job, context->background, &input);
    if (answer.value && !acd_same_nodes(answer.input->objects[0], context->workspace)) {
        answer.value = NULL;
    }
    return answer;
}

bool acd_same_subject(acd_selection a, acd_selection b) {
    return a.kind == b.kind && acd_selection_holds(a, b.node) && acd_selection_holds(a, b.other);
}

void acd_select(acd_view_context *context, acd_selection subject) {
    subject.serial = context->selection.serial + 1;
    context->selection = subject;
}

uint32_t acd_selected_link(const acd_graph *graph, acd_selection selection) {
    return selection.kind == ACD_SELECTED_PAIR
               ? acd_graph_find(graph, selection.node, selection.other)
               : ACD_NO_LINK;
}

uint32_t acd_rank_of_link(const acd_ranking *ranking, uint32_t link) {
    const double evidence = ranking->evidence[link];
    uint32_t low = 0;
    uint32_t high = ranking->link_count - 1;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        const uint32_t other = ranking->order[middle];
        if (ranking->evidence[other] > evidence ||
            (ranking->evidence[other] == evidence && other < link)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

acd_reaction acd_explain(const acd_workspace *workspace, acd_selection subject) {
    if (subject.kind == ACD_SELECTED_NOTHING) {
        return ACD_IGNORED;
    }
    g_autofree char *first = acd_node_word(workspace->graph->nodes, subject.node);
    g_autofree char *second = subject.kind == ACD_SELECTED_PAIR
                                  ? acd_node_word(workspace->graph->nodes, subject.other)
                                  : NULL;
    return (acd_reaction){true, .command = g_strjoin(" ", "explain", first, second, NULL)};
}

bool acd_arrow_step(int key, int *dx, int *dy) {
    *dx = (key == ACD_KEY_RIGHT || key == ACD_KEY_SHIFT_RIGHT) -
          (key == ACD_KEY_LEFT || key == ACD_KEY_SHIFT_LEFT);
    *dy = (key == ACD_KEY_DOWN || key == ACD_KEY_SHIFT_DOWN) -
          (key == ACD_KEY_UP || key == ACD_KEY_SHIFT_UP);
    return *dx != 0 || *dy != 0;
}

acd_mouse acd_mouse_within(acd_mouse mouse, acd_rect part) {
    mouse.x -= part.x;
    mouse.y -= part.y;
    return mouse;
}
