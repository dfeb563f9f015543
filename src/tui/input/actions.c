#include "actions.h"

#include "../pages.h"
#include "acd/base/memory.h"
#include "acd/shell/words.h"
#include "prompt.h"

static bool may_write_a_file(const char *text) {
    static const char *const writers[] = {"save", "export", "source", NULL};
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    bool writes = false;
    for (char **line = lines; *line; line++) {
        g_autoptr(GPtrArray) statements = acd_split_line(*line, NULL);
        for (guint i = 0; i < statements->len; i++) {
            const GArray *words = statements->pdata[i];
            writes |= g_strv_contains(writers, g_array_index(words, acd_word, 0).text);
        }
    }
    return writes;
}

uint64_t acd_submit(acd_explorer *explorer, const char *text) {
    acd_offers_put_off(&explorer->autosave); /* the user has gone on to other work */
    explorer->last_ticket = acd_worker_run(explorer->worker, text);
    if (may_write_a_file(text)) {
        explorer->last_write_ticket = explorer->last_ticket;
    }
    return explorer->last_ticket;
}

bool acd_react(acd_explorer *explorer, acd_reaction reaction) {
    g_autofree char *command = reaction.command;
    if (command && reaction.unfinished) {
        explorer->focus = ACD_NO_PAGE;
        acd_prompt_paste(command);
    } else if (command) {
        acd_submit(explorer, command);
    }
    return reaction.redraw || command;
}

void acd_show_view(acd_explorer *explorer, acd_view_id view) {
    if (view == ACD_VIEW_RESULT) {
        explorer->cover = ACD_VIEW_RESULT;
        return;
    }
    explorer->cover = ACD_NO_PAGE;
    explorer->view = view;
}

void acd_choose_view(acd_explorer *explorer, acd_view_id view) {
    acd_show_view(explorer, view);
    if (!explorer->report->busy) {
        acd_clear_messages(explorer); /* the view can use their rows */
    }
    explorer->view_ticket = explorer->last_ticket;
    explorer->focus = acd_sole_page(explorer);
    acd_worker_set_view(explorer->worker, view);
}

void acd_move_slider(acd_explorer *explorer, acd_slider_id slider, int steps) {
    explorer->cover = ACD_NO_PAGE; /* it would not follow */
    acd_worker_step(explorer->worker, slider, steps);
}

void acd_switch_score(acd_explorer *explorer) {
    /* The workspace may not have caught up with the last press. */
    const acd_score now =
        explorer->score_ticket ? explorer->asked_score : explorer->report->kept->score;
    explorer->asked_score = (now + ACD_SCORE_COUNT - 1) % ACD_SCORE_COUNT;
    explorer->cover = ACD_NO_PAGE; /* it would not follow */
    g_autofree char *line = g_strconcat("set score ", acd_score_names[explorer->asked_score], NULL);
    explorer->score_ticket = acd_submit(explorer, line);
}

void acd_explain_selection(acd_explorer *explorer) {
    const acd_selection *selection = &explorer->selection;
    const acd_nodes *nodes = explorer->report->shown->graph->nodes;
    g_autofree char *node = acd_node_word(nodes, selection->node);
    g_autofree char *other =
        selection->kind == ACD_SELECTED_PAIR ? acd_node_word(nodes, selection->other) : NULL;
    g_autofree char *line = g_strjoin(" ", "explain", node, other, NULL);
    acd_submit(explorer, line);
}

void acd_clear_messages(acd_explorer *explorer) {
    acd_messages_keep(explorer->messages, ACD_SAY_KINDS);
    explorer->held_rows = 0;
}

void acd_leave_tour(acd_explorer *explorer) {
    acd_release(explorer->tour.step);
    explorer->tour = (acd_tour_guide){.left_ticket = explorer->last_ticket};
}

void acd_leave(acd_explorer *explorer) {
    if (explorer->leaving || explorer->last_write_ticket == 0) {
        explorer->last_write_ticket = 0;
        acd_worker_cancel(explorer->worker);
    }
    explorer->leaving = true;
}
