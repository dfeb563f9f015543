/* Small things that many views draw or do. */
#pragma once

#include "acd/base/memory.h"
#include "acd/scene/conventions.h"
#include "acd/tui/view.h"

/* Unlike CLAMP, `low` wins when the range is empty. */
static inline int acd_within(int value, int low, int high) {
    return MAX(MIN(value, high), low);
}

static inline acd_rect acd_rows_of(acd_canvas canvas, int y, int height) {
    return (acd_rect){0, y, canvas.width, height};
}

static inline bool acd_has_shades(acd_canvas canvas) {
    return canvas.abilities.colours >= 256;
}

static inline gunichar acd_glyph(acd_canvas canvas, gunichar utf8, char ascii) {
    return canvas.abilities.utf8 ? utf8 : (gunichar)ascii;
}

/* What stands for a flagged edge in the key to a network. */
static inline gunichar acd_flag_glyph(acd_canvas canvas) {
    return canvas.abilities.display ? acd_glyph(canvas, U'━', '-') : acd_glyph(canvas, U'×', 'X');
}

/* The shape of the community with this number; a dot for 0. */
gunichar acd_marker_of(acd_canvas canvas, uint32_t number);
/* The marker in its colour, a space and the text. Returns the column after it. */
int acd_draw_marked(acd_canvas canvas, int x, int y, uint32_t number, acd_style style,
                    const char *text);
/* The same for a node of the workspace, which need not be fitted. */
int acd_draw_node(acd_canvas canvas, int x, int y, const acd_workspace *workspace, uint32_t node,
                  acd_style style);

/* A thin bar along the canvas's first row, filled to `fraction`. */
void acd_draw_meter(acd_canvas canvas, double fraction, acd_ink ink);
/* A title and a rule along row y; lit when keys go to what is below it. */
void acd_draw_section(acd_canvas canvas, int y, const char *title, bool lit);
/* In place of a value that a job has not delivered: its error, or how far it is. */
void acd_draw_waiting(acd_canvas canvas, acd_job_answer answer, const char *doing);

/* Whether node numbers of one workspace mean the same in the other. Either may be NULL. */
bool acd_same_nodes(const acd_workspace *a, const acd_workspace *b);
/* Asks a job whose first object is the workspace. A value for other nodes is withheld. */
acd_job_answer acd_ask_about_workspace(acd_job *job, const acd_view_context *context,
                                       acd_job_input input);

static inline acd_selection acd_node_subject(uint32_t node) {
    return (acd_selection){ACD_SELECTED_NODE, node, node, 0};
}

static inline acd_selection acd_pair_subject(uint32_t node, uint32_t other) {
    return (acd_selection){ACD_SELECTED_PAIR, node, other, 0};
}

static inline bool acd_selection_holds(acd_selection selection, uint32_t node) {
    return selection.kind != ACD_SELECTED_NOTHING &&
           (selection.node == node || selection.other == node);
}

/* The same node, or the same pair either way round. */
bool acd_same_subject(acd_selection a, acd_selection b);
void acd_select(acd_view_context *context, acd_selection subject);
/* The selected pair's link, or ACD_NO_LINK. */
uint32_t acd_selected_link(const acd_graph *graph, acd_selection selection);
/* Its place in the ranking. O(log links). */
uint32_t acd_rank_of_link(const acd_ranking *ranking, uint32_t link);

/* Runs `explain` on the node or pair. */
acd_reaction acd_explain(const acd_workspace *workspace, acd_selection subject);

/* The step that an arrow means, with Shift or without. False for any other key. */
bool acd_arrow_step(int key, int *dx, int *dy);
/* The mouse as a part of the canvas sees it. */
acd_mouse acd_mouse_within(acd_mouse mouse, acd_rect part);
