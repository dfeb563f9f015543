#include "view_rig.h"

#include <criterion/criterion.h>
#include <sixel.h>
#include <string.h>
#include <zlib.h>

static void take_workspace(view_rig *rig) {
    const acd_workspace *workspace = acd_shell_workspace(rig->shell);
    const acd_workspace *before = rig->context.workspace;
    if (!before || !before->graph || !workspace->graph ||
        before->graph->nodes != workspace->graph->nodes) {
        acd_select_nothing(&rig->context.selection);
    }
    ACD_REPLACE(rig->context.workspace, acd_retain(workspace));
    rig->context.result = acd_shell_last_result(rig->shell);
}

view_rig *rig_after(const char *line) {
    view_rig *rig = ACD_NEW(view_rig, 1);
    *rig = (view_rig){.shell = shell_after(line),
                      .context.focused = true,
                      .view = ACD_VIEW_RESULT,
                      .width = 78,
                      .height = 17,
                      .abilities = FULL_COLOUR};
    for (int view = ACD_VIEW_NETWORK; view < ACD_VIEW_COUNT; view++) {
        rig->states[view] = acd_views[view]->create();
    }
    take_workspace(rig);
    return rig;
}

void rig_free(view_rig *rig) {
    for (int view = ACD_VIEW_NETWORK; view < ACD_VIEW_COUNT; view++) {
        acd_views[view]->destroy(rig->states[view]);
    }
    acd_release(rig->context.workspace);
    acd_release(rig->display);
    acd_shell_free(rig->shell);
    acd_screen_free(rig->screen);
    free(rig->text);
    free(rig->command);
    free(rig);
}

static bool can_show(const view_rig *rig) {
    const acd_view_needs needs = acd_views[rig->view]->needs;
    return needs == ACD_SHOWS_ANYTHING || rig->context.workspace->fit ||
           (needs == ACD_SHOWS_GRAPH && rig->context.workspace->graph);
}

const char *rig_show(view_rig *rig, acd_view_id view) {
    rig->view = view;
    acd_screen_free(rig->screen);
    rig->screen = acd_screen_new(rig->width, rig->height, rig->abilities);
    GString *text = g_string_new(NULL);
    if (can_show(rig)) {
        acd_views[view]->draw(rig->states[view], &rig->context, acd_canvas_of(rig->screen));
        if (acd_views[view]->title) {
            acd_views[view]->title(rig->states[view], &rig->context, text);
        }
        cr_assert_not_null(acd_views[view]->hints(rig->states[view], &rig->context));
    }
    g_autofree char *screen = text_of_screen(rig->screen);
    g_string_append_printf(text, "\n%s", screen);
    free(rig->text);
    rig->text = g_string_free(text, FALSE);
    return rig->text;
}

const char *rig_run(view_rig *rig, const char *line) {
    run_ok(rig->shell, line);
    take_workspace(rig);
    return rig_show(rig, rig->view);
}

static const char *react(view_rig *rig, acd_reaction reaction) {
    free(rig->command);
    rig->command = reaction.command;
    return rig_show(rig, rig->view);
}

const char *rig_press(view_rig *rig, int key) {
    return react(rig, can_show(rig)
                          ? acd_views[rig->view]->key(rig->states[rig->view], &rig->context, key)
                          : ACD_IGNORED);
}

const char *rig_mouse(view_rig *rig, acd_mouse mouse) {
    return react(rig,
                 can_show(rig) && acd_views[rig->view]->mouse
                     ? acd_views[rig->view]->mouse(rig->states[rig->view], &rig->context, mouse)
                     : ACD_IGNORED);
}

bool rig_search(view_rig *rig, const char *text, bool next) {
    const acd_view *view = acd_views[rig->view];
    const bool found = can_show(rig) && view->search &&
                       view->search(rig->states[rig->view], &rig->context, text, next);
    rig_show(rig, rig->view);
    return found;
}

uint32_t rig_node(const view_rig *rig, const char *name) {
    uint32_t node = 0;
    acd_error error = {0};
    cr_assert(acd_nodes_find(rig->context.workspace->graph->nodes, name, &node, &error), "%s",
              error.message);
    return node;
}

const char *rig_selected_name(const view_rig *rig) {
    cr_assert_neq(rig->context.selection.kind, ACD_SELECTED_NOTHING);
    return acd_node_name(rig->context.workspace->graph->nodes, rig->context.selection.node);
}

acd_rect rig_find(const view_rig *rig, const char *text) {
    g_auto(GStrv) lines = g_strsplit(rig->text, "\n", -1);
    for (int y = 1; lines[y]; y++) {
        char *found = strstr(lines[y], text);
        if (found) {
            *found = '\0';
            return (acd_rect){(int)acd_text_width(lines[y]), y - 1, 1, 1};
        }
    }
    cr_assert_fail("\"%s\" is not on the screen:\n%s", text, rig->text);
    return (acd_rect){0};
}

acd_style rig_style_of(const view_rig *rig, const char *text) {
    const acd_rect place = rig_find(rig, text);
    return acd_screen_at(rig->screen, place.x, place.y)->style;
}

const char *rig_click(view_rig *rig, acd_mouse_action action, const char *text) {
    const acd_rect place = rig_find(rig, text);
    return rig_mouse(rig, (acd_mouse){.action = action, .x = place.x, .y = place.y});
}

int rig_count_ink(const view_rig *rig, acd_ink ink) {
    int count = 0;
    for (int cell = 0; cell < rig->width * rig->height; cell++) {
        const acd_style style = rig->screen->cells[cell].style;
        count += style.ink == ink || style.paper == ink;
    }
    return count;
}

void rig_expect(const view_rig *rig, const char *text) {
    cr_assert_not_null(strstr(rig->text, text), "\"%s\" is missing from:\n%s", text, rig->text);
}

void rig_expect_no(const view_rig *rig, const char *text) {
    cr_assert_null(strstr(rig->text, text), "\"%s\" should not be in:\n%s", text, rig->text);
}

char *text_of_screen(const acd_screen *screen) {
    GString *text = g_string_new(NULL);
    for (int y = 0; y < screen->height; y++) {
        for (int x = 0; x < screen->width; x++) {
            const gunichar *characters = acd_screen_at(screen, x, y)->characters;
            for (size_t i = 0; i < ACD_CELL_CHARACTERS && characters[i]; i++) {
                g_string_append_unichar(text, characters[i]);
            }
        }
        while (text->len > 0 && text->str[text->len - 1] == ' ') {
            g_string_truncate(text, text->len - 1);
        }
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}

void rig_show_pixels(view_rig *rig, acd_graphics protocol, int cell_width, int cell_height) {
    acd_display *display = ACD_SHARED(acd_display, NULL);
    *display = (acd_display){protocol, cell_width, cell_height, 256, ACD_ON_DARK, {0, 0, 0}, 1000};
    ACD_REPLACE(rig->display, display);
    rig->abilities.display = display;
}

static uint32_t pixel_of(const uint8_t *rgb) {
    return (uint32_t)(rgb[0] << 16 | rgb[1] << 8 | rgb[2]);
}

static void decode_kitty(const GString *payload, acd_raster *raster) {
    gsize length = 0;
    g_autofree guchar *deflated = g_base64_decode(payload->str, &length);
    const size_t count = (size_t)raster->width * (size_t)raster->height;
    uLongf inflated = 3 * count;
    g_autofree uint8_t *rgb = ACD_NEW(uint8_t, inflated);
    cr_assert(uncompress(rgb, &inflated, deflated, length) == Z_OK && inflated == 3 * count);
    for (size_t i = 0; i < count; i++) {
        raster->pixels[i] = pixel_of(rgb + 3 * i);
    }
}

static void decode_sixel(GString *bytes, int left, int top, acd_raster *raster) {
    unsigned char *indices = NULL;
    unsigned char *palette = NULL;
    int width = 0;
    int height = 0;
    int colours = 0;
    cr_assert(
        SIXEL_SUCCEEDED(sixel_decode_raw((unsigned char *)bytes->str, (int)bytes->len, &indices,
                                         &width, &height, &palette, &colours, NULL)));
    cr_assert(MAX(width, height) <= 1000 && height % 6 == 0, "%d × %d", width, height);
    cr_assert(left + width <= raster->width && top + height <= raster->height);
    for (int at = 0; at < width * height; at++) {
        raster->pixels[(top + at / width) * raster->width + left + at % width] =
            pixel_of(palette + (size_t)3 * indices[at]);
    }
    free(indices);
    free(palette);
}

static void clear_raster(void *raster) {
    free(((acd_raster *)raster)->pixels);
}

acd_raster *decoded_image(const acd_image *image) {
    acd_raster *raster = ACD_SHARED(acd_raster, clear_raster);
    *raster = (acd_raster){image->width, image->height,
                           ACD_NEW(uint32_t, ((size_t)image->width * (size_t)image->height))};
    for (guint i = 0; i < image->tiles->len; i++) {
        const acd_image_tile tile = g_array_index(image->tiles, acd_image_tile, i);
        if (image->display->protocol == ACD_GRAPHICS_KITTY) {
            decode_kitty(tile.bytes, raster);
        } else {
            decode_sixel(tile.bytes, tile.column * image->display->cell_width,
                         tile.row * image->display->cell_height, raster);
        }
    }
    return raster;
}

int colour_gap(uint32_t a, uint32_t b) {
    int gap = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        gap = MAX(gap, abs((uint8_t)(a >> shift) - (uint8_t)(b >> shift)));
    }
    return gap;
}
