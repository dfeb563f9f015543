#include "render_state.h"

#include <math.h>

/* Where nodes are markers, lines meet them in the middle of their cell. */
acd_spot acd_render_state_spot(const acd_render_state *scene, uint32_t node) {
    const acd_point cell = acd_picture_project(scene->request, scene->points[node]);
    if (scene->crowded) {
        return (acd_spot){cell.x * ACD_DOTS_ACROSS, cell.y * ACD_DOTS_DOWN};
    }
    return (acd_spot){floorf(cell.x * ACD_DOTS_ACROSS), (floorf(cell.y) + 0.5) * ACD_DOTS_DOWN};
}

bool acd_render_state_switched(const acd_render_state *scene, uint32_t node) {
    return scene->request->options.changes &&
           acd_two_step_switched(scene->workspace->two_step, node);
}
