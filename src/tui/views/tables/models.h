/* The listings that views show. All but the last are of a fitted study. */
#pragma once

#include "../../widgets/table_model.h"

#include "acd/model/missing.h"

/* Row r is the link of rank r. */
acd_listing *acd_list_anomalies(const acd_study *study);
/* Says that the rows of another listing are those too. */
void acd_listing_follow_ranking(acd_listing *listing);
acd_listing *acd_list_missing(const acd_study *study, const acd_missing *missing);

/* Row r is node r. */
acd_listing *acd_list_members(const acd_study *study);
/* The column of that listing that holds the degrees. */
#define ACD_MEMBERS_DEGREE_COLUMN 1

/* The nodes that the last two-step routine switched, then the pairs that it changed. O(N). */
acd_listing *acd_list_changes(const acd_study *study);

/* Every column of a result's table. Rows name what is in `source` and `target`, or `node`. O(N). */
acd_listing *acd_list_result(const acd_result *result);
