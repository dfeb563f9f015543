/* What stands around a picture: headings, notes and the legend. Each takes its room off a box. */
#pragma once

#include "acd/workspace/workspace.h"
#include "pen.h"

/* A heading, with a quieter line under it unless `detail` is NULL. */
void acd_draw_heading(acd_pen *pen, acd_box *box, const char *heading, const char *detail);
/* Small print at the bottom, wrapped. */
void acd_draw_note(acd_pen *pen, acd_box *box, const char *format, ...) ACD_PRINTF(3, 4);

typedef enum {
    ACD_KEY_NODE, /* a disc with the marker in it */
    ACD_KEY_PATCH,
    ACD_KEY_MARKER,
    ACD_KEY_LINE,
    ACD_KEY_SERIES, /* a line through the marker */
    ACD_KEY_RING
} acd_key_shape;

typedef struct {
    acd_key_shape shape;
    acd_stroke stroke; /* its colour serves every shape */
    acd_marker marker;
    bool ends_group;
    char *label; /* set by acd_legend_add() */
} acd_key;

/* An array of acd_key. Scope it with g_autoptr(GArray). */
GArray *acd_legend_new(void);
void acd_legend_add(GArray *legend, acd_key key, const char *format, ...) ACD_PRINTF(3, 4);
/* The keys that follow start a new row, unless all fit in one. */
void acd_legend_break(GArray *legend);
/* A key for each of the first communities. `truth` may be NULL. */
void acd_legend_add_communities(GArray *legend, const acd_pen *pen, acd_key_shape shape,
                                const acd_communities *communities, const acd_groups *truth);
/* Leaves out the groups that one of `matched` stands for. It may be NULL. */
void acd_legend_add_groups(GArray *legend, const acd_pen *pen, const acd_groups *groups,
                           const acd_communities *matched);
/* In rows along the bottom. */
void acd_draw_legend(acd_pen *pen, acd_box *box, const GArray *legend);

/* "2 ≈ liberal", or "2" where it matches no known group. Ends in free(). */
char *acd_community_label(const acd_communities *communities, const acd_groups *truth,
                          uint32_t community);
/* "leave-one-out Q". */
const char *acd_score_label(acd_score score);
