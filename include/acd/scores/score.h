/* The scores that can rank and flag links. Tables, panels, figures and `compare` all take what they
 * need to know about a score from here. */
#pragma once

#include "acd/scores/ranking.h"
#include "acd/scores/teaching.h"

typedef enum {
#define SCORE(id, name) ACD_SCORE_##id,
#include "acd/scores/list.h"
#undef SCORE
    ACD_SCORE_COUNT
} acd_score;

#define ACD_DEFAULT_SCORE ACD_SCORE_BLEND

typedef struct {
    const acd_graph *graph;
    const acd_fit *fit;
    const acd_blend *blend;   /* for a score that needs it */
    const acd_taught *taught; /* what verdicts made of that, or NULL */
    acd_rank_context context;
} acd_score_inputs;

typedef struct {
    const char *key;    /* in JSON and CSV */
    const char *title;  /* over a column, and in the top line */
    const char *phrase; /* within a sentence */
    bool needs_blend;
    /* At the fit's μ and π. */
    acd_ranking *(*rank)(acd_score_inputs from, acd_threshold threshold);
} acd_scorer;

#define SCORE(id, name) extern const acd_scorer acd_score_##name;
#include "acd/scores/list.h"
#undef SCORE

extern const acd_scorer *const acd_scores[ACD_SCORE_COUNT];
/* The words users type, ended by NULL. */
extern const char *const acd_score_names[];
