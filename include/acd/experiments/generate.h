/* Graphs drawn from the model itself, with their true memberships and anomalies. */
#pragma once

#include "acd/base/progress.h"
#include "acd/graph/graph.h"
#include "acd/graph/groups.h"

#define ACD_MAX_GENERATED_GROUPS 1000

/* Two groups are tied strongly or a tenth as strongly. Strong ties are: */
typedef enum {
    ACD_ASSORTATIVE,    /* within a group */
    ACD_DISASSORTATIVE, /* between different groups */
    ACD_CORE_PERIPHERY  /* nested: the first group to all, the last to the first alone */
} acd_structure;
/* The words users type for each, ended by NULL. */
extern const char *const acd_structure_names[];

typedef struct {
    uint32_t nodes;  /* N; node i is mainly in group i % groups */
    uint32_t groups; /* K */
    double degree;   /* ⟨k⟩, in and out together: there are N⟨k⟩/2 edges */
    double ratio;    /* ρ_a, the anomalous share of the edges, from 0 to 1 */
    double pi;       /* mean weight of an anomalous pair */
    double overlap;  /* share of the nodes that are partly in a second group */
    double tail;     /* exponent of a power law of degrees, above 2; 0 for even degrees */
    acd_structure structure;
    bool directed;
    bool unweighted; /* every edge has weight 1, in place of its Poisson count */
    uint64_t seed;
} acd_recipe;

/* The paper's: 500 nodes, 3 groups, degree 20, π 0.6, directed; with a tenth anomalous. */
acd_recipe acd_recipe_default(void);

/* Says which value to change when the recipe cannot be met, lack of memory included. */
bool acd_recipe_check(const acd_recipe *recipe, acd_error *error);

/* The μ at which anomalous pairs give the recipe's share of the edges. */
double acd_recipe_mu(const acd_recipe *recipe);

/* A shared graph with `planted` set, and in `truth` (unless NULL) its shared groups. The edges
 * and the anomalous ones among them number what was asked, to the nearest. O(N + total weight). */
acd_graph *acd_generate(const acd_recipe *recipe, acd_groups **truth, const acd_progress *progress,
                        acd_error *error);
