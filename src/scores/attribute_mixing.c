#include "acd/scores/attribute_mixing.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/graph/groups.h"

enum { MOST_RANGES = 48, DISTANCES = G_N_ELEMENTS((acd_mixing){0}.lift_at_distance) };
/* A pair of levels starts from this many links at the lift that is usual for their distance. */
static const double IMAGINED_LINKS = 3;
/* The log of 100: the mixing must make the links that much likelier than the degrees alone do. */
static const double LEAST_EVIDENCE = 4.6;

static void clear_mixing(void *object) {
    acd_mixing *mixing = object;
    free(mixing->level_of);
    free(mixing->ends);
    free(mixing->own_pairs);
    g_ptr_array_unref(mixing->level_names);
    g_hash_table_unref(mixing->links);
}

/* NULL unless every value that is there is a number. The others are NAN. */
static double *numbers_of(const acd_attribute *attribute, uint32_t node_count, uint32_t *present) {
    g_autofree double *numbers = ACD_NEW(double, node_count);
    for (uint32_t node = 0; node < node_count; node++) {
        const char *text = acd_attribute_value(attribute, node);
        numbers[node] = NAN;
        if (!acd_is_missing_value(text)) {
            if (!acd_text_to_real(text, &numbers[node])) {
                return NULL;
            }
            ++*present;
        }
    }
    return g_steal_pointer(&numbers);
}

/* Ranges of about equal size, which never part equal numbers. */
static void level_by_number(acd_mixing *mixing, const double *numbers, uint32_t node_count,
                            uint32_t present) {
    g_autofree uint32_t *order = acd_order_descending(numbers, node_count);
    for (uint32_t from = 0, to = 0; from < present; from = to) {
        to = MIN(from + present / MOST_RANGES + 1, present);
        while (to < present && numbers[order[to]] == numbers[order[to - 1]]) {
            to++;
        }
        for (uint32_t at = from; at < to; at++) {
            mixing->level_of[order[at]] = mixing->level_names->len;
        }
        const double lowest = numbers[order[to - 1]];
        const double highest = numbers[order[from]];
        g_ptr_array_add(mixing->level_names, lowest == highest
                                                 ? g_strdup_printf("%g", lowest)
                                                 : g_strdup_printf("%g to %g", lowest, highest));
    }
}

static void level_by_text(acd_mixing *mixing, const acd_attribute *attribute, uint32_t node_count) {
    ACD_HELD const acd_groups *groups = acd_groups_from_attribute(attribute, node_count);
    for (uint32_t group = 0; group < groups->count; group++) {
        g_ptr_array_add(mixing->level_names, g_strdup(groups->names[group]));
    }
    for (uint32_t node = 0; node < node_count; node++) {
        if (!acd_is_missing_value(acd_group_name_of(groups, node))) {
            mixing->level_of[node] = (uint32_t)groups->of_node[node];
        }
    }
}

static size_t distance_of(const acd_mixing *mixing, uint32_t x, uint32_t y) {
    return x == y            ? 0
           : mixing->numeric ? MIN(g_bit_storage(MAX(x, y) - MIN(x, y)), DISTANCES - 1)
                             : 1;
}

/* No node links to itself, or a value that only one node has would seem to shun its own kind. */
static double expected_between(const acd_mixing *mixing, uint32_t x, uint32_t y) {
    const double pairs = mixing->ends[x] * mixing->ends[y];
    return mixing->links_per_pair * (x == y ? (pairs - mixing->own_pairs[x]) / 2 : pairs);
}

static void *cell_key(uint32_t x, uint32_t y) {
    return GSIZE_TO_POINTER((uint64_t)MIN(x, y) << 32 | MAX(x, y));
}

static size_t links_between(const acd_mixing *mixing, uint32_t x, uint32_t y) {
    return GPOINTER_TO_SIZE(g_hash_table_lookup(mixing->links, cell_key(x, y)));
}

static guint hash_cell(gconstpointer key) {
    return (guint)(GPOINTER_TO_SIZE(key) * UINT64_C(0x9e3779b97f4a7c15) >> 32);
}

static double log_lift_of(const acd_mixing *mixing, uint32_t x, uint32_t y, double links) {
    const double usual = mixing->lift_at_distance[distance_of(mixing, x, y)];
    return log((links + IMAGINED_LINKS) /
               (expected_between(mixing, x, y) + IMAGINED_LINKS / usual));
}

/* In log-likelihood, how much better than the degrees the other links predict each link's levels.
 */
static double evidence_of_cells(const acd_mixing *mixing) {
    double evidence = 0;
    GHashTableIter cells;
    g_hash_table_iter_init(&cells, mixing->links);
    for (void *key = NULL, *value = NULL; g_hash_table_iter_next(&cells, &key, &value);) {
        const uint64_t cell = GPOINTER_TO_SIZE(key);
        const double links = (double)GPOINTER_TO_SIZE(value);
        evidence += links * log_lift_of(mixing, (uint32_t)(cell >> 32), (uint32_t)cell, links - 1);
    }
    return evidence;
}

/* Returns the number of links that these degrees belong to. */
static double count_ends(acd_mixing *mixing, const double *degrees, uint32_t node_count) {
    mixing->ends = ACD_NEW(double, mixing->level_count);
    mixing->own_pairs = ACD_NEW(double, mixing->level_count);
    double ends = 0;
    double own_pairs = 0;
    for (uint32_t node = 0; node < node_count; node++) {
        if (degrees[node] > 0) {
            mixing->ends[mixing->level_of[node]] += degrees[node];
            mixing->own_pairs[mixing->level_of[node]] += degrees[node] * degrees[node];
            ends += degrees[node];
            own_pairs += degrees[node] * degrees[node];
        }
    }
    mixing->links_per_pair = ends / fmax(ends * ends - own_pairs, 1);
    return ends / 2;
}

static void count_links(acd_mixing *mixing, const acd_graph *graph) {
    double seen[DISTANCES] = {0};
    g_autofree double *degrees = ACD_NEW(double, graph->node_count);
    for (const acd_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        const uint32_t x = mixing->level_of[link->low];
        const uint32_t y = mixing->level_of[link->high];
        if (x != ACD_NO_LEVEL && y != ACD_NO_LEVEL) {
            degrees[link->low]++;
            degrees[link->high]++;
            seen[distance_of(mixing, x, y)]++;
            g_hash_table_insert(mixing->links, cell_key(x, y),
                                GSIZE_TO_POINTER(links_between(mixing, x, y) + 1));
        }
    }
    const double link_count = count_ends(mixing, degrees, graph->node_count);
    double expected[DISTANCES] = {0};
    for (uint32_t x = 0; x < mixing->level_count; x++) {
        for (uint32_t y = mixing->numeric ? 0 : x; y <= x; y++) {
            expected[distance_of(mixing, x, y)] += expected_between(mixing, x, y);
        }
    }
    if (!mixing->numeric) {
        expected[1] = link_count - expected[0];
    }
    double evidence = 0;
    for (size_t distance = 0; distance < DISTANCES; distance++) {
        mixing->lift_at_distance[distance] = (seen[distance] + 1) / (expected[distance] + 1);
        evidence += seen[distance] * log(MAX(seen[distance], 1) / (expected[distance] + 1));
    }
    /* Among many levels, the noise of the single cells can hide that like links with like. */
    mixing->telling = MAX(evidence, evidence_of_cells(mixing)) > LEAST_EVIDENCE;
}

acd_mixing *acd_mixing_of(const acd_graph *graph, const acd_attribute *attribute) {
    acd_mixing *mixing = ACD_SHARED(acd_mixing, clear_mixing);
    mixing->name = attribute->name;
    mixing->level_names = g_ptr_array_new_with_free_func(free);
    mixing->links = g_hash_table_new(hash_cell, NULL);
    mixing->level_of = ACD_NEW(uint32_t, graph->node_count);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        mixing->level_of[node] = ACD_NO_LEVEL;
    }
    uint32_t present = 0;
    g_autofree double *numbers = numbers_of(attribute, graph->node_count, &present);
    mixing->numeric = numbers != NULL;
    if (numbers) {
        level_by_number(mixing, numbers, graph->node_count, present);
    } else {
        level_by_text(mixing, attribute, graph->node_count);
    }
    mixing->level_count = mixing->level_names->len;
    count_links(mixing, graph);
    return mixing;
}

static void release_mixing(void *mixing) {
    acd_release(mixing);
}

GPtrArray *acd_telling_mixings(const acd_graph *graph, const acd_names *attributes) {
    GPtrArray *mixings = g_ptr_array_new_with_free_func(release_mixing);
    for (size_t i = 0; i < acd_names_count(attributes); i++) {
        acd_mixing *mixing =
            acd_mixing_of(graph, acd_nodes_attribute(graph->nodes, attributes->of[i]));
        if (mixing->telling) {
            g_ptr_array_add(mixings, mixing);
        } else {
            acd_release(mixing);
        }
    }
    return mixings;
}

acd_mixing_cell acd_mixing_between(const acd_mixing *mixing, uint32_t a, uint32_t b, bool linked) {
    const uint32_t x = mixing->level_of[a];
    const uint32_t y = mixing->level_of[b];
    if (x == ACD_NO_LEVEL || y == ACD_NO_LEVEL) {
        return (acd_mixing_cell){0};
    }
    const double links = (double)links_between(mixing, x, y);
    return (acd_mixing_cell){links, expected_between(mixing, x, y),
                             log_lift_of(mixing, x, y, links - linked)};
}
