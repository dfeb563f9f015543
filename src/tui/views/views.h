/* Each is defined in the file of its name. */
#pragma once

#include "acd/tui/view.h"

extern const acd_view acd_network_view, acd_anomalies_view, acd_members_view, acd_heatmap_view,
    acd_confusion_view, acd_changes_view, acd_fit_view, acd_plot_view, acd_nodes_view,
    acd_curves_view, acd_result_view;

/* Whether the curves view has something to draw. */
bool acd_has_curves(const acd_workspace *workspace);
