/* The network as a part of any view: it asks for a picture, shows it, and picks nodes in it. */
#include "render.h"

#include <math.h>

static const void *lay_out(const acd_job_input *input, const acd_progress *progress,
                           acd_error *error) {
    ACD_HELD acd_layout *layout = acd_retain(input->objects[0]);
    return acd_layout_points(layout, progress, error) ? acd_retain(layout) : NULL;
}

void acd_network_widget_init(acd_network_widget *widget) {
    *widget = (acd_network_widget){.layout_job = acd_job_new(lay_out),
                                   .picture_job = acd_job_new(acd_picture_render)};
}

void acd_network_widget_destroy(acd_network_widget *widget) {
    acd_job_free(widget->layout_job);
    acd_job_free(widget->picture_job);
    acd_release(widget->request);
    acd_release(widget->shown);
}

static bool same_options(const acd_picture_options *a, const acd_picture_options *b) {
    return a->camera.x == b->camera.x && a->camera.y == b->camera.y &&
           a->camera.zoom == b->camera.zoom && a->colouring == b->colouring &&
           a->labels == b->labels && a->marked_only == b->marked_only && a->changes == b->changes &&
           a->excerpt == b->excerpt;
}

static bool same_request(const acd_picture_request *a, const acd_picture_request *b) {
    return a->workspace == b->workspace && same_options(&a->options, &b->options) &&
           a->selection.kind == b->selection.kind && a->selection.node == b->selection.node &&
           a->selection.other == b->selection.other && a->width == b->width &&
           a->height == b->height && a->abilities.utf8 == b->abilities.utf8 &&
           a->abilities.display == b->abilities.display;
}

static void clear_request(void *object) {
    const acd_picture_request *request = object;
    acd_release(request->workspace);
    acd_release(request->options.excerpt);
    acd_release(request->abilities.display);
}

static void copy_onto(const acd_screen *from, acd_canvas canvas) {
    const acd_rect clip = acd_canvas_part(canvas, (acd_rect){0, 0, from->width, from->height}).clip;
    for (int y = clip.y; y < clip.y + clip.height; y++) {
        for (int x = clip.x; x < clip.x + clip.width; x++) {
            acd_screen_cell cell = *acd_screen_at(from, x - canvas.left, y - canvas.top);
            const bool cut_left = x == clip.x && cell.characters[0] == 0;
            const bool cut_right =
                x + 1 == clip.x + clip.width && g_unichar_iswide(cell.characters[0]);
            canvas.screen->cells[y * canvas.screen->width + x] =
                cut_left || cut_right ? (acd_screen_cell){{' '}, cell.style} : cell;
        }
    }
}

/* False for a picture that was made for another kind of screen. */
static bool show(const acd_picture *picture, acd_canvas canvas) {
    if (picture->image) {
        return acd_draw_image(canvas, picture->image);
    }
    const bool suits = picture->request->abilities.utf8 == canvas.abilities.utf8;
    if (suits) {
        copy_onto(picture->screen, canvas);
    }
    return suits;
}

void acd_network_widget_draw(acd_network_widget *widget, const acd_view_context *context,
                             acd_picture_options options, acd_canvas canvas) {
    const acd_workspace *workspace = context->workspace;
    if (!acd_shows_pixels(canvas)) {
        canvas.abilities.display = NULL;
    }
    /* While the last image can stand in, the tables do not wait for the next. */
    acd_job_set_awaited(widget->picture_job,
                        !widget->shown || !acd_image_fits(widget->shown->image, canvas));
    ACD_REPLACE(widget->shown, NULL);
    if (canvas.width == 0 || canvas.height == 0) {
        return;
    }
    if (!options.excerpt) {
        /* A job of its own, so that a move of μ does not cancel a layout that is half done. */
        const acd_job_answer layout = acd_job_ask(widget->layout_job, context->background,
                                                  &(acd_job_input){{workspace->layout}, {0}});
        if (!acd_layout_peek(workspace->layout)) {
            acd_draw_waiting(canvas, layout, "Laying out the network");
            return;
        }
    }
    const acd_picture_request wanted = {workspace,    options,       context->selection,
                                        canvas.width, canvas.height, canvas.abilities};
    if (!widget->request || !same_request(widget->request, &wanted)) {
        acd_picture_request *request = ACD_SHARED(acd_picture_request, clear_request);
        *request = wanted;
        acd_retain(workspace);
        acd_retain(options.excerpt);
        acd_retain(canvas.abilities.display);
        ACD_REPLACE(widget->request, request);
    }
    const acd_job_answer answer = acd_job_ask(widget->picture_job, context->background,
                                              &(acd_job_input){{widget->request}, {0}});
    const acd_picture *picture = answer.value;
    if (picture && picture->request->workspace->layout == workspace->layout &&
        show(picture, canvas)) {
        widget->shown = acd_retain(picture);
    } else {
        acd_draw_waiting(canvas, answer, "Drawing the network");
    }
}

bool acd_network_widget_is_ready(const acd_network_widget *widget,
                                 const acd_view_context *context) {
    return widget->shown && widget->shown->request->workspace->layout == context->workspace->layout;
}

/* The drawn node nearest to `from` on the screen. With a direction it must lie that way, and
 * straight ahead counts as nearer. */
static uint32_t nearest_node(const acd_picture *picture, acd_point from, int dx, int dy,
                             double within) {
    const acd_picture_request *request = picture->request;
    const acd_point *points = acd_picture_points(request);
    uint32_t nearest = ACD_NO_NODE;
    for (int cell = 0; cell < request->width * request->height; cell++) {
        const uint32_t node = picture->node_at[cell];
        if (node == ACD_NO_NODE) {
            continue;
        }
        const acd_point at = acd_picture_project(request, points[node]);
        const double across = floorf(at.x) - floorf(from.x);
        const double down = 2 * (floorf(at.y) - floorf(from.y));
        const double ahead = across * dx + down * dy;
        const double aside = fabs(across * dy) + fabs(down * dx);
        const double distance = dx || dy ? ahead + 2.5 * aside : hypot(across, down);
        if (distance < within && (ahead > 0 || !(dx || dy))) {
            within = distance;
            nearest = node;
        }
    }
    return nearest;
}

static bool is_inside(const acd_picture_request *request, acd_point cell) {
    return cell.x >= 0 && cell.x < (float)request->width && cell.y >= 0 &&
           cell.y < (float)request->height;
}

static uint32_t node_near(const acd_network_widget *widget, int x, int y) {
    const acd_picture *picture = widget->shown;
    const acd_point cell = {(float)x, (float)y};
    if (!is_inside(picture->request, cell)) {
        return ACD_NO_NODE;
    }
    const uint32_t there = picture->node_at[y * picture->request->width + x];
    return there != ACD_NO_NODE ? there : nearest_node(picture, cell, 0, 0, 3);
}

uint32_t acd_network_widget_node_towards(const acd_network_widget *widget, uint32_t node, int dx,
                                         int dy) {
    const acd_picture_request *request = widget->shown->request;
    if (node != ACD_NO_NODE) {
        const acd_point from = acd_picture_project(request, acd_picture_points(request)[node]);
        if (is_inside(request, from)) {
            return nearest_node(widget->shown, from, dx, dy, INFINITY);
        }
    }
    const acd_point middle = {(float)request->width / 2, (float)request->height / 2};
    return nearest_node(widget->shown, middle, 0, 0, INFINITY);
}

acd_reaction acd_network_widget_click(const acd_network_widget *widget, acd_view_context *context,
                                      acd_mouse mouse) {
    const bool clicks = mouse.action == ACD_MOUSE_CLICK || mouse.action == ACD_MOUSE_DOUBLE_CLICK;
    const uint32_t node = clicks && acd_network_widget_is_ready(widget, context)
                              ? node_near(widget, mouse.x, mouse.y)
                              : ACD_NO_NODE;
    if (mouse.action == ACD_MOUSE_DOUBLE_CLICK) {
        return node == ACD_NO_NODE ? ACD_IGNORED
                                   : acd_explain(context->workspace, context->selection);
    }
    if (node == ACD_NO_NODE) {
        return ACD_IGNORED;
    }
    acd_select_node(&context->selection, node);
    return ACD_REDRAW;
}
