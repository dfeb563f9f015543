#include "matrix.h"

enum { WIDEST_CELL = 15, TALLEST_CELL = 3, LONGEST_ROW_LABEL = 24, OTHER_ROWS = 2 };
/* A count under one in so many of its row gets no tile. */
enum { STRAY_PARTS = 20 };

static bool is_of_groups(const acd_confusion *confusion) {
    return confusion->kind == ACD_CONFUSION_GROUPS;
}

/* The largest count, and a space between columns. */
static int least_cell_width(const acd_confusion *confusion) {
    size_t largest = 0;
    for (uint32_t row = 0; row < confusion->rows; row++) {
        largest = MAX(largest, confusion->row_totals[row]);
    }
    const int digits = (int)acd_text_width(acd_count_text(largest).text);
    return is_of_groups(confusion) ? MAX(digits, 2) + 1 : MAX(digits, 7) + 1;
}

static int least_label_width(const acd_confusion *confusion) {
    return is_of_groups(confusion) ? 6 : 10;
}

acd_rect acd_matrix_least_size(const acd_confusion *confusion) {
    const int columns = (int)MIN(confusion->columns, G_MAXINT16);
    return (acd_rect){0, 0, least_label_width(confusion) + columns * least_cell_width(confusion),
                      (int)MIN(confusion->rows, G_MAXINT16) + OTHER_ROWS};
}

static char *row_label(const acd_confusion *confusion, const acd_workspace *workspace, int row) {
    return is_of_groups(confusion) ? acd_community_caption(workspace, row)
                                   : g_strdup(confusion->row_labels[row]);
}

static int wanted_label_width(const acd_confusion *confusion, const acd_workspace *workspace,
                              acd_canvas canvas) {
    int widest = 0;
    for (int row = 0; row < (int)MIN(confusion->rows, 100); row++) {
        g_autofree char *label = row_label(confusion, workspace, row);
        const int width = acd_measure(canvas, label);
        widest = MAX(widest, width);
    }
    return MIN(widest, LONGEST_ROW_LABEL) + (is_of_groups(confusion) ? 4 : 2);
}

static int scrolled(int first, int cursor, int shown, int count) {
    return acd_within(acd_within(first, cursor - shown + 1, cursor), 0, count - shown);
}

/* Returns the width of the row labels. Cells grow a little before the labels get all they want. */
static int arrange(acd_matrix *matrix, const acd_confusion *confusion,
                   const acd_workspace *workspace, acd_canvas canvas) {
    const int rows = (int)confusion->rows;
    const int columns = (int)confusion->columns;
    const int least = least_cell_width(confusion);
    const int fair = (int)MIN((int64_t)columns * (least + 1), G_MAXINT16);
    int labels = acd_within(canvas.width - fair, least_label_width(confusion),
                            wanted_label_width(confusion, workspace, canvas));
    matrix->cell_width = acd_within((canvas.width - labels - 1) / columns, least, WIDEST_CELL);
    const bool scores = canvas.height >= rows + OTHER_ROWS || canvas.height > 4;
    const bool scores_wrap = acd_measure(canvas, confusion->scores) > canvas.width + 2;
    const int height = canvas.height - 1 - scores;
    matrix->cell_height =
        height >= TALLEST_CELL * rows + scores_wrap && matrix->cell_width > 6 ? TALLEST_CELL : 1;
    const int shown_rows = acd_within(height / matrix->cell_height, 1, rows);
    const int shown_columns = acd_within((canvas.width - labels) / matrix->cell_width, 1, columns);
    matrix->row = acd_within(matrix->row, 0, rows - 1);
    matrix->column = acd_within(matrix->column, 0, columns - 1);
    matrix->first_row = scrolled(matrix->first_row, matrix->row, shown_rows, rows);
    matrix->first_column = scrolled(matrix->first_column, matrix->column, shown_columns, columns);
    const int width = shown_columns * matrix->cell_width;
    const int spare = height - shown_rows * matrix->cell_height;
    matrix->cells = (acd_rect){labels + MAX((canvas.width - labels - width) / 2, 0),
                               1 + MAX(spare - 1, 0) / 2, width, shown_rows * matrix->cell_height};
    return labels;
}

/* A known group has the marker and number of the community that is matched to it. */
static void draw_column_label(const acd_confusion *confusion, int column, acd_canvas cell) {
    const char *name = confusion->column_labels[column];
    if (!is_of_groups(confusion)) {
        const bool fits = acd_measure(cell, name) <= cell.width;
        acd_draw_field(cell, 0, 0, cell.width, ACD_ALIGN_CENTRE, ACD_DIM, fits ? name : "passed");
        return;
    }
    const uint32_t number = (uint32_t)column + 1;
    const acd_style style = {.ink = acd_community_ink(number)};
    if (cell.width >= 6) {
        const int width = acd_measure(cell, name) + 2;
        acd_draw_marked(cell, MAX((cell.width - width) / 2, 0), 0, number, ACD_DIM, name);
    } else {
        acd_draw_field(cell, 0, 0, cell.width, cell.width > 3 ? ACD_ALIGN_CENTRE : ACD_ALIGN_RIGHT,
                       style, acd_count_text(number).text);
    }
}

/* Agreement is a filled tile, so it reads without colour; any other count is a warning. */
static acd_style style_of(const acd_confusion *confusion, const acd_workspace *workspace, int row,
                          int column, acd_canvas canvas) {
    if (acd_confusion_count(confusion, row, column) == 0) {
        return ACD_FAINT;
    }
    const bool stray =
        is_of_groups(confusion) &&
        acd_confusion_count(confusion, row, column) * STRAY_PARTS < confusion->row_totals[row];
    if (confusion->agreeing[row] != column && stray) {
        return ACD_STYLE(.ink = ACD_INK_WARNING);
    }
    if (confusion->agreeing[row] != column) {
        return ACD_STYLE(.ink = ACD_INK_WARNING, .bold = true,
                         .paper = acd_has_shades(canvas) ? ACD_INK_SELECTED : ACD_INK_PLAIN);
    }
    const acd_ink of_links = row == 0 ? ACD_INK_GOOD : ACD_INK_DIM;
    return ACD_STYLE(.ink = is_of_groups(confusion)
                                ? acd_community_ink(workspace->communities->number[row])
                                : of_links,
                     .reverse = true);
}

/* A tall tile ends in half blocks, which part it from those above and below. */
static void draw_cell(size_t count, acd_style style, acd_canvas cell) {
    acd_draw_fill(cell, acd_rows_of(cell, 0, cell.height), ' ', style);
    const acd_style edge = {.ink = style.reverse ? style.ink : style.paper};
    if (cell.height > 1 && cell.abilities.utf8 && acd_has_shades(cell) &&
        edge.ink != ACD_INK_PLAIN) {
        acd_draw_fill(cell, acd_rows_of(cell, 0, 1), U'▄', edge);
        acd_draw_fill(cell, acd_rows_of(cell, cell.height - 1, 1), U'▀', edge);
    }
    acd_draw_field(cell, 0, cell.height / 2, cell.width,
                   cell.width > 3 ? ACD_ALIGN_CENTRE : ACD_ALIGN_RIGHT, style,
                   count > 0 ? acd_count_text(count).text : acd_sign(cell, "·", "."));
}

/* On one row if they fit, else on the rows that there are; a score is never cut in two. */
static void draw_scores(const char *scores, acd_canvas canvas) {
    g_auto(GStrv) parts = g_strsplit(scores, " · ", -1);
    const char *between = acd_measure(canvas, scores) <= canvas.width ? " · " : "  ";
    char **part = parts;
    for (int y = 0; y < canvas.height && *part; y++) {
        g_autoptr(GString) line = g_string_new(*part++);
        for (; *part && acd_measure(canvas, line->str) + acd_measure(canvas, between) +
                                acd_measure(canvas, *part) <=
                            canvas.width;
             part++) {
            g_string_append_printf(line, "%s%s", between, *part);
        }
        acd_draw_field(canvas, 0, y, canvas.width, ACD_ALIGN_CENTRE, ACD_PLAIN, line->str);
    }
}

static acd_rect place_of(const acd_matrix *matrix, int row, int column) {
    return (acd_rect){matrix->cells.x + (column - matrix->first_column) * matrix->cell_width,
                      matrix->cells.y + (row - matrix->first_row) * matrix->cell_height,
                      matrix->cell_width - 1, matrix->cell_height};
}

static void draw_cursor(const acd_matrix *matrix, acd_canvas canvas) {
    const acd_rect place = place_of(matrix, matrix->row, matrix->column);
    const acd_style style = {.ink = ACD_INK_ACCENT, .bold = true};
    const int y = place.y + place.height / 2;
    acd_draw_glyph(canvas, place.x - 1, y, acd_glyph(canvas, U'▶', '>'), style);
    acd_draw_glyph(canvas, place.x + place.width, y, acd_glyph(canvas, U'◀', '<'), style);
}

void acd_matrix_draw(acd_matrix *matrix, const acd_confusion *confusion,
                     const acd_workspace *workspace, bool show_cursor, acd_canvas canvas) {
    const int labels = arrange(matrix, confusion, workspace, canvas);
    const acd_rect cells = matrix->cells;
    const int end_row = matrix->first_row + cells.height / matrix->cell_height;
    const int end_column = matrix->first_column + cells.width / matrix->cell_width;
    for (int column = matrix->first_column; column < end_column; column++) {
        const acd_rect place = place_of(matrix, matrix->first_row, column);
        draw_column_label(
            confusion, column,
            acd_canvas_part(canvas, (acd_rect){place.x, place.y - 1, place.width, 1}));
        for (int row = matrix->first_row; row < end_row; row++) {
            draw_cell(acd_confusion_count(confusion, row, column),
                      style_of(confusion, workspace, row, column, canvas),
                      acd_canvas_part(canvas, place_of(matrix, row, column)));
        }
    }
    const acd_canvas side =
        acd_canvas_part(canvas, (acd_rect){cells.x - labels + 1, 0, labels - 2, canvas.height});
    for (int row = matrix->first_row; row < end_row; row++) {
        const int y = place_of(matrix, row, 0).y + matrix->cell_height / 2;
        g_autofree char *label = row_label(confusion, workspace, row);
        if (is_of_groups(confusion)) {
            acd_draw_marked(side, 0, y, workspace->communities->number[row], ACD_PLAIN,
                            side.width > 7 ? label : confusion->row_labels[row]);
        } else {
            acd_draw_text(side, 0, y, ACD_PLAIN, label);
        }
    }
    if (is_of_groups(confusion)) {
        acd_draw_text(side, 0, cells.y - 1, ACD_FAINT, side.width >= 13 ? "found \\ known" : "");
    }
    if (end_row < (int)confusion->rows || end_column < (int)confusion->columns) {
        acd_draw_glyph(canvas, cells.x + cells.width - 1,
                       end_row < (int)confusion->rows ? cells.y + cells.height - 1 : cells.y - 1,
                       acd_glyph(canvas, U'…', '~'), ACD_DIM);
    }
    if (show_cursor) {
        draw_cursor(matrix, canvas);
    }
    int below = cells.y + cells.height;
    below += matrix->cell_height == 1 && canvas.height - below > 2;
    draw_scores(confusion->scores,
                acd_canvas_part(canvas, acd_rows_of(canvas, below, canvas.height - below)));
}

bool acd_matrix_point(acd_matrix *matrix, int x, int y) {
    if (!acd_rect_holds(matrix->cells, x, y)) {
        return false;
    }
    matrix->row = matrix->first_row + (y - matrix->cells.y) / matrix->cell_height;
    matrix->column = matrix->first_column + (x - matrix->cells.x) / matrix->cell_width;
    return true;
}

bool acd_matrix_follow(acd_matrix *matrix, const acd_confusion *confusion,
                       const acd_workspace *workspace, acd_selection selection) {
    int row = -1;
    int column = -1;
    const uint32_t link = acd_selected_link(workspace->graph, selection);
    if (is_of_groups(confusion) && selection.kind == ACD_SELECTED_NODE) {
        row = workspace->communities->of_node[selection.node];
        column = workspace->truth->of_node[selection.node];
    } else if (!is_of_groups(confusion) && link != ACD_NO_LINK) {
        row = !workspace->graph->planted[link];
        column = !acd_ranking_flags(workspace->ranking, link);
    }
    if (row >= 0 && column >= 0) {
        matrix->row = row;
        matrix->column = column;
    }
    return row >= 0 && column >= 0;
}

char *acd_matrix_describe(const acd_matrix *matrix, const acd_confusion *confusion,
                          const acd_workspace *workspace) {
    const size_t count = acd_confusion_count(confusion, matrix->row, matrix->column);
    g_autofree char *row = row_label(confusion, workspace, matrix->row);
    const char *column = confusion->column_labels[matrix->column];
    return is_of_groups(confusion)
               ? g_strdup_printf("%s found in %s, known as %s", acd_counted(count, "node").text,
                                 row, column)
               : g_strdup_printf("%s: %s and %s", acd_counted(count, "edge").text, row, column);
}
