/* Draws a heatmap: two pixels to a cell where the terminal has the colours, else one in shades.
 * Where it shows images, the grid is one. */
#pragma once

#include "../../widgets/image_widget.h"
#include "scene.h"

/* How a heatmap of so many nodes a side sits on a canvas. */
typedef struct {
    int rows, columns; /* of the heatmap */
    int pixel_rows;    /* each column of the area is a pixel wide */
    int pixels_per_line;
    int key_width;
    bool is_image;
    acd_rect area; /* of the pixels. The communities run along its top and left. */
} acd_heat_frame;

#define ACD_HEAT_KEY_WIDTH 9 /* at its widest */
#define ACD_HEAT_KEY_HEIGHT 16

/* From the top left of a canvas that also holds the key. */
acd_heat_frame acd_heat_frame_for(acd_canvas canvas, uint32_t nodes, int width, int height);

/* The cell under a pixel. A heatmap that was made for another frame is stretched over this one. */
acd_heat_cursor acd_heat_cell_under(const acd_heatmap *map, const acd_heat_frame *frame, int x,
                                    int y);

/* The pixels, the communities beside them, and the key to their right. */
void acd_heat_draw(const acd_heat_scene *scene, acd_heat_frame frame, acd_heat_look look,
                   acd_selection selection, acd_canvas canvas);

/* What acd_heat_draw() leaves blank in a frame that is an image. */
acd_image_widget acd_heat_image_new(void);
void acd_heat_draw_image(acd_image_widget *widget, const acd_heat_scene *scene,
                         acd_heat_frame frame, acd_heat_look look, const acd_view_context *context,
                         acd_canvas canvas);

/* The pair under the cursor in words: on one line, or in a column with the legend. */
void acd_heat_draw_cursor_line(const acd_view_context *context, acd_canvas line);
void acd_heat_draw_notes(const acd_heat_scene *scene, acd_heat_look look,
                         const acd_view_context *context, acd_canvas canvas);
