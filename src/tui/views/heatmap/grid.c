#include "grid.h"

#include <math.h>

enum {
    BORDER_WIDTH = 2,
    BORDER_HEIGHT = 1,
    SHADES = 5,
    MOST_IMAGE_CELLS = 200, /* a side */
    NARROW_KEY = 3,
    ROOM_FOR_KEY = 28
};

/* The pixels for so many cells: a whole number for each, unless that wastes much of the room. */
static int pixels_for(int cells, int room) {
    const int even = room / cells * cells;
    return 5 * even >= 4 * room ? even : room;
}

/* Square, with a cell for each node if a pixel can be had for it. */
static acd_heat_frame image_frame(const acd_display *display, uint32_t nodes, int across,
                                  int lines) {
    const double tall = (double)display->cell_height / display->cell_width;
    lines = acd_within((int)(across / tall), 1, lines);
    const uint32_t side = (uint32_t)(lines * display->cell_height);
    const int cells =
        (int)(nodes <= MIN(side, 2 * MOST_IMAGE_CELLS) ? nodes : MIN(side / 2, MOST_IMAGE_CELLS));
    return (acd_heat_frame){
        .rows = cells,
        .columns = cells,
        .pixel_rows = lines,
        .pixels_per_line = 1,
        .is_image = true,
        .area = {BORDER_WIDTH, BORDER_HEIGHT, MIN((int)lround(lines * tall), across), lines}};
}

acd_heat_frame acd_heat_frame_for(acd_canvas canvas, uint32_t nodes, int width, int height) {
    const int per_line = acd_has_shades(canvas) && canvas.abilities.utf8 ? 2 : 1;
    const int key_width = width < ROOM_FOR_KEY ? NARROW_KEY : ACD_HEAT_KEY_WIDTH;
    const int across = MAX(width - BORDER_WIDTH - key_width, 1);
    if (canvas.abilities.display) {
        acd_heat_frame frame =
            image_frame(canvas.abilities.display, nodes, across, height - BORDER_HEIGHT);
        frame.key_width = key_width;
        if (acd_shows_pixels(acd_canvas_part(canvas, frame.area))) {
            return frame;
        }
    }
    const int lines = acd_within(height - BORDER_HEIGHT, 1, across * 2 / 3);
    acd_heat_frame frame = {.pixels_per_line = per_line, .key_width = key_width};
    frame.rows = (int)MIN(nodes, (uint32_t)(lines * per_line));
    frame.pixel_rows = pixels_for(frame.rows, lines * per_line);
    frame.area =
        (acd_rect){BORDER_WIDTH, BORDER_HEIGHT, 0, (frame.pixel_rows + per_line - 1) / per_line};
    /* Square when every node has a column; wider, for more detail, when they are pooled. */
    const int square = 2 * frame.pixel_rows / per_line;
    frame.columns = (int)MIN(nodes, (uint32_t)MIN(across, 3 * square / 2));
    frame.area.width = pixels_for(frame.columns, acd_within(square, frame.columns, across));
    return frame;
}

acd_heat_cursor acd_heat_cell_under(const acd_heatmap *map, const acd_heat_frame *frame, int x,
                                    int y) {
    return (acd_heat_cursor){MIN(y, frame->pixel_rows - 1) * (int)map->request.rows.cells /
                                 frame->pixel_rows,
                             x * (int)map->request.columns.cells / frame->area.width};
}

static acd_ink ink_of_level(double level, acd_heat_look look) {
    if (look == ACD_LOOK_THRESHOLD && level == ACD_HEAT_LINKED_OVER_CUT) {
        return ACD_INK_ANOMALY;
    }
    if (look == ACD_LOOK_THRESHOLD && level > 0) {
        return ACD_INK_DIM;
    }
    return acd_heat_ink(acd_within((int)(level * ACD_HEAT_LEVELS), 0, ACD_HEAT_LEVELS - 1));
}

/* One whole cell at this level. */
static void draw_swatch(acd_canvas canvas, int x, int y, double level, acd_heat_look look) {
    static const gunichar shades[2][SHADES] = {{' ', '.', ':', '*', '#'},
                                               {' ', U'░', U'▒', U'▓', U'█'}};
    const acd_ink ink = ink_of_level(level, look);
    if (acd_has_shades(canvas)) {
        acd_draw_glyph(canvas, x, y, ' ', ACD_STYLE(.paper = ink));
    } else {
        const int shade = acd_within((int)(level * SHADES), 0, SHADES - 1);
        acd_draw_glyph(canvas, x, y, shades[canvas.abilities.utf8][shade], ACD_STYLE(.ink = ink));
    }
}

static void draw_cross(acd_canvas canvas, int x, int y) {
    acd_draw_glyph(canvas, x, y, acd_glyph(canvas, U'×', 'X'),
                   ACD_STYLE(.ink = ACD_INK_ANOMALY, .bold = true, .reverse = true));
}

typedef struct {
    const acd_heat_scene *scene;
    acd_heat_frame frame;
    acd_heat_look look;
    acd_heat_cursor cursor;
} painting;

static bool is_cursor(const painting *paint, acd_heat_cursor cell) {
    return cell.row == paint->cursor.row && cell.column == paint->cursor.column;
}

static acd_ink pixel_ink(const painting *paint, int x, int y) {
    if (y >= paint->frame.pixel_rows) {
        return ACD_INK_PLAIN;
    }
    const acd_heat_cursor cell = acd_heat_cell_under(paint->scene->map, &paint->frame, x, y);
    return is_cursor(paint, cell)
               ? ACD_INK_ACCENT
               : ink_of_level(acd_heat_scene_level(paint->scene, cell, paint->look), paint->look);
}

static void draw_whole_pixel(const painting *paint, int x, int y, acd_canvas canvas) {
    const acd_heatmap *map = paint->scene->map;
    const acd_heat_cursor cell = acd_heat_cell_under(map, &paint->frame, x, y);
    if (is_cursor(paint, cell)) {
        acd_draw_glyph(canvas, x, y, '+',
                       ACD_STYLE(.ink = ACD_INK_ACCENT, .bold = true, .reverse = true));
    } else if (acd_heatmap_cell(map, cell.row, cell.column)->flagged && !map->request.paper_q &&
               paint->look != ACD_LOOK_COUNTS) {
        draw_cross(canvas, x, y);
    } else {
        draw_swatch(canvas, x, y, acd_heat_scene_level(paint->scene, cell, paint->look),
                    paint->look);
    }
}

static void draw_pixels(const painting *paint, acd_canvas canvas) {
    for (int y = 0; y < canvas.height; y++) {
        for (int x = 0; x < canvas.width; x++) {
            if (paint->frame.pixels_per_line == 2) {
                acd_draw_glyph(canvas, x, y, U'▀',
                               ACD_STYLE(.ink = pixel_ink(paint, x, 2 * y),
                                         .paper = pixel_ink(paint, x, 2 * y + 1)));
            } else {
                draw_whole_pixel(paint, x, y, canvas);
            }
        }
    }
}

/* The number of the community at the middle of the `step`th of `steps` along a strip. */
static uint32_t number_along(const acd_heat_scene *scene, acd_strip strip, int step, int steps) {
    const uint64_t offset = (2 * (uint64_t)step + 1) * strip.count / (2 * (uint64_t)steps);
    return acd_community_number(scene->workspace->communities,
                                scene->order->node[strip.first + offset]);
}

/* A line in each community's colour, with its marker where it begins. */
static void draw_border(const acd_heat_scene *scene, acd_rect area, bool top, acd_canvas canvas) {
    const acd_strip strip = top ? scene->map->request.columns : scene->map->request.rows;
    const int steps = top ? area.width : area.height;
    const gunichar line = top ? acd_glyph(canvas, U'━', '-') : acd_glyph(canvas, U'┃', '|');
    uint32_t last = UINT32_MAX;
    for (int step = 0; step < steps; step++) {
        const uint32_t number = number_along(scene, strip, step, steps);
        acd_draw_glyph(canvas, top ? area.x + step : 0, top ? 0 : area.y + step,
                       number == last && number > 0 ? line : acd_marker_of(canvas, number),
                       ACD_STYLE(.ink = acd_community_ink(number)));
        last = number;
    }
}

static int middle_pixel(int cell, acd_strip strip, int pixels) {
    return MIN(((2 * cell + 1) * pixels + (int)strip.cells - 1) / (2 * (int)strip.cells),
               pixels - 1);
}

static void draw_pointers(const painting *paint, acd_canvas canvas) {
    const acd_rect area = paint->frame.area;
    const acd_heatmap_request *request = &paint->scene->map->request;
    const acd_style style = {.ink = ACD_INK_ACCENT, .bold = true};
    if (paint->cursor.row >= 0) {
        const int y =
            area.y + middle_pixel(paint->cursor.row, request->rows, paint->frame.pixel_rows) /
                         paint->frame.pixels_per_line;
        acd_draw_glyph(canvas, area.x - 1, y, acd_glyph(canvas, U'▶', '>'), style);
        if (!paint->frame.is_image) {
            acd_draw_glyph(canvas, area.x + area.width, y, acd_glyph(canvas, U'◀', '<'), style);
        }
    }
    if (paint->cursor.column >= 0) {
        const int x = area.x + middle_pixel(paint->cursor.column, request->columns, area.width);
        acd_draw_glyph(canvas, x, 0, acd_glyph(canvas, U'↓', 'V'),
                       ACD_STYLE(.ink = ACD_INK_ACCENT, .reverse = true));
    }
}

static void draw_threshold_key(const acd_heatmap *map, acd_canvas canvas) {
    acd_draw_format(canvas, 0, 0, ACD_DIM, "> %.2g", map->cut);
    if (acd_has_shades(canvas) || map->request.paper_q) {
        draw_swatch(canvas, 0, 1, ACD_HEAT_LINKED_OVER_CUT, ACD_LOOK_THRESHOLD);
    } else {
        draw_cross(canvas, 0, 1);
    }
    acd_draw_text(canvas, 2, 1, ACD_DIM, "edge");
    draw_swatch(canvas, 0, 2, ACD_HEAT_UNLINKED_OVER_CUT, ACD_LOOK_THRESHOLD);
    acd_draw_text(canvas, 2, 2, ACD_DIM, "absent");
}

/* Beside the bar, unless a figure is there already. `last` is the row of the one above. */
static void draw_key_figure(acd_canvas canvas, double level, const char *text, int *last) {
    const int y = (int)lround((1 - level) * (canvas.height - 1));
    if (y > *last) {
        acd_draw_text(canvas, canvas.width < NARROW_KEY ? 1 : 2, y, ACD_DIM, text);
        *last = y;
    }
}

static void draw_key(const acd_heat_scene *scene, acd_heat_look look, bool with_bar,
                     acd_canvas canvas) {
    const int rows = canvas.height;
    for (int y = 0; with_bar && y < rows; y++) {
        draw_swatch(canvas, 0, y, rows > 1 ? 1 - (double)y / (rows - 1) : 1, look);
    }
    int last = -1;
    acd_short_text figure;
    if (look == ACD_LOOK_COUNTS) {
        const bool fits = canvas.width >= NARROW_KEY || scene->most_flagged < 10;
        draw_key_figure(canvas, 1, fits ? acd_count_text(MAX(scene->most_flagged, 1)).text : "+",
                        &last);
        if (rows > SHADES && scene->most_flagged > 1) {
            draw_key_figure(canvas, ACD_LEVEL_OF_ONE, "1", &last);
        }
        draw_key_figure(canvas, 0, "0", &last);
    } else if (canvas.width < NARROW_KEY || look == ACD_LOOK_LINEAR) {
        const int parts = canvas.width < NARROW_KEY || rows < SHADES ? 1 : 4;
        for (int part = parts; part >= 0; part--) {
            g_snprintf(figure.text, sizeof figure.text, "%g", (double)part / parts);
            draw_key_figure(canvas, (double)part / parts, figure.text, &last);
        }
    } else {
        const double lowest = log10(scene->map->floor);
        for (int power = 0; power >= lowest - 1e-9; power--) {
            if (power < -3) {
                g_snprintf(figure.text, sizeof figure.text, "1e%d", power);
            } else {
                g_snprintf(figure.text, sizeof figure.text, "%g", pow(10, power));
            }
            draw_key_figure(canvas, 1 - power / lowest, figure.text, &last);
        }
        g_snprintf(figure.text, sizeof figure.text, "%.1g", scene->map->floor);
        draw_key_figure(canvas, 0, figure.text, &last);
    }
}

void acd_heat_draw(const acd_heat_scene *scene, acd_heat_frame frame, acd_heat_look look,
                   acd_selection selection, acd_canvas canvas) {
    const painting paint = {scene, frame, look, acd_heat_cursor_of(scene, selection)};
    const acd_rect area = frame.area;
    if (!frame.is_image) {
        draw_pixels(&paint, acd_canvas_part(canvas, area));
    }
    draw_border(scene, area, true, canvas);
    draw_border(scene, area, false, canvas);
    draw_pointers(&paint, canvas);
    const acd_canvas key =
        acd_canvas_part(canvas, (acd_rect){area.x + area.width + 1, area.y, frame.key_width - 1,
                                           MIN(area.height, ACD_HEAT_KEY_HEIGHT)});
    if (look == ACD_LOOK_THRESHOLD) {
        draw_threshold_key(scene->map, frame.key_width > NARROW_KEY ? key : (acd_canvas){0});
    } else {
        draw_key(scene, look, !frame.is_image, key);
    }
}
