/* A labelled grid of numbers, such as a confusion matrix. */
#include "chart.h"

#include <math.h>

#define SMALLEST_CELL 13.0
#define LARGEST_CELL 200.0
#define MOST_LINES 40 /* rows, or columns */
#define SMALLEST_LABEL 7.5
#define TITLE_ROOM 22.0

static double widest_label(acd_pen *pen, char *const *labels, uint32_t count, acd_text_look look) {
    double widest = 0;
    for (uint32_t i = 0; i < MIN(count, MOST_LINES); i++) {
        widest = fmax(widest, acd_pen_measure(pen, labels[i], look));
    }
    return widest;
}

static uint32_t lines_that_fit(uint32_t count, double length) {
    return (uint32_t)CLAMP(length / SMALLEST_CELL, 1, MIN(count, MOST_LINES));
}

/* One size for every cell's text: the largest at which all fit, or 0 if that is too small. */
static double cell_text_size(acd_pen *pen, const acd_grid *grid, uint32_t rows, uint32_t columns,
                             acd_box cell) {
    double widest = 1;
    for (uint32_t at = 0; at < rows * columns; at++) {
        const acd_grid_cell content = grid->cell(pen, grid->source, at / columns, at % columns);
        if (*content.text.text) {
            widest = fmax(widest, acd_pen_measure(pen, content.text.text, (acd_text_look){0}));
        }
    }
    const double size =
        fmin(ACD_TEXT_BODY * 0.84 * cell.width / widest, CLAMP(0.3 * cell.height, 10, 22));
    return size >= 6.5 ? size : 0;
}

static void draw_cells(acd_pen *pen, const acd_grid *grid, uint32_t rows, uint32_t columns,
                       acd_box first) {
    const double size = cell_text_size(pen, grid, rows, columns, first);
    const double gap = fmin(1.5, first.height / 24);
    for (uint32_t at = 0; at < rows * columns; at++) {
        const uint32_t row = at / columns;
        const uint32_t column = at % columns;
        const acd_grid_cell cell = grid->cell(pen, grid->source, row, column);
        const acd_box box = {first.x + column * first.width + gap,
                             first.y + row * first.height + gap, first.width - 2 * gap,
                             first.height - 2 * gap};
        const acd_rgb blank = acd_colour_mix(pen->paper, pen->faint, 0.4);
        const acd_rgb fill = acd_colour_mix(blank, cell.colour, cell.level);
        const acd_rgb ink = acd_ink_on(fill);
        acd_pen_fill_box(pen, box, fill);
        if (cell.framed) {
            acd_pen_frame_box(pen, box, (acd_stroke){.colour = pen->ink, .width = gap + 0.3});
        }
        if (size > 0 && *cell.text.text) {
            acd_pen_write(pen, box.x + box.width / 2, box.y + box.height / 2, cell.text.text,
                          (acd_text_look){.size = size, .align = ACD_ALIGN_MIDDLE, .colour = &ink});
        }
    }
}

void acd_draw_grid(acd_pen *pen, acd_box box, const acd_grid *grid) {
    const double size = MAX(grid->rows, grid->columns) > 8 || box.width < 250 ? 10.5 : 13;
    acd_text_look row_look = {.size = size, .align = ACD_ALIGN_END, .room = 0.28 * box.width};
    acd_text_look column_look = {.size = size, .align = ACD_ALIGN_MIDDLE};
    const double left = TITLE_ROOM + widest_label(pen, grid->row_labels, grid->rows, row_look) + 7;
    const uint32_t columns = lines_that_fit(grid->columns, box.width - left);
    double widest = widest_label(pen, grid->column_labels, columns, column_look);
    double width = fmin((box.width - left) / columns, LARGEST_CELL);
    /* Slightly smaller labels read better than turned ones. */
    const double shrink = fmin(1, (width - 5) / widest);
    if (shrink * size >= SMALLEST_LABEL) {
        column_look.size *= shrink;
        widest *= shrink;
    }
    const bool turned = widest + 4 > width && width < 70;
    const double labels = turned ? fmin(widest, 0.25 * box.height) : size * ACD_LINE_HEIGHT;
    const double below = labels + 7 + TITLE_ROOM;

    uint32_t rows = lines_that_fit(grid->rows, box.height - below);
    if (rows < grid->rows || columns < grid->columns) {
        rows = lines_that_fit(grid->rows, box.height - below - 18);
        acd_draw_note(pen, &box, "The first %u × %u of %u × %u.", rows, columns, grid->rows,
                      grid->columns);
    }
    const double height = fmin(fmin((box.height - below) / rows, LARGEST_CELL), 1.5 * width);
    width = fmin(width, fmax(1.5 * height, turned ? 0 : widest + 8));
    const acd_box first = {box.x + left + (box.width - left - columns * width) / 2, box.y, width,
                           height};
    draw_cells(pen, grid, rows, columns, first);

    const double bottom = first.y + rows * height;
    for (uint32_t row = 0; row < rows; row++) {
        acd_pen_write(pen, first.x - 6, first.y + (row + 0.5) * height, grid->row_labels[row],
                      row_look);
    }
    column_look.turned = turned;
    column_look.align = turned ? ACD_ALIGN_END : ACD_ALIGN_MIDDLE;
    column_look.room = turned ? labels : width - 4;
    for (uint32_t column = 0; column < columns; column++) {
        acd_pen_write(pen, first.x + (column + 0.5) * width, bottom + 5 + (turned ? 0 : labels / 2),
                      grid->column_labels[column], column_look);
    }
    acd_text_look title = {.size = 12, .align = ACD_ALIGN_MIDDLE, .colour = &pen->muted};
    acd_pen_write(pen, first.x + columns * width / 2, bottom + below - 8, grid->column_title,
                  title);
    title.turned = true;
    title.optional = true;
    acd_pen_write(pen, first.x - left + 7, first.y + rows * height / 2, grid->row_title, title);
}
