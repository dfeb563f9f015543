/* What a fit is asked to do. */
#pragma once

#include "acd/graph/graph.h"

typedef enum {
    ACD_LEARN_AUTO,
    ACD_LEARN_NONE,
    ACD_LEARN_MU,
    ACD_LEARN_PI,
    ACD_LEARN_BOTH
} acd_learn;
typedef enum { ACD_AFFINITY_DIAGONAL, ACD_AFFINITY_FULL } acd_affinity;
typedef enum { ACD_PAIRS_ONCE, ACD_PAIRS_TWICE } acd_pairs;
typedef enum { ACD_START_AUTO, ACD_START_RANDOM, ACD_START_LEIDEN } acd_start;
typedef enum {
    ACD_WEIGHTS_AUTO,
    ACD_WEIGHTS_COUNTS,
    ACD_WEIGHTS_LOG,
    ACD_WEIGHTS_PRESENCE
} acd_weights;
typedef enum {
    ACD_ENGINE_AUTO,
    ACD_ENGINE_REFERENCE,
    ACD_ENGINE_EXACT,
    ACD_ENGINE_SPARSE
} acd_engine_kind;

/* The words users type for each value above, in order, ended by NULL. */
extern const char *const acd_learn_names[];
extern const char *const acd_affinity_names[];
extern const char *const acd_pairs_names[];
extern const char *const acd_start_names[];
extern const char *const acd_weights_names[];
extern const char *const acd_engine_names[];

typedef struct {
    uint32_t communities; /* K */
    double mu;            /* prior chance that a pair is anomalous; NAN for the graph's default */
    double pi;            /* mean weight of an anomalous pair; NAN for the default */
    acd_learn learn;
    /* Here `auto` reads counts, but gives up learning where that fails. acd_choose_weights() comes
     * first, and replaces it where counts do not suit the graph. */
    acd_weights weights;
    double median_weight; /* the unit of `log`; filled in when the settings are resolved */
    bool cd;              /* plain community detection: μ = 0, nothing learned */
    acd_affinity affinity;
    double prior_shape; /* a */
    double prior_rate;  /* b */
    bool simplex;       /* rows sum to 1, in place of the prior */
    acd_pairs pairs;
    acd_start start;
    uint32_t restarts; /* 0 for a number that suits the graph's size */
    uint32_t max_iterations;
    double tolerance; /* 0 runs all iterations */
    uint64_t seed;
    acd_engine_kind engine;
} acd_settings;

acd_settings acd_settings_default(uint32_t communities);

/* The μ at which a tenth of the edges is anomalous a priori. */
double acd_default_mu(const acd_graph *graph, double pi);

/* With every NAN, automatic choice and 0 restarts replaced by what it means for this graph. */
acd_settings acd_settings_resolved(const acd_settings *settings, const acd_graph *graph);
/* About how much memory a fit with these settings takes, the graph included. */
double acd_settings_bytes(const acd_settings *settings, const acd_graph *graph);

/* Says in one sentence what is wrong with fitting this graph so, lack of memory included. */
bool acd_settings_check(const acd_settings *settings, const acd_graph *graph, acd_error *error);
