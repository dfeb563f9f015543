/* Every view, by its id. */
#include "views.h"

const acd_view *const acd_views[ACD_VIEW_COUNT] = {
    [ACD_VIEW_NETWORK] = &acd_network_view,
    [ACD_VIEW_ANOMALIES] = &acd_anomalies_view,
    [ACD_VIEW_MEMBERS] = &acd_members_view,
    [ACD_VIEW_HEATMAP] = &acd_heatmap_view,
    [ACD_VIEW_CONFUSION] = &acd_confusion_view,
    [ACD_VIEW_CHANGES] = &acd_changes_view,
    [ACD_VIEW_FIT] = &acd_fit_view,
    [ACD_VIEW_PLOT] = &acd_plot_view,
    [ACD_VIEW_NODES] = &acd_nodes_view,
    [ACD_VIEW_CURVES] = &acd_curves_view,
    [ACD_VIEW_RESULT] = &acd_result_view,
};
