/* The user's verdicts on pairs and nodes. */
#pragma once

#include "acd/graph/graph.h"

typedef enum { ACD_MARK_BAD, ACD_MARK_FINE, ACD_MARK_CLEAR } acd_verdict;
/* The words users type, ended by NULL. */
extern const char *const acd_verdict_names[];

#define ACD_NO_END UINT32_MAX

/* It keeps its names after its nodes or its edge have left the graph, so that no verdict is lost.
 */
typedef struct {
    char *source, *target; /* `target` is empty for a verdict on a node */
    char *note;
    uint32_t a, b; /* the nodes of those names, or ACD_NO_END */
    acd_verdict verdict;
} acd_mark;

/* Shared. NULL stands for none. */
typedef struct {
    size_t count;
    acd_mark *of; /* the newest last */
} acd_marks;

/* A copy with these marks added. Each replaces an earlier one on the same names, and
 * ACD_MARK_CLEAR only takes that away. Their text is copied. O(marks). */
const acd_marks *acd_marks_with(const acd_marks *marks, const acd_mark *added, size_t count);

/* A copy for other nodes; `renumbered` gives each old node's new index, or ACD_NO_END. */
const acd_marks *acd_marks_renumbered(const acd_marks *marks, const uint32_t *renumbered);

static inline size_t acd_marks_count(const acd_marks *marks) {
    return marks ? marks->count : 0;
}

static inline bool acd_mark_is_on_node(const acd_mark *mark) {
    return *mark->target == '\0';
}

/* ACD_NO_LINK for a verdict on a node, or on an edge that the graph no longer has. */
uint32_t acd_mark_link(const acd_mark *mark, const acd_graph *graph);

/* Per link, as an acd_verdict; ACD_MARK_CLEAR where there is none. Ends in free(). */
uint8_t *acd_link_verdicts(const acd_marks *marks, const acd_graph *graph);

/* The links that are marked bad, and those of bad nodes unless they are marked fine. */
GArray *acd_bad_links(const acd_marks *marks, const acd_graph *graph);

/* How a review is going. The recent verdicts are the last twenty on edges. */
typedef struct {
    size_t bad;
    size_t recent, recent_bad;
} acd_review_tally;

acd_review_tally acd_marks_tally(const acd_marks *marks);
