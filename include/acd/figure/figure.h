/* A view of a workspace as a picture file, drawn with Cairo and Pango. It needs no terminal. */
#pragma once

#include "acd/scene/heatmap.h"
#include "acd/scene/palette.h"
#include "acd/scene/view_id.h"
#include "acd/workspace/workspace.h"

#define ACD_FIGURE_LEAST_PIXELS 200
#define ACD_FIGURE_MOST_PIXELS 8000
#define ACD_FIGURE_AUTO_LABELS (-1)

typedef enum { ACD_FIGURE_SVG, ACD_FIGURE_PNG, ACD_FIGURE_PDF } acd_figure_format;
/* Their extensions, without the dot, ended by NULL. */
extern const char *const acd_figure_format_names[];

/* From the extension, in any case. */
bool acd_figure_format_of(const char *path, acd_figure_format *format, acd_error *error);

typedef struct {
    const acd_workspace *workspace;
    acd_view_id view;
    acd_figure_format format;
    /* In pixels, two to a point of a PDF. Text grows with the picture. A 0 follows from the other
     * and the view's own shape. */
    int width, height;
    const char *title; /* NULL for the view's own */
    acd_background background;
    int labels; /* the most nodes to name in a network, or ACD_FIGURE_AUTO_LABELS */
    acd_heat_scale heat_scale;
    bool paper_q;           /* as in acd_heatmap_request */
    const GPtrArray *lines; /* of char *: what ACD_VIEW_RESULT shows */
} acd_figure_request;

acd_figure_request acd_figure_request_default(const acd_workspace *workspace, acd_view_id view);

/* Shared. */
typedef struct {
    GByteArray *bytes; /* the file */
    int width, height;
    bool lacks_glyphs; /* no installed font has some character of a name */
} acd_figure;

/* When the view has nothing to show, the error says what to run first. The file's size is bounded
 * whatever the graph's, and the same request gives the same picture. */
acd_figure *acd_figure_draw(const acd_figure_request *request, const acd_progress *progress,
                            acd_error *error);
