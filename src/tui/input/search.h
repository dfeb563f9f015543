/* `/`: finds nodes by name, in the background. */
#pragma once

#include "acd/tui/view.h"

typedef struct {
    bool is_open;
    GString *text;
    char *query; /* shared: the last text that was not empty */
    acd_job *job;
    int turn;            /* how many matches on from the best */
    bool pending;        /* the selection has yet to follow */
    size_t count, place; /* matches, and which is selected, from 1 */
    acd_selection before;
    int scroll;
} acd_search;

void acd_search_init(acd_search *search);
void acd_search_destroy(acd_search *search);

/* Call after changing `text`. */
void acd_search_restart(acd_search *search);
void acd_search_turn(acd_search *search, int by);

/* Selects the match once it is known: a whole name before one that starts so, before the rest. */
void acd_search_follow(acd_search *search, acd_job_pool *pool, const acd_graph *graph,
                       acd_selection *selection);
