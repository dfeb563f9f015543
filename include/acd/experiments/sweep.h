/* Scores over a range of μ, of π or of the anomalous share, with their spread over samples. */
#pragma once

#include "acd/base/numbers.h"
#include "acd/experiments/generate.h"
#include "acd/experiments/inject.h"
#include "acd/workspace/workspace.h"

typedef enum { ACD_SWEEP_MU, ACD_SWEEP_PI, ACD_SWEEP_RATIO } acd_swept;
/* The words users type for each, ended by NULL. */
extern const char *const acd_swept_names[];

typedef enum {
    ACD_MEASURE_FLAGGED,       /* links */
    ACD_MEASURE_FLAGGED_SHARE, /* of all links */
    ACD_MEASURE_PRECISION,     /* unknown when nothing is flagged */
    ACD_MEASURE_RECALL,
    ACD_MEASURE_F1,
    ACD_MEASURE_AUC,
    ACD_MEASURE_AVERAGE_PRECISION,
    ACD_MEASURE_COSINE,
    ACD_MEASURE_COSINE_CD, /* only over the anomalous share */
    ACD_MEASURE_COUNT
} acd_measure;

typedef struct {
    double value;
    size_t samples; /* that have finished */
    acd_spread measures[ACD_MEASURE_COUNT];
} acd_sweep_point;

/* Shared. */
typedef struct {
    acd_swept swept;
    bool logarithmic; /* the values rise by even factors, not by even steps */
    size_t point_count;
    acd_sweep_point *points;
    size_t finished, planned; /* fits, over all points */
} acd_sweep;

typedef struct {
    acd_swept swept;
    double from, to;
    uint32_t steps, samples;

    /* The graph, its groups, the score and the threshold. */
    const acd_workspace *workspace;
    /* Sample s is seeded by acd_seed_derive(settings.seed, s) at every point. */
    acd_settings settings;

    /* With an anomalous share, swept or given here (else NAN), each sample has a graph of its
     * own: from the recipe if there is one, else the workspace's regular edges with others
     * injected. */
    double ratio;
    const acd_recipe *recipe;
    acd_injection_kind injection;

    /* Receives the sweep so far, from any thread but one at a time; or NULL. It may retain it. */
    void (*watch)(void *context, const acd_sweep *so_far);
    void *watch_context;
} acd_sweep_request;

/* When it is cancelled after some fits have finished it returns those, with the error filled in
 * and `finished` below `planned`. The same request gives the same bits at any thread count. */
acd_sweep *acd_sweep_run(const acd_sweep_request *request, const acd_progress *progress,
                         acd_error *error);

/* True when the measure has a value at some point. */
bool acd_sweep_knows(const acd_sweep *sweep, acd_measure measure);

/* Shared. The measures that suit what was swept and are known, as curves with bands. */
acd_plot *acd_sweep_plot(const acd_sweep *sweep, const char *title);
