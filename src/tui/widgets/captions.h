/* A key to markers and colours that wraps over a few rows, and shortens itself to fit them. */
#pragma once

#include "common.h"

typedef struct {
    gunichar glyph;
    acd_style style; /* of the glyph */
    char *text;
    char *brief; /* in its place when room is short */
} acd_caption;

/* Of acd_caption; ends in g_array_unref(). */
GArray *acd_captions_new(void);
/* Text is copied. An empty `brief` leaves the item out when room is short. */
void acd_captions_add(GArray *legend, gunichar glyph, acd_style style, const char *text,
                      const char *brief);
void acd_captions_add_community(GArray *legend, acd_canvas canvas, const acd_workspace *workspace,
                                uint32_t community);
void acd_captions_add_communities(GArray *legend, acd_canvas canvas,
                                  const acd_workspace *workspace);
void acd_captions_add_groups(GArray *legend, acd_canvas canvas, const acd_groups *truth);

/* The rows that it takes on a canvas this wide: at most `most`. */
int acd_captions_height(const GArray *legend, acd_canvas canvas, int most);
void acd_captions_draw(const GArray *legend, acd_canvas canvas);
