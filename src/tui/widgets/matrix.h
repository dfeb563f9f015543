/* One confusion matrix with a cursor. It scrolls when it is larger than its canvas. */
#pragma once

#include "common.h"

#include "acd/scene/confusion.h"

typedef struct {
    int row, column;             /* of the cursor */
    int first_row, first_column; /* in sight */
    acd_rect cells;              /* as last drawn */
    int cell_width, cell_height;
} acd_matrix;

/* The least that shows every cell, with the column labels and the scores. */
acd_rect acd_matrix_least_size(const acd_confusion *confusion);

void acd_matrix_draw(acd_matrix *matrix, const acd_confusion *confusion,
                     const acd_workspace *workspace, bool show_cursor, acd_canvas canvas);

/* Puts the cursor on the cell at this place of the canvas, if there is one. */
bool acd_matrix_point(acd_matrix *matrix, int x, int y);
/* Puts the cursor on the cell that holds the selection, if there is one. */
bool acd_matrix_follow(acd_matrix *matrix, const acd_confusion *confusion,
                       const acd_workspace *workspace, acd_selection selection);

/* "3 nodes found in 2 liberal, known as neutral". Ends in free(). */
char *acd_matrix_describe(const acd_matrix *matrix, const acd_confusion *confusion,
                          const acd_workspace *workspace);
