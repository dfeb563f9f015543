/* Which part of the layout a panel shows: zoom and pan. */
#include "render.h"

#define MOST_ZOOM 200.0
/* The layout may be stretched to fill the canvas, up to these widths to a height. */
#define WIDEST 2.8
#define NARROWEST 0.9

/* The cells that the whole layout spans. A cell is about twice as high as wide. */
static acd_point extent_of(const acd_picture_request *request) {
    const double width = MAX(request->width - (request->width > 30 ? 5 : 1), 0.5);
    const double height = MAX(request->height - 1, 0.5);
    const double zoom = request->options.camera.zoom;
    return (acd_point){(float)(zoom * MIN(width, 2 * height * WIDEST)),
                       (float)(zoom * MIN(height, width / 2 / NARROWEST))};
}

acd_point acd_picture_project(const acd_picture_request *request, acd_point point) {
    const acd_point extent = extent_of(request);
    const acd_camera camera = request->options.camera;
    return (acd_point){(float)(request->width / 2.0 + (point.x - camera.x) * extent.x),
                       (float)(request->height / 2.0 + (point.y - camera.y) * extent.y)};
}

static acd_point unproject(const acd_picture_request *request, acd_point cell) {
    const acd_point extent = extent_of(request);
    const acd_camera camera = request->options.camera;
    return (acd_point){(float)(camera.x + (cell.x - request->width / 2.0) / extent.x),
                       (float)(camera.y + (cell.y - request->height / 2.0) / extent.y)};
}

acd_camera acd_camera_on(double x, double y, double zoom) {
    zoom = zoom < 1.01 ? 1 : MIN(zoom, MOST_ZOOM);
    const double reach = zoom == 1 ? 0 : 0.5 - 0.3 / zoom;
    return (acd_camera){CLAMP(x, 0.5 - reach, 0.5 + reach), CLAMP(y, 0.5 - reach, 0.5 + reach),
                        zoom};
}

acd_camera acd_camera_after(const acd_picture_request *seen, acd_camera camera, acd_mouse mouse) {
    acd_picture_request request = *seen;
    request.options.camera = camera;
    const bool drags = mouse.action == ACD_MOUSE_DRAG;
    const acd_point pointer = {(float)mouse.x + 0.5F, (float)mouse.y + 0.5F};
    const acd_point dragged_from = {pointer.x - (float)mouse.dx, pointer.y - (float)mouse.dy};
    const acd_point held = unproject(&request, drags ? dragged_from : pointer);
    if (!drags) {
        const double factor =
            mouse.action == ACD_MOUSE_WHEEL_UP ? ACD_ZOOM_STEP : 1 / ACD_ZOOM_STEP;
        request.options.camera.zoom = CLAMP(camera.zoom * factor, 1, MOST_ZOOM);
    }
    const acd_point now = unproject(&request, pointer);
    return acd_camera_on(camera.x + held.x - now.x, camera.y + held.y - now.y,
                         request.options.camera.zoom);
}
