/* A heatmap with what it takes to show it. */
#pragma once

#include "../../widgets/common.h"

#include "acd/scene/heatmap.h"

/* Shared. */
typedef struct {
    const acd_workspace *workspace;
    const acd_node_order *order;
    const acd_heatmap *map;
    uint32_t *flagged_counts; /* per cell of the map */
    uint32_t most_flagged;
    bool saturated; /* most cells hold a flagged link, so that their maxima say nothing */
} acd_heat_scene;

/* The scene for the context's workspace, or the last one while that is worked out. */
acd_job *acd_heat_job_new(void);
acd_job_answer acd_heat_job_ask(acd_job *job, const acd_view_context *context,
                                acd_heatmap_request request);

typedef struct {
    int row, column; /* of the heatmap; -1 outside it */
} acd_heat_cursor;

acd_heat_cursor acd_heat_cursor_of(const acd_heat_scene *scene, acd_selection selection);

/* The scales of a heatmap, and one more. */
typedef enum {
    ACD_LOOK_LINEAR = ACD_HEAT_LINEAR,
    ACD_LOOK_LOG = ACD_HEAT_LOG,
    ACD_LOOK_THRESHOLD = ACD_HEAT_THRESHOLD,
    ACD_LOOK_COUNTS /* of the flagged links in each cell */
} acd_heat_look;

/* The level of one flagged link among many, so that it stays in sight. */
#define ACD_LEVEL_OF_ONE 0.2

/* From 0 to 1. */
double acd_heat_scene_level(const acd_heat_scene *scene, acd_heat_cursor cell, acd_heat_look look);
