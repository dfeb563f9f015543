/* One state of the workspace: a graph and everything found about it. A workspace is shared and
 * never changes once others can see it, so panels draw one while a command works on a draft of the
 * next, and undo is a list of them. Drafts share their parts, so a draft costs next to nothing. */
#pragma once

#include "acd/base/names.h"
#include "acd/graph/layout.h"
#include "acd/scores/blend.h"
#include "acd/workspace/two_step.h"

/* Where the graph came from. Shared. */
typedef struct {
    char *name;     /* for the top line */
    char *path;     /* the loaded file, absolute; NULL for a dataset, a pipe or a generated graph */
    char *format;   /* "gml", "generated", ... */
    bool by_igraph; /* one of igraph's readers read it */
    size_t self_loops, repeats;
    GPtrArray *notes; /* of char *: what was guessed or dropped */
} acd_origin;

/* Text is copied. */
acd_origin *acd_origin_new(const char *name, const char *path, const char *format);

/* Every pointer but `script` is shared, and NULL while there is no such thing. */
typedef struct {
    const acd_origin *origin;
    const acd_graph *graph; /* with every edit so far */
    const acd_groups *truth;
    acd_layout *layout;

    acd_settings requested;  /* as the last `fit` was asked, to fit an edited graph alike */
    const acd_fit *base_fit; /* the last explicit fit; a move of μ or π refits from it */
    const acd_fit *fit;      /* the current one. Its columns are in the base fit's order. */
    const acd_communities *communities;
    const acd_names *community_names; /* as `rename` gave them, by number; empty for none */

    acd_score score;
    acd_threshold threshold;
    const acd_blend *blend;      /* of the base fit; there whenever a fit is scored by it */
    const acd_names *attributes; /* of the nodes, for the blend to use */

    const acd_marks *marks;
    /* The edge attributes that have given known anomalies, the latest last. No score sees them. */
    const acd_names *label_columns;
    const acd_link_profiles *profiles; /* kept for as long as the blend is */
    const acd_taught *taught;          /* there whenever the blend is the score, and has marks */

    /* These two follow from the above, and are there whenever a fit is. */
    const acd_ranking *ranking;
    const acd_evaluation *evaluation;

    const acd_two_step *two_step; /* the last one, until the graph or the groups change */
    const acd_plot *plot;         /* the last experiment's curves */
    GPtrArray *script;            /* of char *: the commands that lead here */
    bool provisional;             /* a glimpse of work in progress */
} acd_workspace;

acd_workspace *acd_workspace_new(void);
/* A copy to change. Replace a part with ACD_REPLACE, or through the functions below. */
acd_workspace *acd_workspace_draft(const acd_workspace *workspace);

static inline bool acd_workspace_has_causes(const acd_workspace *workspace) {
    return acd_scores[workspace->score]->needs_blend && workspace->blend &&
           workspace->blend->causes;
}

/* Whether the cause can be other than 0 in this workspace. */
bool acd_workspace_uses_cause(const acd_workspace *workspace, acd_cause cause);
/* What a cause adds to the link's log-odds, in a workspace that has causes. */
double acd_workspace_cause(const acd_workspace *workspace, uint32_t link, acd_cause cause);
/* The cause that raises them most, or ACD_CAUSE_COUNT if none does by much. */
acd_cause acd_workspace_main_cause(const acd_workspace *workspace, uint32_t link);

/* What to call the community of this index: the user's name for it, else the known group that it
 * matches, else its main hub. Empty for a community without a name or members. */
const char *acd_community_title(const acd_workspace *workspace, uint32_t community);

/* The settings behind what is shown: `requested`, with μ and π held where they have been moved. */
acd_settings acd_workspace_settings(const acd_workspace *workspace);

/* As acd_choose_weights(), but a generated graph is known to have the model's counts. */
bool acd_workspace_choose_weights(const acd_workspace *workspace, acd_settings *settings,
                                  const acd_progress *progress, acd_error *error);

/* Receives provisional workspaces while a long fit runs, and may retain them. */
typedef struct {
    void (*show)(void *context, const acd_workspace *provisional);
    void *context;
} acd_preview;

/* Everything below changes a draft. After a failure the draft is only fit to be released. Shared
 * arguments are retained; `truth` and `preview` may be NULL. */

/* Begins again with another graph, keeping only the score and the threshold. */
void acd_workspace_begin(acd_workspace *draft, const acd_origin *origin, const acd_graph *graph,
                         const acd_groups *truth);

/* Renumbers the communities after the new groups. */
void acd_workspace_set_truth(acd_workspace *draft, const acd_groups *truth);

/* An edited graph on the same nodes. If there was a fit, fits again as `requested`. */
bool acd_workspace_edit(acd_workspace *draft, const acd_graph *graph, const acd_preview *preview,
                        const acd_progress *progress, acd_error *error);

/* The same for the part of the graph that `kept` marks, per node. It must have an edge. */
bool acd_workspace_keep(acd_workspace *draft, const bool *kept, const acd_preview *preview,
                        const acd_progress *progress, acd_error *error);

/* Shows a rough list at once, if the graph is large and has no list yet. Changes nothing. */
void acd_workspace_sketch(const acd_workspace *workspace, uint64_t seed, const acd_preview *preview,
                          const acd_progress *progress);

/* An explicit fit, which becomes the base fit. */
bool acd_workspace_fit(acd_workspace *draft, const acd_settings *settings,
                       const acd_preview *preview, const acd_progress *progress, acd_error *error);

/* The same with the clusters that the estimate of K found, or NULL, to save finding them again. */
bool acd_workspace_fit_from(acd_workspace *draft, const acd_settings *settings,
                            const uint32_t *clusters, const acd_preview *preview,
                            const acd_progress *progress, acd_error *error);

/* Holds μ and π there and refits from the base fit, so the result does not depend on the way there.
 * The base fit's own values give the base fit back. */
bool acd_workspace_move(acd_workspace *draft, double mu, double pi, const acd_preview *preview,
                        const acd_progress *progress, acd_error *error);

/* So many plain EM iterations on from the current fit. The result becomes the base fit. */
bool acd_workspace_step(acd_workspace *draft, uint32_t iterations, const acd_progress *progress,
                        acd_error *error);

/* Goes on from the routine's edited graph and its CD fit. */
bool acd_workspace_take_two_step(acd_workspace *draft, const acd_two_step *two_step,
                                 const acd_progress *progress, acd_error *error);

/* Brings the blend (if missing and wanted), the ranking and the evaluation up to date. Call it
 * after setting `score` or `threshold`, or after filling a draft from a file. */
bool acd_workspace_derive(acd_workspace *draft, const acd_progress *progress, acd_error *error);
