/* Curves with axes, error bands, a legend and a marked point. */
#pragma once

#include "image_widget.h"

#include "acd/base/plot.h"

#define ACD_NO_READING (-1)

/* One for each plot on the screen, for a terminal that shows pixels. */
acd_image_widget acd_plot_image_new(void);

/* `reading` is a point of the first series: a line stands there, and the legend gives each series'
 * value. Returns where the curves are, for acd_plot_reading_at(). */
acd_rect acd_plot_draw(acd_image_widget *image, const acd_view_context *context,
                       const acd_plot *plot, int reading, acd_canvas canvas);

/* The reading after an arrow, Home, End or Escape. False for any other key. */
bool acd_plot_reading_key(const acd_plot *plot, int *reading, int key);
/* The reading nearest to a column of the canvas. */
int acd_plot_reading_at(const acd_plot *plot, acd_rect curves, int x);
