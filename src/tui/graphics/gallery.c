#include "gallery.h"

#include "acd/base/memory.h"
#include "protocols.h"

typedef struct {
    acd_placed_image placed;
    uint32_t id;
} shown_image;

static void clear_shown(void *shown) {
    acd_release(((shown_image *)shown)->placed.image);
}

static GArray *new_list(void) {
    GArray *list = g_array_new(FALSE, FALSE, sizeof(shown_image));
    g_array_set_clear_func(list, clear_shown);
    return list;
}

void acd_gallery_init(acd_gallery *gallery) {
    *gallery = (acd_gallery){.shown = new_list()};
}

void acd_gallery_destroy(acd_gallery *gallery) {
    g_array_unref(gallery->shown);
}

/* Its id in the list, or 0. */
static uint32_t id_in(const GArray *list, acd_placed_image placed) {
    for (guint i = 0; i < list->len; i++) {
        const shown_image *each = &g_array_index(list, shown_image, i);
        if (each->placed.image == placed.image && each->placed.area.x == placed.area.x &&
            each->placed.area.y == placed.area.y) {
            return each->id;
        }
    }
    return 0;
}

static void move_to(GString *out, int x, int y) {
    g_string_append_printf(out, "\033[%d;%dH", y + 1, x + 1);
}

/* The last row of a sixel image may be partly empty, so it covers only one that ended there too. */
static bool is_covered(const GArray *list, acd_rect old, int x, int y) {
    for (guint i = 0; i < list->len; i++) {
        acd_rect area = g_array_index(list, shown_image, i).placed.area;
        area.height -= area.y != old.y || area.height != old.height;
        if (acd_rect_holds(area, x, y)) {
            return true;
        }
    }
    return false;
}

/* Sixels stay until something is written over them. Where a new image will be, that does it without
 * a flicker. */
static void wipe(GString *out, acd_rect area, const GArray *next) {
    for (int y = area.y; y < area.y + area.height; y++) {
        bool is_there = false;
        for (int x = area.x; x < area.x + area.width; x++) {
            const bool needs_it = !is_covered(next, area, x, y);
            if (needs_it && !is_there) {
                move_to(out, x, y);
            }
            g_string_append(out, needs_it ? " " : "");
            is_there = needs_it;
        }
    }
}

static void send_image(GString *out, const shown_image *shown) {
    const acd_image *image = shown->placed.image;
    for (guint i = 0; i < image->tiles->len; i++) {
        const acd_image_tile *tile = &g_array_index(image->tiles, acd_image_tile, i);
        move_to(out, shown->placed.area.x + tile->column, shown->placed.area.y + tile->row);
        if (image->display->protocol == ACD_GRAPHICS_KITTY) {
            acd_kitty_place(out, image, shown->id);
        } else {
            g_string_append_len(out, tile->bytes->str, (gssize)tile->bytes->len);
        }
    }
}

static void keep_cursor_and_colours(GString *out) {
    if (out->len > 0) {
        g_string_prepend(out, "\0337\033[m");
        g_string_append(out, "\0338");
    }
}

void acd_gallery_update(acd_gallery *gallery, const acd_screen *screen, GString *before,
                        GString *after) {
    GArray *next = new_list();
    for (guint i = 0; screen && i < screen->images->len; i++) {
        const acd_placed_image placed = g_array_index(screen->images, acd_placed_image, i);
        shown_image shown = {placed, id_in(gallery->shown, placed)};
        if (shown.id == 0) {
            shown.id = ++gallery->last_id;
            send_image(after, &shown);
        }
        acd_retain(placed.image);
        g_array_append_val(next, shown);
    }
    for (guint i = 0; i < gallery->shown->len; i++) {
        const shown_image *old = &g_array_index(gallery->shown, shown_image, i);
        if (id_in(next, old->placed) != 0) {
            continue;
        }
        if (old->placed.image->display->protocol == ACD_GRAPHICS_KITTY) {
            acd_kitty_delete(after, old->id); /* once the new one is there */
        } else {
            wipe(before, old->placed.area, next);
        }
    }
    g_array_unref(gallery->shown);
    gallery->shown = next;
    keep_cursor_and_colours(before);
    keep_cursor_and_colours(after);
}
