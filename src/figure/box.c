/* Rectangles on a page, and cutting one into parts. */
#include "pen.h"

#include <math.h>

acd_box acd_cut_top(acd_box *box, double height) {
    const acd_box slice = {box->x, box->y, box->width, fmin(height, box->height)};
    box->y += slice.height;
    box->height -= slice.height;
    return slice;
}

acd_box acd_cut_bottom(acd_box *box, double height) {
    height = fmin(height, box->height);
    box->height -= height;
    return (acd_box){box->x, box->y + box->height, box->width, height};
}

acd_box acd_cut_left(acd_box *box, double width) {
    const acd_box slice = {box->x, box->y, fmin(width, box->width), box->height};
    box->x += slice.width;
    box->width -= slice.width;
    return slice;
}

acd_box acd_cut_right(acd_box *box, double width) {
    width = fmin(width, box->width);
    box->width -= width;
    return (acd_box){box->x + box->width, box->y, width, box->height};
}

acd_box acd_box_part(acd_box box, size_t index, size_t count, double gap, bool side_by_side) {
    const double pitch = ((side_by_side ? box.width : box.height) + gap) / (double)count;
    const double offset = pitch * (double)index;
    return side_by_side ? (acd_box){box.x + offset, box.y, pitch - gap, box.height}
                        : (acd_box){box.x, box.y + offset, box.width, pitch - gap};
}

bool acd_boxes_meet(acd_box a, acd_box b) {
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

bool acd_box_holds(acd_box outer, acd_box inner) {
    return inner.x >= outer.x && inner.x + inner.width <= outer.x + outer.width &&
           inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height;
}
