/* The network with its communities as nodes. */
#pragma once

#include "../../widgets/image_widget.h"

typedef struct {
    acd_job *job;
    const void *shown; /* retained */
    acd_rect ring;     /* as last drawn */
    double dots_down;  /* to a row, where a column has ACD_DOTS_ACROSS */
    acd_image_widget image;
} acd_discs;

void acd_discs_init(acd_discs *discs);
void acd_discs_destroy(acd_discs *discs);
/* For a fitted workspace. */
void acd_discs_draw(acd_discs *discs, const acd_view_context *context, acd_canvas canvas);

/* A community is selected through its best connected node. */
acd_reaction acd_discs_step(const acd_discs *discs, acd_view_context *context, int step);
acd_reaction acd_discs_click(const acd_discs *discs, acd_view_context *context, acd_mouse mouse);
