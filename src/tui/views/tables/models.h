/* The listings that views show. All but the last are of a fitted workspace. */
#pragma once

#include "../../widgets/table_model.h"

#include "acd/model/missing.h"

/* Row r is the link of rank r. */
acd_table_model *acd_list_anomalies(const acd_workspace *workspace);
/* Says that the rows of another table model are those too. */
void acd_table_model_follow_ranking(acd_table_model *model);
acd_table_model *acd_list_missing(const acd_workspace *workspace, const acd_missing *missing);

/* Row r is node r. */
acd_table_model *acd_list_members(const acd_workspace *workspace);
/* The column of that table model that holds the degrees. */
#define ACD_MEMBERS_DEGREE_COLUMN 1

/* The nodes that the last two-step routine switched, then the pairs that it changed. O(N). */
acd_table_model *acd_list_changes(const acd_workspace *workspace);

/* Every column of a result's table. Rows name what is in `source` and `target`, or `node`. O(N). */
acd_table_model *acd_list_result(const acd_result *result);
