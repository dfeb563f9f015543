#include "acd/scene/summary.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

#define MOST_ON_A_RING 12
#define MOST_STRETCH 2.2

static void clear_summary(void *object) {
    acd_summary *summary = object;
    free(summary->nodes);
    free(summary->links);
}

static void place_on_ring(acd_summary *summary) {
    const uint32_t count = summary->node_count;
    /* The widest disc, on a ring of radius 1, leaves a gap to its neighbours for the links. */
    const double widest = fmin(0.4, 0.7 * sin(G_PI / MAX(count, 2)));
    const double ring = 0.5 / (1 + widest);
    for (uint32_t c = 0; c < count; c++) {
        acd_summary_node *node = &summary->nodes[c];
        const double angle = 2 * G_PI * c / count - (count == 2 ? G_PI : G_PI / 2);
        const double distance = count == 1 ? 0 : ring;
        node->centre =
            (acd_point){(float)(0.5 + distance * cos(angle)), (float)(0.5 + distance * sin(angle))};
        node->radius = (float)(ring * widest);
    }
    summary->title_room = (float)fmin(0.45, 2.6 * ring * sin(G_PI / MAX(count, 2)));
}

/* Every other row is shifted, so that fewer bands pass under a disc that they do not join. */
static void place_in_rows(acd_summary *summary) {
    const uint32_t columns = (uint32_t)ceil(sqrt(summary->node_count));
    const uint32_t rows = (summary->node_count + columns - 1) / columns;
    for (uint32_t c = 0; c < summary->node_count; c++) {
        const uint32_t row = c / columns;
        summary->nodes[c].centre =
            (acd_point){(float)((c % columns + 0.5 + 0.4 * (row % 2)) / (columns + 0.4)),
                        (float)((row + 0.42) / rows)};
        summary->nodes[c].radius = (float)(0.36 / columns);
    }
    summary->title_room = (float)(1 / (columns + 0.4));
}

static void place(acd_summary *summary) {
    (summary->node_count > MOST_ON_A_RING ? place_in_rows : place_on_ring)(summary);
    uint32_t largest = 1;
    for (uint32_t c = 0; c < summary->node_count; c++) {
        largest = MAX(largest, summary->nodes[c].size);
    }
    for (uint32_t c = 0; c < summary->node_count; c++) {
        summary->nodes[c].radius *= (float)sqrt((double)summary->nodes[c].size / largest);
    }
}

acd_summary_disc acd_summary_disc_in(const acd_summary *summary, uint32_t community, double width,
                                     double height) {
    const acd_summary_node *node = &summary->nodes[community];
    const double side = fmin(width, height);
    const double across = fmin(width, MOST_STRETCH * side);
    return (acd_summary_disc){width / 2 + (node->centre.x - 0.5) * across,
                              height / 2 + (node->centre.y - 0.5) * side, node->radius * side,
                              summary->title_room * across};
}

uint32_t acd_summary_bands_shown(const acd_summary *summary) {
    return summary->node_count > MOST_ON_A_RING ? MIN(summary->link_count, summary->node_count)
                                                : summary->link_count;
}

/* K × K, filled on and above the diagonal. */
static acd_summary_link *count_links(const acd_graph *graph, const acd_communities *communities,
                                     const acd_ranking *ranking) {
    const size_t count = communities->count;
    acd_summary_link *between = ACD_NEW(acd_summary_link, count * count);
    for (uint32_t link = 0; link < graph->link_count; link++) {
        const int32_t a = communities->of_node[graph->links[link].low];
        const int32_t b = communities->of_node[graph->links[link].high];
        if (a != ACD_NO_COMMUNITY && b != ACD_NO_COMMUNITY) {
            acd_summary_link *pair = &between[MIN(a, b) * count + MAX(a, b)];
            pair->from = MIN(a, b);
            pair->to = MAX(a, b);
            pair->links++;
            pair->flagged += ranking && acd_ranking_flags(ranking, link);
        }
    }
    return between;
}

acd_summary *acd_summary_new(const acd_graph *graph, const acd_communities *communities,
                             const acd_ranking *ranking) {
    const size_t count = communities->count;
    g_autofree acd_summary_link *between = count_links(graph, communities, ranking);
    acd_summary *summary = ACD_SHARED(acd_summary, clear_summary);
    summary->node_count = communities->count;
    summary->nodes = ACD_NEW(acd_summary_node, count);
    for (size_t c = 0; c < count; c++) {
        const acd_summary_link *inside = &between[c * count + c];
        summary->nodes[c] = (acd_summary_node){.number = communities->number[c],
                                               .size = communities->size[c],
                                               .links = inside->links,
                                               .flagged = inside->flagged};
    }
    place(summary);

    const size_t pairs = count * count;
    g_autofree double *traffic = ACD_NEW(double, pairs);
    for (size_t at = 0; at < pairs; at++) {
        traffic[at] = between[at].from < between[at].to ? between[at].links : 0;
        summary->link_count += traffic[at] > 0;
    }
    g_autofree uint32_t *busiest = acd_order_descending(traffic, pairs);
    summary->links = ACD_NEW(acd_summary_link, summary->link_count);
    for (uint32_t i = 0; i < summary->link_count; i++) {
        summary->links[i] = between[busiest[i]];
    }
    return summary;
}
