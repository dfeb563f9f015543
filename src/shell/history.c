#include "history.h"

#include "acd/base/memory.h"

#include <math.h>

enum { MOST_STATES = 200 };

typedef struct {
    const acd_workspace *workspace;
    char *command; /* that led here */
} state;

static void free_state(void *object) {
    state *old = object;
    acd_release(old->workspace);
    free(old->command);
    free(old);
}

static const state *state_at(const acd_history *history, guint index) {
    return history->states->pdata[index];
}

static void append(acd_history *history, const acd_workspace *workspace, const char *command) {
    const state added = {acd_retain(workspace), g_strdup(command)};
    g_ptr_array_add(history->states, ACD_COPY(state, &added, 1));
    history->current = history->states->len - 1;
}

void acd_history_init(acd_history *history, const acd_workspace *workspace) {
    history->states = g_ptr_array_new_with_free_func(free_state);
    append(history, workspace, "");
}

void acd_history_destroy(acd_history *history) {
    g_ptr_array_unref(history->states);
}

const acd_workspace *acd_history_current(const acd_history *history) {
    return state_at(history, history->current)->workspace;
}

/* Roughly what `workspace` holds that the one after it does not share. */
static double own_bytes(const acd_workspace *workspace, const acd_workspace *next) {
    if (!workspace->graph) {
        return 0;
    }
    const double nodes = workspace->graph->node_count;
    const double links = workspace->graph->link_count;
    double bytes = workspace->graph == next->graph ? 0 : acd_graph_bytes(nodes, links);
    if (workspace->fit && workspace->fit != next->fit && workspace->fit != next->base_fit) {
        bytes += sizeof(double) * (2 * links + 4 * nodes * workspace->fit->params.communities);
    }
    return bytes + (workspace->ranking && workspace->ranking != next->ranking ? 4 * links : 0);
}

/* One step back is always kept. */
static void forget_oldest(acd_history *history) {
    const double always_kept = 64e6;
    const double most_kept = 1e9;
    guint oldest = history->current;
    for (double bytes = 0; oldest > 0 && history->current - oldest < MOST_STATES; oldest--) {
        bytes += own_bytes(state_at(history, oldest - 1)->workspace,
                           state_at(history, oldest)->workspace);
        if (oldest < history->current && bytes > always_kept &&
            bytes > fmin(most_kept, acd_memory_limit() / 8)) {
            break;
        }
    }
    g_ptr_array_remove_range(history->states, 0, oldest);
    history->current -= oldest;
}

void acd_history_push(acd_history *history, const acd_workspace *workspace, const char *command,
                      bool in_place) {
    g_ptr_array_set_size(history->states, (gint)history->current + (in_place ? 0 : 1));
    append(history, workspace, command);
    forget_oldest(history);
}

const char *acd_history_back(acd_history *history) {
    return history->current > 0 ? state_at(history, history->current--)->command : NULL;
}

const char *acd_history_forward(acd_history *history) {
    return history->current + 1 < history->states->len
               ? state_at(history, ++history->current)->command
               : NULL;
}
