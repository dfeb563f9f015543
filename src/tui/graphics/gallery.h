/* The images that are on the terminal now, and the bytes that bring them up to date. */
#pragma once

#include "acd/tui/image.h"

typedef struct {
    GArray *shown;
    uint32_t last_id;
} acd_gallery;

void acd_gallery_init(acd_gallery *gallery);
void acd_gallery_destroy(acd_gallery *gallery);

static inline bool acd_gallery_is_empty(const acd_gallery *gallery) {
    return gallery->shown->len == 0;
}

/* Makes them the screen's images, or with NULL none. `before` is to be sent before the screen's
 * text and `after` after it. Each leaves the cursor and the colours as they were, and stays empty
 * when nothing changed. */
void acd_gallery_update(acd_gallery *gallery, const acd_screen *screen, GString *before,
                        GString *after);
