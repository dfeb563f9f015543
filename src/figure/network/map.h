/* A network on the page: the parts that the network and the before-and-after figures share. */
#pragma once

#include "../page.h"
#include "acd/scene/excerpt.h"
#include "acd/scene/summary.h"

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
    const acd_graph *graph;
    const acd_excerpt *excerpt; /* or NULL */
    uint32_t most_links;        /* ordinary ones to draw */
    double largest_node, longest_name;
    const uint32_t *lit; /* a selected node, or the two of a pair */
    size_t lit_count;

    /* Filled in by acd_network_map_place(). */
    acd_disc *discs; /* per node of the graph; at NAN for one that is left out */
    uint32_t *nodes; /* those in the box */
    uint32_t node_count;
    GArray *lines;   /* of acd_segment: what names should keep off */
    bool is_sampled; /* some ordinary edges were left out */
} acd_network_map;

/* Puts each node at its centre, sized by its degree. The map ends in acd_network_map_destroy(). */
void acd_network_map_place(acd_network_map *map, const acd_point *centres);
/* The same for a figure: the whole of the workspace's layout in the box. */
bool acd_network_map_init(acd_network_map *map, const acd_page *page, acd_box box);
void acd_network_map_destroy(acd_network_map *map);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(acd_network_map, acd_network_map_destroy)

static inline bool acd_network_map_holds(const acd_network_map *map, uint32_t node) {
    return acd_box_holds(map->box, (acd_box){map->discs[node].x, map->discs[node].y, 0, 0});
}

/* Whether an edge between these is in the picture. One that only passes through is not. */
bool acd_network_map_shows(const acd_network_map *map, uint32_t a, uint32_t b);

/* How many of so many edges to mark are drawn. */
size_t acd_network_map_marked_limit(size_t count);

/* Says so at the foot of the box, when some edges of either kind are left out. */
void acd_network_map_note_sampling(acd_pen *pen, acd_box *box, const acd_graph *graph,
                                   size_t marked);

/* In grey, or where they are many in the colour of the community that holds both ends; an even
 * sample beyond the limit. `communities` may be NULL. */
void acd_network_map_draw_links(acd_network_map *map, const acd_graph *graph,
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

/* As many names as suit the map's size. */
size_t acd_network_map_usual_names(const acd_network_map *map);

/* Edges, flagged edges, nodes in the colours of `shown` (which may be NULL), and names. */
void acd_draw_network_on(acd_network_map *map, const acd_workspace *workspace,
                         const acd_communities *shown, size_t names);
/* The same for one stage of the last two-step routine. */
void acd_draw_stage_on(acd_network_map *map, const acd_workspace *workspace,
                       acd_colouring colouring, size_t names);

/* The communities as nodes, with the titles that `titled` gives them unless it is NULL. `lit` is a
 * community to stand out, or ACD_NO_COMMUNITY. */
void acd_draw_summary(acd_pen *pen, acd_box box, const acd_summary *summary,
                      const acd_workspace *titled, int32_t lit);

/* The known groups in the form of communities, without `group`. Shared; it borrows from them. */
acd_communities *acd_groups_as_communities(const acd_groups *groups);
