/* Parts of results that several commands share. */
#pragma once

#include "acd/shell/call.h"

/* Of the time of a default fit, roughly what the estimate of K takes. */
#define ACD_ESTIMATE_SHARE 0.4

/* The fields and first lines of `load`, `info` and `generate`. */
void acd_report_graph(acd_result *result, const acd_workspace *workspace);
/* The fields, lines and warnings of `fit`. */
void acd_report_fit(acd_result *result, const acd_workspace *workspace);

/* The score, the threshold, and how many they flag. */
void acd_report_flagging(acd_result *result, const acd_workspace *workspace);
/* Sets cosine, accuracy, nmi and group_f1. */
void acd_report_group_scores(json_t *object, acd_group_scores scores);
/* Sets precision, recall, f1, auc and average_precision. */
void acd_report_anomaly_scores(json_t *object, acd_anomaly_scores scores);

/* K when none is given: the number of known groups, else an estimate. */
bool acd_call_communities(const acd_call *call, acd_settings *settings, bool *estimated,
                          uint32_t **clusters);

/* Settings for a command that fits by itself: those of the last `fit`, else the defaults with the
 * K that `fit` would take; with the call's seed. */
bool acd_call_settings(const acd_call *call, acd_settings *settings);

/* What a new fit chose unasked, and where the graph contradicts what it assumed. */
void acd_report_assumptions(acd_result *result, const acd_workspace *workspace, acd_weights asked);

/* The number of the community that the user means, by number or by name. */
bool acd_call_community_number(const acd_call *call, const char *typed, uint32_t *number);

/* Fails by saying that the nodes, or the edges, have no such attribute, and which they do have. */
bool acd_refuse_attribute(const acd_call *call, const char *owners, const GPtrArray *attributes,
                          const char *name, const char *advice);
