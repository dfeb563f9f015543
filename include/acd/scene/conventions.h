/* The titles and rules that the screen and the figures share, so that both say the same. */
#pragma once

#include "acd/base/text.h"
#include "acd/workspace/workspace.h"

/* A larger network is drawn as its communities, and on screen node by node only on request. */
#define ACD_MOST_DRAWN_NODES 20000

#define ACD_NODE_SCORE_TITLE "anomalous edges beyond the expected, in standard deviations"

/* What gives the nodes of a drawn network their colours. */
typedef enum { ACD_BY_FOUND, ACD_BY_KNOWN, ACD_BY_BEFORE, ACD_BY_AFTER } acd_colouring;

/* The number that gives a node its colour and marker; 0 for none. */
uint32_t acd_colouring_number(const acd_workspace *workspace, acd_colouring colouring,
                              uint32_t node);

/* The pictures of a two-step routine, from left to right. The last needs known groups. */
#define ACD_STAGE_COUNT 3
typedef struct {
    const char *heading;
    acd_colouring colouring;
} acd_stage;
extern const acd_stage acd_stages[ACD_STAGE_COUNT];

const acd_graph *acd_stage_graph(const acd_two_step *step, acd_colouring colouring);
/* "3 edges". */
acd_short_text acd_changed_text(const acd_two_step *step);

/* Precision–recall and ROC need some edges that are known to be anomalous, and some that are not.
 */
bool acd_has_curves(const acd_workspace *workspace);
/* Whether there is a confusion matrix of either kind. */
bool acd_has_known_answers(const acd_workspace *workspace);

/* A community's number and title: "2 liberal". Ends in free(). */
char *acd_community_caption(const acd_workspace *workspace, uint32_t community);

/* `places` is how many nodes would fill the picture: in a terminal's cells, one to a cell. */
bool acd_nodes_are_legible(double nodes, double places);
/* Whether a picture should start from the communities as discs. */
bool acd_communities_read_better(const acd_workspace *workspace, double places);
