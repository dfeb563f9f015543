/* Where everything goes on a screen of any size. A part that has no room has height 0. */
#pragma once

#include "acd/scene/view_id.h"
#include "acd/tui/canvas.h"

/* From top to bottom. */
typedef struct {
    acd_rect top_line, panels, band, messages, prompt, hints;
} acd_regions;

/* The band and the messages get the rows that they ask for before the panels get any. */
acd_regions acd_arrange_screen(int width, int height, int band_rows, int message_rows);

typedef struct {
    int page; /* an acd_view_id, or one of the explorer's own pages */
    acd_rect frame;
} acd_panel;

#define ACD_MOST_PANELS 7

typedef struct {
    size_t count;
    acd_panel of[ACD_MOST_PANELS]; /* in the order of their keys, which Tab follows */
} acd_panels;

/* They cover the area without overlapping; a smaller area holds fewer. */
acd_panels acd_arrange_overview(acd_rect area);

/* The part that a view draws on; all of it when a frame would leave nothing. */
acd_rect acd_inside_frame(acd_rect frame);
