/* The views by name. The explorer shows them, and `export figure` draws them. */
#pragma once

#include "acd/base/error.h"

/* Up to ACD_VIEW_NODES, a view's value is its key. */
typedef enum {
    ACD_VIEW_NONE = -1,
    ACD_VIEW_OVERVIEW,
    ACD_VIEW_NETWORK,
    ACD_VIEW_ANOMALIES,
    ACD_VIEW_MEMBERS,
    ACD_VIEW_HEATMAP,
    ACD_VIEW_CONFUSION,
    ACD_VIEW_CHANGES, /* before and after a two-step routine */
    ACD_VIEW_FIT,
    ACD_VIEW_PLOT, /* the last experiment's curves; without any, as ACD_VIEW_CURVES */
    ACD_VIEW_NODES,
    ACD_VIEW_CURVES, /* precision–recall and ROC */
    ACD_VIEW_RESULT, /* the last command's whole output */
    ACD_VIEW_COUNT
} acd_view_id;

/* In the order above from the overview, ended by NULL. */
extern const char *const acd_view_names[];

/* By name, by key, or by another name that a user might try ("missing", "roc"). */
bool acd_view_find(const char *typed, acd_view_id *view, acd_error *error);
