/* A network on the page: the parts that the network and the before-and-after figures share. */
#pragma once

#include "acd/scene/summary.h"
#include "page.h"

#define ACD_MOST_SUMMARY_GROUPS 1000

typedef struct {
    double x, y, radius;
} acd_disc;

typedef struct {
    double x0, y0, x1, y1;
} acd_segment;

typedef struct {
    acd_pen *pen;
    acd_box box;
    uint32_t node_count;
    acd_disc *discs;
    GArray *lines; /* of acd_segment: what names should keep off */
} acd_network_map;

/* Places the workspace's nodes in the box, sized by their degree. The map ends in
 * acd_network_map_destroy(). */
bool acd_network_map_init(acd_network_map *map, const acd_page *page, acd_box box);
void acd_network_map_destroy(acd_network_map *map);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(acd_network_map, acd_network_map_destroy)

/* How many of so many edges are drawn, as grey lines or as marked ones. */
uint32_t acd_network_map_plain_limit(uint32_t count);
size_t acd_network_map_marked_limit(size_t count);

/* Says so at the foot of the box, when either limit applies. */
void acd_network_map_note_sampling(acd_pen *pen, acd_box *box, uint32_t links, size_t marked);

/* In grey, or where they are many in the colour of the community that holds both ends; an even
 * sample beyond the limit. `communities` may be NULL. */
void acd_network_map_draw_links(const acd_network_map *map, const acd_graph *graph,
                                const acd_communities *communities);
/* For edges to stand out, however many they are. */
acd_stroke acd_network_map_marked_stroke(acd_rgb colour, acd_dash dash, size_t count);
/* One arrowhead is at the target, and a second at the source. */
void acd_network_map_mark_edge(const acd_network_map *map, acd_edge edge, size_t arrowheads,
                               acd_stroke stroke);

/* Pies of the memberships in `fit`; without one plain discs in the communities' colours, and
 * without those grey ones. */
void acd_network_map_draw_nodes(const acd_network_map *map, const acd_communities *communities,
                                const acd_fit *fit);
/* Names up to `most` of the candidates, in their order, wherever there is room. */
void acd_network_map_draw_names(const acd_network_map *map, const acd_nodes *nodes,
                                const uint32_t *candidates, size_t count, size_t most);

/* The communities as nodes, with the titles that `titled` gives them unless it is NULL. `lit` is a
 * community to stand out, or ACD_NO_COMMUNITY. */
void acd_draw_summary(acd_pen *pen, acd_box box, const acd_summary *summary,
                      const acd_workspace *titled, int32_t lit);

/* The known groups in the form of communities, without `group`. Shared; it borrows from them. */
acd_communities *acd_groups_as_communities(const acd_groups *groups);
