#include "acd/workspace/node_scores.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

enum { DEGREE_CLASSES = 33, PRIOR_LINKS = 20, LEAD = 16 };
/* A node that links at random has few links that are surely anomalous, but none that is surely
 * regular. Raising the log-odds by this much lets the doubtful ones count. */
static const double RAISED_ODDS = 2;
/* One node's links are not independent, or every hub that is a little unusual would come first. */
static const double CORRELATION = 0.1;
/* So that no node stands out where no link does. */
static const double LEAST_VARIANCE = 0.01;

static void clear_scores(void *object) {
    acd_node_scores *scores = object;
    acd_release(scores->workspace);
    free(scores->of_node);
    free(scores->order);
}

/* Over some links. A link's doubt is its probability at raised odds. */
typedef struct {
    double links, probability, doubt, doubt_squared;
} link_sums;

static void add_sums(link_sums *to, link_sums more, double times) {
    to->links += times * more.links;
    to->probability += times * more.probability;
    to->doubt += times * more.doubt;
    to->doubt_squared += times * more.doubt_squared;
}

static link_sums *add_up_links(const acd_workspace *workspace, acd_node_score *of_node,
                               const acd_progress *progress) {
    const acd_graph *graph = workspace->graph;
    link_sums *sums = ACD_NEW(link_sums, graph->node_count);
    for (uint32_t link = 0; link < graph->link_count; link++) {
        if (link % 65536 == 0 && acd_progress_cancelled(progress)) {
            break;
        }
        const uint32_t coming = graph->links[MIN(link + LEAD, graph->link_count - 1)].high;
        __builtin_prefetch(&sums[coming].links, 1);
        __builtin_prefetch(&sums[coming].doubt_squared, 1);
        const double doubt =
            acd_sigmoid(acd_ranking_log_odds(workspace->ranking, link) + RAISED_ODDS);
        const link_sums one = {1, acd_ranking_probability(workspace->ranking, link), doubt,
                               doubt * doubt};
        const uint32_t ends[2] = {graph->links[link].low, graph->links[link].high};
        const bool flagged = acd_ranking_flags(workspace->ranking, link);
        for (int end = 0; end < 2; end++) {
            add_sums(&sums[ends[end]], one, 1);
            if (flagged) {
                of_node[ends[end]].flagged++;
            }
        }
    }
    return sums;
}

static void set_score(acd_node_score *score, link_sums own, link_sums peers) {
    const double mean = peers.doubt / peers.links;
    const double variance = fmax(peers.doubt_squared / peers.links - mean * mean, LEAST_VARIANCE);
    const double independent = own.links / (1 + CORRELATION * (own.links - 1));
    score->anomalous = own.probability;
    score->expected = own.links * fmax(peers.probability, 0) / peers.links;
    score->score = (own.doubt / own.links - mean) * sqrt(independent / variance);
}

/* The links of small nodes are more suspect than those of hubs, so a node is set against the others
 * whose degree has as many binary digits, and against the whole graph as far as they are few. */
static void set_against_peers(const acd_graph *graph, const link_sums *sums,
                              acd_node_score *of_node) {
    link_sums classes[DEGREE_CLASSES] = {0};
    link_sums all = {0};
    for (uint32_t node = 0; node < graph->node_count; node++) {
        add_sums(&classes[g_bit_storage(acd_degree(graph, node))], sums[node], 1);
        add_sums(&all, sums[node], 1);
    }
    for (uint32_t node = 0; node < graph->node_count; node++) {
        if (acd_degree(graph, node) > 0) {
            link_sums peers = classes[g_bit_storage(acd_degree(graph, node))];
            add_sums(&peers, sums[node], -1);
            add_sums(&peers, all, PRIOR_LINKS / all.links);
            set_score(&of_node[node], sums[node], peers);
        }
    }
}

acd_node_scores *acd_node_scores_of(const acd_workspace *workspace, const acd_progress *progress,
                                    acd_error *error) {
    const acd_graph *graph = workspace->graph;
    ACD_HELD acd_node_scores *scores = ACD_SHARED(acd_node_scores, clear_scores);
    scores->workspace = acd_retain(workspace);
    scores->node_count = graph->node_count;
    scores->of_node = ACD_NEW(acd_node_score, graph->node_count);
    g_autofree link_sums *sums = add_up_links(workspace, scores->of_node, progress);
    if (acd_progress_cancelled(progress)) {
        acd_fail_cancelled(error);
        return NULL;
    }
    set_against_peers(graph, sums, scores->of_node);
    g_autofree double *keys = ACD_NEW(double, graph->node_count);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        keys[node] = acd_degree(graph, node) > 0 ? scores->of_node[node].score : NAN;
    }
    scores->order = acd_order_descending(keys, graph->node_count);
    return acd_retain(scores);
}

enum { RANK, NODE, COMMUNITY, DEGREE, FLAGGED, ANOMALOUS, EXPECTED, SCORE, PLANTED, COLUMN_COUNT };

static uint32_t planted_links(const acd_graph *graph, uint32_t node) {
    uint32_t count = 0;
    for (uint32_t slot = graph->first_slot[node]; slot < graph->first_slot[node + 1]; slot++) {
        count += graph->planted[graph->slot_link[slot]];
    }
    return count;
}

static acd_cell node_cell(const void *source, size_t row, size_t column) {
    const acd_node_scores *scores = source;
    const acd_graph *graph = scores->workspace->graph;
    const uint32_t node = scores->order[row];
    const acd_node_score *score = &scores->of_node[node];
    switch (column) {
    case RANK:
        return acd_integer_cell((int64_t)row + 1);
    case NODE:
        return acd_text_cell(acd_node_name(graph->nodes, node));
    case COMMUNITY: {
        const uint32_t number = acd_community_number(scores->workspace->communities, node);
        return number > 0 ? acd_integer_cell(number) : acd_text_cell(NULL);
    }
    case DEGREE:
        return acd_integer_cell(acd_degree(graph, node));
    case FLAGGED:
        return acd_integer_cell(score->flagged);
    case ANOMALOUS:
        return acd_real_cell(score->anomalous);
    case EXPECTED:
        return acd_real_cell(score->expected);
    case SCORE:
        return acd_real_cell(score->score);
    default:
        return acd_integer_cell(planted_links(graph, node));
    }
}

acd_table *acd_node_scores_table(const acd_node_scores *scores, size_t count) {
    static const acd_column columns[COLUMN_COUNT] = {
        [RANK] = {"rank", "#", 0},
        [NODE] = {"node", "node", 0},
        [COMMUNITY] = {"community", "community", 0},
        [DEGREE] = {"degree", "degree", 0},
        [FLAGGED] = {"flagged", "flagged", 0},
        [ANOMALOUS] = {"anomalous", "anomalous", 2},
        [EXPECTED] = {"expected", "expected", 2},
        [SCORE] = {"score", "score", 2},
        [PLANTED] = {"planted", "injected", 0},
    };
    return acd_table_lazy(columns, scores->workspace->graph->planted ? COLUMN_COUNT : PLANTED,
                          MIN(count, scores->node_count), node_cell, scores);
}
