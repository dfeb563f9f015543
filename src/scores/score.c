#include "acd/scores/score.h"

const acd_scorer *const acd_scores[] = {
#define SCORE(id, name) &acd_score_##name,
#include "acd/scores/list.h"
#undef SCORE
};

const char *const acd_score_names[] = {
#define SCORE(id, name) #name,
#include "acd/scores/list.h"
#undef SCORE
    NULL};
