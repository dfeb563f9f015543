/* The heatmap's grid and colour scale in pixels. */
#include "grid.h"

enum { LOOK, CURSOR_ROW, CURSOR_COLUMN, GRID_COLUMNS, KEY_ROWS };
enum { KEY_COLUMNS = 2 }; /* a gap and the bar */

static acd_rgb colour_of(double level, acd_heat_look look, acd_background background) {
    if (look != ACD_LOOK_THRESHOLD || level == 0) {
        return acd_heat_colour(level, background);
    }
    return level == ACD_HEAT_LINKED_OVER_CUT ? acd_anomaly_colour(background)
                                             : acd_neutral_colour(background);
}

static const void *paint(const acd_job_input *input, const acd_progress *progress,
                         acd_error *error) {
    (void)progress;
    (void)error;
    const acd_heat_scene *scene = input->objects[0];
    const acd_display *display = acd_image_job_display(input);
    const acd_heat_look look = (acd_heat_look)input->numbers[LOOK];
    const int rows = (int)scene->map->request.rows.cells;
    const int columns = (int)scene->map->request.columns.cells;
    g_autofree acd_rgb *colours = ACD_NEW(acd_rgb, ((size_t)rows * (size_t)columns));
    for (int at = 0; at < rows * columns; at++) {
        const acd_heat_cursor cell = {at / columns, at % columns};
        colours[at] = colour_of(acd_heat_scene_level(scene, cell, look), look, display->background);
    }
    const acd_heat_painting painting = {
        .heatmap = scene->map,
        .order = scene->order,
        .colours = colours,
        .cursor_row = (int)input->numbers[CURSOR_ROW],
        .cursor_column = (int)input->numbers[CURSOR_COLUMN],
        .width = (int)input->numbers[GRID_COLUMNS] * display->cell_width,
        .scale_width = display->cell_width,
        .scale_height = (int)input->numbers[KEY_ROWS] * display->cell_height};
    return acd_image_job_finish(input, acd_raster_of_heatmap(acd_image_job_spec(input), &painting));
}

acd_image_widget acd_heat_image_new(void) {
    return acd_image_widget_new(paint);
}

void acd_heat_draw_image(acd_image_widget *widget, const acd_heat_scene *scene,
                         acd_heat_frame frame, acd_heat_look look, const acd_view_context *context,
                         acd_canvas canvas) {
    const acd_heat_cursor cursor = acd_heat_cursor_of(scene, context->selection);
    const bool has_bar = look != ACD_LOOK_THRESHOLD;
    const acd_job_input input = {
        {scene},
        {[LOOK] = look,
         [CURSOR_ROW] = cursor.row,
         [CURSOR_COLUMN] = cursor.column,
         [GRID_COLUMNS] = frame.area.width,
         [KEY_ROWS] = has_bar ? MIN(frame.area.height, ACD_HEAT_KEY_HEIGHT) : 0}};
    frame.area.width += has_bar ? KEY_COLUMNS : 0;
    acd_image_widget_draw(widget, context, input, acd_canvas_part(canvas, frame.area));
}
