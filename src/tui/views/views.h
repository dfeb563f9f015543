/* The views of scene/view_list.h. Each is defined in the file of its name. */
#pragma once

#include "acd/scene/conventions.h"
#include "acd/tui/view.h"

#define VIEW(ID, name, figure, about) extern const acd_view acd_##name##_view;
#include "acd/scene/view_list.h"
#undef VIEW
