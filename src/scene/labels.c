#include "acd/scene/labels.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

#define LINKS_BEFORE_HUBS 5

typedef struct {
    uint32_t *nodes;
    uint32_t count;
    bool *listed;
} node_list;

static void list_once(node_list *list, uint32_t node) {
    if (!list->listed[node]) {
        list->listed[node] = true;
        list->nodes[list->count++] = node;
    }
}

static void list_flagged(node_list *list, const acd_graph *graph, const acd_ranking *ranking,
                         uint32_t most) {
    for (uint32_t rank = 0; ranking && rank < MIN(ranking->flagged_count, most); rank++) {
        list_once(list, graph->links[ranking->order[rank]].low);
        list_once(list, graph->links[ranking->order[rank]].high);
    }
}

static void list_hubs(node_list *list, const acd_communities *communities,
                      const uint32_t *by_degree) {
    g_autofree bool *has_hub = ACD_NEW(bool, communities->count);
    for (uint32_t rank = 0; rank < communities->node_count; rank++) {
        const int32_t community = communities->of_node[by_degree[rank]];
        if (community != ACD_NO_COMMUNITY && !has_hub[community]) {
            has_hub[community] = true;
            list_once(list, by_degree[rank]);
        }
    }
}

uint32_t *acd_label_order(const acd_graph *graph, const acd_communities *communities,
                          const acd_ranking *ranking) {
    const uint32_t count = graph->node_count;
    g_autofree double *degrees = ACD_NEW(double, count);
    for (uint32_t node = 0; node < count; node++) {
        degrees[node] = acd_degree(graph, node);
    }
    g_autofree uint32_t *by_degree = acd_order_descending(degrees, count);
    g_autofree bool *listed = ACD_NEW(bool, count);
    node_list list = {ACD_NEW(uint32_t, count), 0, listed};
    list_flagged(&list, graph, ranking, LINKS_BEFORE_HUBS);
    if (communities) {
        list_hubs(&list, communities, by_degree);
    }
    list_flagged(&list, graph, ranking, UINT32_MAX);
    for (uint32_t rank = 0; rank < count; rank++) {
        list_once(&list, by_degree[rank]);
    }
    return list.nodes;
}
