/* From the rows of a file to a graph: self-loops, repeats, direction and the scale of weights. */
#include "edge_list.h"

#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "acd/graph/edge_sort.h"
#include "bounds.h"
#include "weights.h"

#include <math.h>

typedef struct {
    acd_link *links;
    uint32_t count;
    size_t both_ways; /* pairs */
    size_t uneven;    /* pairs whose two ways differ in weight */
} pair_list;

bool acd_keep_rows_where(acd_edge_list *list, acd_error *error) {
    const char *where = list->options->where;
    if (!where) {
        return true;
    }
    const char *value = strchr(where, '=') + 1;
    g_autofree char *name = g_strndup(where, (size_t)(value - 1 - where));
    const acd_attribute *attribute =
        list->edge_data ? acd_attributes_find(list->edge_data->attributes, name) : NULL;
    if (!list->where_applied && !attribute) {
        return acd_fail(error, "no edge has the attribute \"%s\" that --where names", name);
    }
    for (uint32_t row = 0; !list->where_applied && row < list->edge_count; row++) {
        const char *found = acd_attribute_value(attribute, row);
        if (!acd_span_matches(acd_span_of(found ? found : ""), acd_span_of(value))) {
            list->edges[row].weight = 0;
            list->other_rows++;
        }
    }
    if (list->edge_count == (list->where_applied ? 0 : list->other_rows)) {
        return acd_fail(error, "no edge has \"%s\" as its %s; correct --where", value, name);
    }
    acd_note(list->notes, "%s with another %s left out", acd_counted(list->other_rows, "row").text,
             name);
    return true;
}

/* Drops self-loops and zero weights, and counts the rows left by their declared direction. */
static void drop_non_edges(acd_edge_list *list, acd_loaded *loaded, size_t declared[static 3]) {
    size_t kept = 0;
    for (size_t row = 0; row < list->edge_count; row++) {
        const acd_edge edge = list->edges[row];
        if (edge.weight == 0) {
            list->zero_weights++;
        } else if (edge.source == edge.target) {
            loaded->self_loops++;
        } else {
            declared[list->directions[row]]++;
            list->directions[kept] = list->directions[row];
            list->edges[kept++] = edge;
        }
    }
    list->edge_count = kept;
}

static bool mirror_undirected_rows(acd_edge_list *list, acd_error *error) {
    const size_t count = list->edge_count;
    for (size_t row = 0; row < count; row++) {
        const acd_edge edge = list->edges[row];
        if (list->directions[row] == ACD_UNDIRECTED &&
            !acd_edge_list_edge(list, (acd_edge){edge.target, edge.source, edge.weight},
                                ACD_DIRECTED, error)) {
            return false;
        }
    }
    return true;
}

/* Rounding in a program that wrote a symmetric matrix is no difference. */
static bool differ(double a, double b) {
    return fabs(a - b) > 1e-12 * fmax(a, b);
}

static bool sort_rows(acd_edge_list *list, acd_error *error) {
    acd_edge *sorted =
        acd_edges_sorted_by_pair(list->edges, list->edge_count, list->nodes->count, list->progress);
    free(list->edges);
    list->edges = sorted;
    return acd_progress_step(list->progress, "sorting edges", 0.4, error);
}

static pair_list merge_rows(acd_edge_list *list, bool sum, acd_loaded *loaded) {
    g_autofree acd_edge *rows = g_steal_pointer(&list->edges);
    pair_list pairs = {.links = ACD_NEW(acd_link, list->edge_count)};
    acd_link *link = pairs.links;
    const acd_edge *end = rows + list->edge_count;
    for (const acd_edge *row = rows; row < end; row++) {
        if ((row - rows) % 65536 == 0 && acd_progress_cancelled(list->progress)) {
            break;
        }
        const uint32_t low = link->low = MIN(row->source, row->target);
        const uint32_t high = link->high = MAX(row->source, row->target);
        double *weights[2] = {&link->forward, &link->backward};
        double *weight = weights[row->source != low];
        loaded->repeats += *weight > 0;
        *weight += sum || *weight == 0 ? row->weight : 0;
        const bool last = row + 1 == end || MIN(row[1].source, row[1].target) != low ||
                          MAX(row[1].source, row[1].target) != high;
        if (last && link->forward > 0 && link->backward > 0) {
            pairs.both_ways++;
            pairs.uneven += differ(link->forward, link->backward);
        }
        link += last;
    }
    pairs.count = (uint32_t)(link - pairs.links);
    pairs.links = ACD_RESIZE(acd_link, pairs.links, pairs.count);
    return pairs;
}

static bool guess_directed(acd_edge_list *list, const pair_list *pairs) {
    const bool all_both_ways = pairs->both_ways == pairs->count;
    if (pairs->both_ways > 0 && !all_both_ways) {
        acd_note(list->notes, "directed, as %s of %s are listed both ways (--undirected overrides)",
                 acd_count_text(pairs->both_ways).text, acd_counted(pairs->count, "pair").text);
        return true;
    }
    if (pairs->uneven > 0) {
        acd_note(list->notes,
                 "directed, as the two ways of %s differ in weight (--undirected "
                 "overrides)",
                 acd_counted(pairs->uneven, "pair").text);
        return true;
    }
    if (!all_both_ways && list->directed_if_uneven) {
        acd_note(list->notes, "directed, as the matrix is not symmetric (--undirected overrides)");
        return true;
    }
    acd_note(list->notes, "undirected, as %s pair is listed both ways (--directed overrides)",
             all_both_ways ? "every" : "no");
    return false;
}

static void join_both_ways(acd_edge_list *list, pair_list *pairs, acd_loaded *loaded) {
    const bool sum = list->options->sum_both_ways;
    for (acd_link *link = pairs->links; link < pairs->links + pairs->count; link++) {
        link->forward = link->backward =
            sum ? link->forward + link->backward : MAX(link->forward, link->backward);
    }
    /* Listing every pair both ways is a convention; listing only some so repeats them. */
    const bool convention = pairs->both_ways == pairs->count && pairs->uneven == 0;
    if (pairs->both_ways > 0 && !convention) {
        loaded->repeats += pairs->both_ways;
        acd_note(list->notes, "%s listed both ways became one edge each, %s",
                 acd_counted(pairs->both_ways, "pair").text,
                 sum ? "of the summed weight"
                     : "of the larger weight (--both-ways sum adds the two)");
    }
}

/* After repeats are summed, so that a least weight can mean a least number of contacts. */
static bool drop_light_edges(acd_edge_list *list, pair_list *pairs, bool directed,
                             acd_error *error) {
    const double least = list->options->min_weight;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < pairs->count; i++) {
        acd_link link = pairs->links[i];
        const bool light[2] = {link.forward > 0 && link.forward<least, link.backward> 0 &&
                               link.backward < least};
        list->light_weights += (size_t)light[0] + (directed && light[1]);
        link.forward = light[0] ? 0 : link.forward;
        link.backward = light[1] ? 0 : link.backward;
        if (link.forward + link.backward > 0) {
            pairs->links[kept++] = link;
        }
    }
    pairs->count = kept;
    return kept > 0 ||
           acd_fail(error, "no edge has a weight of %g or more; lower --min-weight", least);
}

static void rescale(acd_edge_list *list, pair_list *pairs) {
    double smallest = INFINITY;
    double total = 0;
    size_t count = 0;
    for (const acd_link *link = pairs->links; link < pairs->links + pairs->count; link++) {
        const double ways[2] = {link->forward, link->backward};
        for (int way = 0; way < 2; way++) {
            smallest = ways[way] > 0 ? fmin(smallest, ways[way]) : smallest;
            total += ways[way];
            count += ways[way] > 0;
        }
    }
    const bool by_log = list->options->rescale == ACD_RESCALE_LOG;
    const double mean = total / (double)count;
    for (acd_link *link = pairs->links; link < pairs->links + pairs->count; link++) {
        double *ways[2] = {&link->forward, &link->backward};
        for (int way = 0; way < 2; way++) {
            if (*ways[way] > 0) {
                *ways[way] = by_log ? 1 + (log(*ways[way]) - log(smallest))
                                    : fmax(*ways[way] / mean, DBL_MIN);
            }
        }
    }
    acd_note(list->notes,
             by_log ? "each weight became 1 + ln(weight / %g)"
                    : "weights were divided by their mean, %g",
             by_log ? smallest : mean);
}

static bool judge_weights(acd_loaded *loaded, acd_error *error) {
    const acd_graph *graph = loaded->graph;
    if (graph->max_weight > ACD_MAX_WEIGHT || graph->max_weight < 1 / ACD_MAX_WEIGHT) {
        return acd_fail(error,
                        "the largest weight, %g, is too far from a count to be fitted; add "
                        "--rescale mean, --rescale log or --unweighted",
                        graph->max_weight);
    }
    return true;
}

static void report_rows(const acd_edge_list *list, const acd_loaded *loaded, bool sum) {
    if (list->missing_weights > 0) {
        acd_note(list->notes, "%s without a weight got 1",
                 acd_counted(list->missing_weights, "edge").text);
    }
    const bool drops = acd_drops_negative(list->options);
    if (list->negative_weights > 0) {
        acd_note(list->notes, "%s %s", acd_counted(list->negative_weights, "negative weight").text,
                 drops ? "dropped; the nodes stay"
                 : list->options->negative
                     ? "taken without the sign"
                     : "taken as an edge like any other (--negative drop leaves them out)");
    }
    /* Rows that an option dropped were given the weight 0. */
    const size_t zeroed = list->light_weights + (drops ? list->negative_weights : 0) +
                          (list->where_applied ? 0 : list->other_rows);
    if (list->zero_weights > zeroed) {
        acd_note(list->notes, "%s of weight 0 dropped; the nodes stay",
                 acd_counted(list->zero_weights - zeroed, "row").text);
    }
    if (loaded->self_loops > 0) {
        acd_note(list->notes, "%s dropped: the model has none",
                 acd_counted(loaded->self_loops, "self-loop").text);
    }
    if (loaded->repeats > 0) {
        acd_note(list->notes, "%s %s", acd_counted(loaded->repeats, "repeated row").text,
                 sum ? "summed (--repeats once keeps the first)"
                     : "dropped (--repeats sum adds repeats up)");
    }
}

static acd_graph *graph_of_rows(acd_edge_list *list, acd_loaded *loaded, acd_error *error) {
    const acd_read_options *options = list->options;
    size_t declared[3] = {0};
    drop_non_edges(list, loaded, declared);
    if (list->edge_count == 0) {
        const bool dropped = loaded->self_loops + list->zero_weights > 0;
        if (list->negative_weights + list->light_weights > 0) {
            acd_fail(error, "no edge is left by --negative or --min-weight");
            return NULL;
        }
        acd_fail(error, "it has no edges%s", dropped ? " but self-loops and rows of weight 0" : "");
        return NULL;
    }
    acd_direction direction = options->direction;
    if (direction == ACD_DIRECTION_AUTO && declared[ACD_DIRECTED] + declared[ACD_UNDIRECTED] > 0) {
        direction = declared[ACD_DIRECTED] > 0 ? ACD_DIRECTED : ACD_UNDIRECTED;
    }
    if (direction == ACD_DIRECTED && declared[ACD_UNDIRECTED] > 0 &&
        (declared[ACD_DIRECTED] > 0 || list->symmetric)) {
        acd_note(list->notes,
                 "%s taken both ways, as the graph is directed (--undirected overrides)",
                 acd_counted(declared[ACD_UNDIRECTED], "undirected edge").text);
        if (!mirror_undirected_rows(list, error)) {
            return NULL;
        }
    }
    if (!acd_progress_step(list->progress, "sorting edges", 0, error) || !sort_rows(list, error)) {
        return NULL;
    }
    const bool sum = options->repeats == ACD_REPEATS_AUTO
                         ? list->has_weights && !options->unweighted
                         : options->repeats == ACD_REPEATS_SUM;
    pair_list pairs = merge_rows(list, sum, loaded);
    report_rows(list, loaded, sum);
    const bool directed =
        direction == ACD_DIRECTION_AUTO ? guess_directed(list, &pairs) : direction == ACD_DIRECTED;
    if (!directed) {
        join_both_ways(list, &pairs, loaded);
    }
    if (!acd_progress_step(list->progress, "sorting edges", 0.6, error) ||
        (options->min_weight > 0 && !options->unweighted &&
         !drop_light_edges(list, &pairs, directed, error))) {
        free(pairs.links);
        return NULL;
    }
    if (list->light_weights > 0) {
        acd_note(list->notes, "%s lighter than %g dropped; the nodes stay",
                 acd_counted(list->light_weights, options->unweighted ? "row" : "edge").text,
                 options->min_weight);
    }
    if (options->rescale != ACD_RESCALE_NONE) {
        rescale(list, &pairs);
    }
    return acd_graph_unless_cancelled(list->nodes, pairs.links, pairs.count, directed,
                                      list->progress, error);
}

/* The rows that are edges, each with its number in place of its weight. */
static acd_edge *numbered_rows(const acd_edge_list *list, size_t *count) {
    acd_edge *rows = ACD_NEW(acd_edge, list->edge_count);
    for (size_t row = 0; row < list->edge_count; row++) {
        const acd_edge edge = list->edges[row];
        rows[*count] = (acd_edge){edge.source, edge.target, (double)row};
        *count += edge.weight != 0;
    }
    return rows;
}

/* `rows` are numbered and sorted. Of repeated rows, the first lends its attributes. */
static void attach_rows(acd_graph *graph, const acd_edge *rows, const uint8_t *directions,
                        size_t count) {
    graph->link_rows = ACD_NEW(acd_link_rows, graph->link_count);
    const acd_edge *edge = rows;
    for (uint32_t link = 0; link < graph->link_count; link++) {
        const acd_link *pair = &graph->links[link];
        acd_link_rows *found = &graph->link_rows[link];
        *found = (acd_link_rows){ACD_UNLISTED, ACD_UNLISTED};
        for (; edge < rows + count; edge++) {
            const uint32_t low = MIN(edge->source, edge->target);
            const uint32_t high = MAX(edge->source, edge->target);
            if (low > pair->low || (low == pair->low && high > pair->high)) {
                break;
            }
            const uint32_t row = (uint32_t)edge->weight;
            const bool of_pair = low == pair->low && high == pair->high;
            const bool both = !graph->directed || directions[row] == ACD_UNDIRECTED;
            if (of_pair && (edge->source == low || (both && pair->forward > 0))) {
                found->forward = MIN(found->forward, row);
            }
            if (of_pair && (edge->source == high || (both && pair->backward > 0))) {
                found->backward = MIN(found->backward, row);
            }
        }
    }
}

bool acd_build_graph(acd_edge_list *list, acd_loaded *loaded, acd_error *error) {
    /* Attributes go by the rows as they were read, which sorting would lose. */
    size_t count = 0;
    g_autofree acd_edge *rows =
        list->edge_data && list->edge_data->attributes->len ? numbered_rows(list, &count) : NULL;
    g_autofree uint8_t *directions =
        ACD_COPY(uint8_t, list->directions, rows ? list->edge_count : 0);
    acd_graph *graph = graph_of_rows(list, loaded, error);
    loaded->graph = graph;
    g_autofree acd_edge *sorted =
        graph && rows ? acd_edges_sorted_by_pair(rows, count, graph->node_count, list->progress)
                      : NULL;
    if (sorted) {
        graph->edge_data = acd_retain(list->edge_data);
        attach_rows(graph, sorted, directions, count);
    }
    return graph && acd_progress_step(list->progress, "sorting edges", 1, error) &&
           judge_weights(loaded, error);
}
