/* The views by name. The explorer shows them, and `export figure` draws them. */
#pragma once

#include "acd/base/error.h"

typedef enum {
    ACD_VIEW_NONE = -1,
    ACD_VIEW_OVERVIEW,
#define VIEW(ID, name, figure, about) ACD_VIEW_##ID,
#include "acd/scene/view_list.h"
#undef VIEW
    ACD_VIEW_COUNT
} acd_view_id;

/* Up to this one, a view's value is its key. */
#define ACD_LAST_VIEW_KEY 9

/* By acd_view_id, and ended by NULL. */
extern const char *const acd_view_names[];
/* What each shows, in a few words. */
extern const char *const acd_view_summaries[ACD_VIEW_COUNT];

/* By name, by key, or by another name that a user might try ("missing", "roc"). */
bool acd_view_find(const char *typed, acd_view_id *view, acd_error *error);
