/* Keeps one image up to date on a canvas. The last one stays in sight while the next is drawn, and
 * the rest of the screen does not wait for it. */
#pragma once

#include "common.h"

#include "acd/tui/image.h"

typedef struct {
    acd_job *job;
    const acd_image *shown; /* retained */
} acd_image_widget;

/* `paint` draws to acd_image_job_spec() and returns acd_image_job_finish(). */
acd_image_widget acd_image_widget_new(acd_job_function *paint);
void acd_image_widget_destroy(acd_image_widget *widget);
/* For a canvas that shows pixels. It uses the last object and the last two numbers of the input. */
void acd_image_widget_draw(acd_image_widget *widget, const acd_view_context *context,
                           acd_job_input input, acd_canvas canvas);

const acd_display *acd_image_job_display(const acd_job_input *input);
acd_raster_spec acd_image_job_spec(const acd_job_input *input);
/* Takes the raster over. */
acd_image *acd_image_job_finish(const acd_job_input *input, const acd_raster *raster);
