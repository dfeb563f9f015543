/* Describes each link for the regression that learns from verdicts. */
#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/base/threads.h"
#include "acd/graph/groups.h"
#include "acd/scores/teaching.h"

enum { MOST_EDGE_ATTRIBUTES = 8, BATCH_LINKS = 1 << 16 };
/* So that one extreme link cannot swing the ranking of all. */
static const double MOST_DEVIATIONS = 3;

static void clear_profiles(void *object) {
    acd_link_profiles *profiles = object;
    acd_release(profiles->graph);
    acd_release(profiles->blend);
    g_ptr_array_unref(profiles->measure_names);
    g_ptr_array_unref(profiles->trait_names);
    free(profiles->measures);
    free(profiles->traits);
}

/* A measure that is the same everywhere is left out. NAN counts as the mean. */
static void add_measure(acd_link_profiles *profiles, const char *name, const double *values) {
    const size_t links = profiles->graph->link_count;
    const acd_spread spread = acd_spread_of(values, links);
    if (!(spread.sd > 1e-9 && isfinite(spread.sd))) {
        return;
    }
    const size_t start = profiles->measure_names->len * links;
    profiles->measures = ACD_RESIZE(float, profiles->measures, start + links);
    for (size_t link = 0; link < links; link++) {
        const double z = isnan(values[link]) ? 0 : (values[link] - spread.mean) / spread.sd;
        profiles->measures[start + link] = (float)CLAMP(z, -MOST_DEVIATIONS, MOST_DEVIATIONS);
    }
    g_ptr_array_add(profiles->measure_names, g_strdup(name));
}

static uint32_t *add_trait(acd_link_profiles *profiles) {
    const size_t links = profiles->graph->link_count;
    const size_t start = profiles->traits_per_link++ * links;
    profiles->traits = ACD_RESIZE(uint32_t, profiles->traits, start + links);
    return profiles->traits + start;
}

static bool is_one_way(const acd_link *link) {
    return link->forward == 0 || link->backward == 0;
}

/* Per node: the shares of its links that it sends, and that it receives, without return. */
static double *one_way_shares(const acd_graph *graph) {
    double *shares = ACD_NEW(double, 2 * (size_t)graph->node_count);
    for (uint32_t link = 0; link < graph->link_count; link++) {
        acd_edge edges[2];
        acd_link_edges(graph, link, edges);
        const double one_way = is_one_way(&graph->links[link]);
        shares[2 * (size_t)edges[0].source] += one_way / (acd_degree(graph, edges[0].source) + 1);
        shares[2 * (size_t)edges[0].target + 1] +=
            one_way / (acd_degree(graph, edges[0].target) + 1);
    }
    return shares;
}

typedef enum {
    SUSPICION,
    COMMUNITIES,
    ATTRIBUTES,
    COMMON,
    JACCARD,
    FEWER,
    MORE,
    ONE_WAY,
    SENDS,
    RECEIVES,
    WEIGHT,
    MEASURES
} measure;

typedef struct {
    const acd_link_profiles *profiles;
    const float *common;  /* neighbours, per link */
    const double *shares; /* as one_way_shares() gives them */
    measure kind;
    double *values;
} measuring;

static double measure_of(const measuring *job, uint32_t link) {
    const acd_graph *graph = job->profiles->graph;
    const acd_blend *blend = job->profiles->blend;
    const acd_link *pair = &graph->links[link];
    const double others[2] = {acd_degree(graph, pair->low) - 1, acd_degree(graph, pair->high) - 1};
    const double common = job->common[link];
    const bool reversed = pair->backward > pair->forward;
    switch (job->kind) {
    case SUSPICION:
        return blend->evidence[link];
    case COMMUNITIES:
        return blend->causes ? acd_blend_causes(blend, link)[ACD_CAUSE_COMMUNITIES] : 0;
    case ATTRIBUTES:
        return blend->causes ? acd_blend_causes(blend, link)[ACD_CAUSE_ATTRIBUTES] : 0;
    case COMMON:
        return log(1 + common);
    case JACCARD:
        return common > 0 ? common / (others[0] + others[1] - common) : 0;
    case FEWER:
        return log(1 + MIN(others[0], others[1]));
    case MORE:
        return log(1 + MAX(others[0], others[1]));
    case ONE_WAY:
        return is_one_way(pair);
    case SENDS:
        return job->shares[2 * (size_t)(reversed ? pair->high : pair->low)];
    case RECEIVES:
        return job->shares[2 * (size_t)(reversed ? pair->low : pair->high) + 1];
    default:
        return log(MAX(pair->forward, pair->backward));
    }
}

static bool measure_batch(void *context, size_t batch, const acd_progress *progress G_GNUC_UNUSED,
                          acd_error *error G_GNUC_UNUSED) {
    const measuring *job = context;
    const size_t end = MIN((batch + 1) * BATCH_LINKS, job->profiles->graph->link_count);
    for (size_t link = batch * BATCH_LINKS; link < end; link++) {
        job->values[link] = measure_of(job, (uint32_t)link);
    }
    return true;
}

static bool add_structure(acd_link_profiles *profiles, const acd_progress *progress,
                          acd_error *error) {
    static const char *const names[MEASURES] = {
        [SUSPICION] = "edges that the blend suspects",
        [COMMUNITIES] = "edges that the communities do not expect",
        [ATTRIBUTES] = "edges between attribute values that are rarely linked",
        [COMMON] = "edges with many common neighbours",
        [JACCARD] = "edges whose ends share most of their neighbours",
        [FEWER] = "edges between two busy nodes",
        [MORE] = "edges of hubs",
        [ONE_WAY] = "unreturned edges",
        [SENDS] = "edges from nodes that are seldom answered",
        [RECEIVES] = "edges to nodes that seldom answer",
        [WEIGHT] = "heavy edges"};
    const acd_graph *graph = profiles->graph;
    const acd_progress counting = acd_progress_part(progress, 0, 0.3);
    g_autofree float *common = acd_count_common_neighbours(graph, &counting, error);
    if (!common) {
        return false;
    }
    g_autofree double *shares = graph->directed ? one_way_shares(graph) : NULL;
    g_autofree double *values = ACD_NEW(double, graph->link_count);
    for (measure kind = 0; kind < MEASURES; kind++) {
        if ((kind >= ONE_WAY && kind <= RECEIVES && !shares) ||
            (kind == WEIGHT && !graph->weighted)) {
            continue;
        }
        measuring job = {profiles, common, shares, kind, values};
        const acd_progress part = acd_progress_part(progress, 0.3 + 0.7 * (int)kind / MEASURES,
                                                    0.3 + 0.7 * (kind + 1) / MEASURES);
        if (!acd_run_samples(graph->link_count / BATCH_LINKS + 1, measure_batch, &job, "learning",
                             &part, error)) {
            return false;
        }
        add_measure(profiles, names[kind], values);
    }
    return true;
}

/* Numbers become a measure, and each other value a trait. */
static void add_attribute(acd_link_profiles *profiles, const acd_attribute *attribute) {
    const acd_graph *graph = profiles->graph;
    g_autofree const char **texts = ACD_NEW(const char *, graph->link_count);
    g_autofree double *numbers = ACD_NEW(double, graph->link_count);
    bool numeric = true;
    for (uint32_t link = 0; link < graph->link_count; link++) {
        texts[link] = acd_link_value(graph, attribute, link);
        numbers[link] = NAN;
        numeric = numeric && (acd_is_missing_value(texts[link]) ||
                              acd_text_to_real(texts[link], &numbers[link]));
    }
    if (numeric) {
        g_autofree char *name = g_strconcat("edges with a high ", attribute->name, NULL);
        add_measure(profiles, name, numbers);
        return;
    }
    ACD_HELD const acd_groups *values =
        acd_groups_from_labels(attribute->name, texts, graph->link_count);
    const uint32_t none = graph->node_count + profiles->trait_names->len;
    g_ptr_array_add(profiles->trait_names, g_strconcat("edges with no ", attribute->name, NULL));
    for (uint32_t value = 0; value < values->count; value++) {
        g_ptr_array_add(
            profiles->trait_names,
            g_strdup_printf("edges whose %s is %s", attribute->name, values->names[value]));
    }
    uint32_t *traits = add_trait(profiles);
    for (uint32_t link = 0; link < graph->link_count; link++) {
        traits[link] = none + (uint32_t)(values->of_node[link] + 1);
    }
}

acd_link_profiles *acd_link_profiles_of(const acd_graph *graph, const acd_blend *blend,
                                        const acd_names *hidden, const acd_progress *progress,
                                        acd_error *error) {
    ACD_HELD acd_link_profiles *profiles = ACD_SHARED(acd_link_profiles, clear_profiles);
    profiles->graph = acd_retain(graph);
    profiles->blend = acd_retain(blend);
    profiles->measure_names = g_ptr_array_new_with_free_func(free);
    profiles->trait_names = g_ptr_array_new_with_free_func(free);
    if (!add_structure(profiles, progress, error)) {
        return NULL;
    }
    for (int end = 0; end < 2; end++) {
        uint32_t *nodes = add_trait(profiles);
        for (uint32_t link = 0; link < graph->link_count; link++) {
            nodes[link] = end ? graph->links[link].high : graph->links[link].low;
        }
    }
    for (size_t i = 0; i < MIN(acd_edge_attribute_count(graph), MOST_EDGE_ATTRIBUTES); i++) {
        if (!acd_progress_step(progress, "learning", 1, error)) {
            return NULL;
        }
        if (!acd_names_contain(hidden, acd_edge_attribute_at(graph, i)->name)) {
            add_attribute(profiles, acd_edge_attribute_at(graph, i));
        }
    }
    return acd_retain(profiles);
}
