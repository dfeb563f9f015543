/* Recognises fits that are of no use, and says what happened and what to try. */
#pragma once

#include "acd/model/fit.h"

typedef enum {
    ACD_ALL_ANOMALOUS,  /* the anomalies took the edges and the communities dissolved */
    ACD_NONE_ANOMALOUS, /* μ or π went to 0, so no Q is visible; never said of a CD fit */
    ACD_NOT_CONVERGED,
    ACD_FAINT_WEIGHTS, /* the weights are so small that the prior drowns them */
    ACD_HEAVY_WEIGHTS, /* so large that the anomalies are spent on explaining absent edges */
    ACD_SYMPTOM_COUNT
} acd_symptom;

typedef struct {
    acd_symptom symptom;
    const char *headline; /* a few words, for a status line */
    char advice[400];     /* whole sentences with this fit's numbers and a command to try */
} acd_finding;

/* Returns how many findings it filled in, the gravest first. O(links). */
size_t acd_diagnose(const acd_fit *fit, const acd_graph *graph,
                    acd_finding findings[static ACD_SYMPTOM_COUNT]);

/* Whether the anomalies took most of the edges, or were spent on explaining absent ones. */
bool acd_anomalies_prevail(const acd_fit *fit, const acd_graph *graph);

/* Whether learning μ and π ended with nothing anomalous, or with most of the edges so. */
bool acd_learning_failed(const acd_fit *fit, const acd_graph *graph);
