/* Curves on axes, labelled grids, and the parts of a heatmap. */
#pragma once

#include "acd/base/plot.h"
#include "acd/base/text.h"
#include "acd/scene/heatmap.h"
#include "legend.h"

/* The plot without its title, with a legend if it has more than one thing to tell apart. Returns
 * the box that the axes span. */
acd_box acd_draw_plot(acd_pen *pen, acd_box box, const acd_plot *plot);

typedef struct {
    double level; /* how strongly it is shaded, from 0 to 1 */
    acd_rgb colour;
    acd_short_text text;
    bool framed;
} acd_grid_cell;

typedef struct {
    uint32_t rows, columns;
    const char *row_title, *column_title;
    char *const *row_labels, *const *column_labels;
    acd_grid_cell (*cell)(const acd_pen *pen, const void *source, uint32_t row, uint32_t column);
    const void *source;
} acd_grid;

/* As many rows and columns as fit, with a note when that is not all. */
void acd_draw_grid(acd_pen *pen, acd_box box, const acd_grid *grid);

/* `colours` are per cell. The image in the file repeats each cell so many times a side. */
void acd_draw_heat_cells(const acd_pen *pen, acd_box box, const acd_heatmap *heatmap,
                         const acd_rgb *colours, int repeat);
void acd_ring_flagged_cells(const acd_pen *pen, acd_box box, const acd_heatmap *heatmap);
/* The colours from cold at the foot to hot at the top. */
void acd_draw_heat_bar(const acd_pen *pen, acd_box bar);
