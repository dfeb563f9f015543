/* The paper's experiments, each as ordinary commands and the figures to read from their results. */
#pragma once

#include "acd/workspace/workspace.h"

/* A figure that no command reports, from the workspace that the commands left. NAN on failure. */
typedef double acd_probe(const acd_workspace *workspace, double at);

typedef struct {
    const char *measure;
    const char *published; /* as the paper prints it; NULL where it has no number */
    const char *path;      /* for acd_results_find(); NULL to use the probe */
    acd_probe *probe;
    double at;
} acd_published_figure;

typedef enum { ACD_PAPERS_SETTINGS, ACD_OUR_DEFAULTS, ACD_SETUP_COUNT } acd_setup;

/* Lines with this word draw their samples themselves; any other is run once for each seed. */
#define ACD_SAMPLES_WORD "SAMPLES"

typedef struct {
    const char *setting; /* what sets it apart within the experiment; may be empty */
    const char *lines[ACD_SETUP_COUNT];
    const acd_published_figure *figures; /* ended by a NULL measure */
} acd_trial;

typedef struct {
    const char *name, *title;
    uint32_t samples;
    const acd_trial *trials; /* ended by a NULL setting */
    const char *finding;     /* what reproduces, what does not, and why */
} acd_experiment;

/* Ended by a NULL name. */
extern const acd_experiment acd_experiments[];

/* The precision of the ranking where it reaches the recall `at`. */
acd_probe acd_probe_precision;
/* The F1 of the ranking's best cut. */
acd_probe acd_probe_best_f1;
/* The cosine of a fit that starts from the known groups, after at most `at` iterations. */
acd_probe acd_probe_known_start;
/* The AUC over `at` folds of single directions, so that the way back mostly stays in training. */
acd_probe acd_probe_leaky_auc;
