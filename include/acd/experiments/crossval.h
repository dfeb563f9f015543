/* Link prediction by cross-validation: how well a fit ranks the pairs that it never saw. */
#pragma once

#include "acd/base/numbers.h"
#include "acd/model/folds.h"
#include "acd/scores/score.h"

typedef enum {
    ACD_PREDICT_ACD,
    ACD_PREDICT_CD,
    ACD_PREDICT_REMOVAL, /* CD without the training links that the fold's own ACD fit suspects */
    ACD_PREDICTOR_COUNT
} acd_predictor;
/* The words users type for each, ended by NULL. */
extern const char *const acd_predictor_names[];

typedef struct {
    const acd_graph *graph;
    acd_settings settings; /* of ACD; whatever is left to a default is resolved in each fold */
    acd_folding folding;
    bool wanted[ACD_PREDICTOR_COUNT];

    acd_score score; /* these three say what removal takes */
    acd_threshold threshold;
    size_t removed_count; /* so many from the top; 0 for the flagged links */
} acd_crossval_request;

/* Shared. One fold's fits, each NULL unless it was wanted; that after removal also when every link
 * was flagged. */
typedef struct {
    const acd_fit *fits[ACD_PREDICTOR_COUNT];
    size_t removed_count;
} acd_fold_fits;

/* Reads nothing of the request's graph: all that it fits is in the fold. */
acd_fold_fits *acd_fit_fold(const acd_crossval_request *request, const acd_fold *fold,
                            const acd_progress *progress, acd_error *error);

/* The AUC of the expected weight (1 − μ) M + μ π on the fold's pairs, each direction on its own
 * when directed. NAN unless the fold has both edges and pairs without one. */
double acd_fold_auc(const acd_fold *fold, const acd_params *params);

typedef struct {
    size_t linked_count, unlinked_count; /* pairs scored */
    size_t removed_count;
    double auc[ACD_PREDICTOR_COUNT]; /* NAN where not wanted */
} acd_fold_score;

/* Shared. */
typedef struct {
    uint32_t fold_count;
    acd_fold_score *folds;
    acd_spread auc[ACD_PREDICTOR_COUNT]; /* over the folds that could be scored */
} acd_crossval;

acd_crossval *acd_crossval_run(const acd_crossval_request *request, const acd_progress *progress,
                               acd_error *error);
