/* Every view, by its id. */
#include "views.h"

const acd_view *const acd_views[ACD_VIEW_COUNT] = {
#define VIEW(ID, name, figure, about) [ACD_VIEW_##ID] = &acd_##name##_view,
#include "acd/scene/view_list.h"
#undef VIEW
};
