/* Cairo writes an SVG's text as outlines, which look the same everywhere but cannot be searched,
 * copied or read aloud. This lays the same text over them, unseen. */
#pragma once

#include "pen.h"

void acd_svg_add_text(GByteArray *svg, const acd_pen *pen, const char *title);
