/* Sends each click, drag and turn of the wheel to what lies under it. */
#include "../compose.h"
#include "../pages.h"
#include "../worker_events.h"
#include "actions.h"
#include "controls.h"
#include "prompt.h"

static const double double_click_seconds = 0.4;

static int slider_at(const acd_explorer *explorer, acd_mouse mouse) {
    for (int id = 0; id < ACD_SLIDER_COUNT; id++) {
        if (explorer->regions.top_line.height > 0 &&
            acd_rect_holds(explorer->tracks[id], mouse.x, mouse.y)) {
            return id;
        }
    }
    return -1;
}

static void work_slider(acd_explorer *explorer, acd_slider_id id, acd_mouse mouse) {
    acd_take_report(explorer);
    const acd_rect track = explorer->tracks[id];
    if (mouse.action == ACD_MOUSE_WHEEL_UP || mouse.action == ACD_MOUSE_WHEEL_DOWN) {
        acd_move_slider(explorer, id, mouse.action == ACD_MOUSE_WHEEL_UP ? 1 : -1);
    } else if (explorer->report->sliders.exist && track.width > 1) {
        const double position = CLAMP(mouse.x - track.x, 0, track.width - 1) / (track.width - 1.0);
        acd_move_slider(explorer, id,
                        acd_slider_steps_to(&explorer->report->sliders.of[id], position));
    }
}

/* The panel under the pointer, or for a drag the one where it began. */
static acd_panel panel_for(const acd_explorer *explorer, acd_mouse mouse) {
    const acd_panels panels = acd_panels_on_screen(explorer);
    for (size_t i = 0; i < panels.count; i++) {
        if (mouse.action == ACD_MOUSE_DRAG ? panels.of[i].page == explorer->pointer.page
                                           : acd_rect_holds(panels.of[i].frame, mouse.x, mouse.y)) {
            return panels.of[i];
        }
    }
    return (acd_panel){.page = ACD_NO_PAGE};
}

static void note_click(acd_explorer *explorer, acd_mouse *mouse, int page, int slider) {
    const acd_mouse last = explorer->pointer.last;
    if (last.action == ACD_MOUSE_CLICK && last.x == mouse->x && last.y == mouse->y &&
        acd_now() - explorer->pointer.clicked_at < double_click_seconds) {
        mouse->action = ACD_MOUSE_DOUBLE_CLICK;
    }
    explorer->pointer.clicked_at = acd_now();
    explorer->pointer.page = page;
    explorer->pointer.slider = slider;
    explorer->search.is_open = false;
    if (slider < 0 && acd_prompt_is_empty()) {
        explorer->focus = page;
    }
    if (acd_sole_page(explorer) == ACD_NO_PAGE) {
        explorer->last_panel = page;
    }
}

void acd_handle_mouse(acd_explorer *explorer, acd_mouse mouse) {
    acd_compose(explorer);
    const acd_panel panel = panel_for(explorer, mouse);
    const bool is_drag = mouse.action == ACD_MOUSE_DRAG;
    const int slider = is_drag ? explorer->pointer.slider : slider_at(explorer, mouse);
    if (mouse.action == ACD_MOUSE_CLICK) {
        note_click(explorer, &mouse, panel.page, slider);
    } else if (is_drag) {
        mouse.dx = mouse.x - explorer->pointer.last.x;
        mouse.dy = mouse.y - explorer->pointer.last.y;
    }
    explorer->pointer.last = mouse;

    const acd_rect inside = acd_inside_frame(panel.frame);
    if (slider >= 0) {
        work_slider(explorer, (acd_slider_id)slider, mouse);
    } else if (is_drag || acd_rect_holds(inside, mouse.x, mouse.y)) {
        mouse.x -= inside.x;
        mouse.y -= inside.y;
        acd_react(explorer, acd_page_mouse(explorer, panel.page, mouse));
    } else if (mouse.action == ACD_MOUSE_DOUBLE_CLICK && panel.page != ACD_NO_PAGE) {
        const bool in_overview = acd_sole_page(explorer) == ACD_NO_PAGE;
        acd_choose_view(explorer, in_overview ? (acd_view_id)panel.page : ACD_VIEW_OVERVIEW);
    }
}
