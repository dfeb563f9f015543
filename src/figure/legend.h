/* What stands around a picture: headings, notes and the legend. Each takes its room off a box. */
#pragma once

#include "acd/scene/conventions.h"
#include "pen.h"

/* A heading, with a quieter line under it unless `detail` is NULL. */
void acd_draw_heading(acd_pen *pen, acd_box *box, const char *heading, const char *detail);
/* Small print at the bottom, wrapped. */
void acd_draw_note(acd_pen *pen, acd_box *box, const char *format, ...) ACD_PRINTF(3, 4);

typedef enum {
    ACD_LEGEND_NODE, /* a disc with the marker in it */
    ACD_LEGEND_PATCH,
    ACD_LEGEND_MARKER,
    ACD_LEGEND_LINE,
    ACD_LEGEND_SERIES, /* a line through the marker */
    ACD_LEGEND_RING
} acd_legend_shape;

typedef struct {
    acd_legend_shape shape;
    acd_stroke stroke; /* its colour serves every shape */
    acd_marker marker;
    bool ends_group;
    char *label; /* set by acd_legend_add() */
} acd_legend_entry;

/* An array of acd_legend_entry. Scope it with g_autoptr(GArray). */
GArray *acd_legend_new(void);
void acd_legend_add(GArray *legend, acd_legend_entry key, const char *format, ...) ACD_PRINTF(3, 4);
/* The keys that follow start a new row, unless all fit in one. */
void acd_legend_break(GArray *legend);
/* A key for each of the first communities. */
void acd_legend_add_communities(GArray *legend, const acd_pen *pen, acd_legend_shape shape,
                                const acd_workspace *workspace);
/* Leaves out the groups that one of `matched` stands for. It may be NULL. */
void acd_legend_add_groups(GArray *legend, const acd_pen *pen, const acd_groups *groups,
                           const acd_communities *matched);
/* In rows along the bottom. */
void acd_draw_legend(acd_pen *pen, acd_box *box, const GArray *legend);
