/* The larger parts of a saved workspace. Each is checked as it is read, since a checksum proves
 * only that the file is as somebody wrote it; each is shared, and NULL once the reader has failed.
 */
#pragma once

#include "acd/workspace/workspace.h"
#include "fields.h"

/* `count` numbers within the bounds, or NULL. */
double *acd_get_reals(acd_record_reader *reader, acd_record_name name, size_t count, double least,
                      double most);

acd_settings acd_get_settings(acd_record_reader *reader, const char *part);
acd_nodes *acd_get_nodes(acd_record_reader *reader);
acd_graph *acd_get_graph(acd_record_reader *reader, const char *part, const acd_nodes *nodes);
acd_groups *acd_get_truth(acd_record_reader *reader, uint32_t node_count);
acd_fit *acd_get_fit(acd_record_reader *reader, const char *part, const acd_graph *graph);
acd_communities *acd_get_communities(acd_record_reader *reader, const char *part,
                                     const acd_fit *fit, const acd_graph *graph,
                                     const acd_groups *truth);
