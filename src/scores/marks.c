#include "acd/scores/marks.h"

#include "acd/base/memory.h"

#include <string.h>

const char *const acd_verdict_names[] = {"bad", "fine", "clear", NULL};

static void clear_marks(void *object) {
    acd_marks *marks = object;
    for (acd_mark *mark = marks->of; mark < marks->of + marks->count; mark++) {
        g_ref_string_release(mark->source);
        g_ref_string_release(mark->target);
        g_ref_string_release(mark->note);
    }
    free(marks->of);
}

static acd_marks *marks_new(size_t room) {
    acd_marks *marks = ACD_SHARED(acd_marks, clear_marks);
    marks->of = ACD_NEW(acd_mark, room);
    return marks;
}

/* Every step of the undo history has a list, so the texts are shared among them. */
static void append(acd_marks *marks, acd_mark mark) {
    mark.source = g_ref_string_new_intern(mark.source);
    mark.target = g_ref_string_new_intern(mark.target);
    mark.note = g_ref_string_new_intern(mark.note);
    marks->of[marks->count++] = mark;
}

/* By the nodes while the graph has them, since names need not differ. */
static bool is_placed(const acd_mark *mark) {
    return mark->a != ACD_NO_END && (mark->b != ACD_NO_END || acd_mark_is_on_node(mark));
}

static gint64 subject_of(const acd_mark *mark) {
    return (gint64)((uint64_t)MIN(mark->a, mark->b) << 32 | MAX(mark->a, mark->b));
}

const acd_marks *acd_marks_with(const acd_marks *marks, const acd_mark *added, size_t count) {
    g_autofree gint64 *subjects = ACD_NEW(gint64, count);
    g_autoptr(GHashTable) newest = g_hash_table_new(g_int64_hash, g_int64_equal);
    for (size_t i = 0; i < count; i++) {
        subjects[i] = subject_of(&added[i]);
        if (is_placed(&added[i])) {
            g_hash_table_insert(newest, &subjects[i], &subjects[i]);
        }
    }
    const size_t old = acd_marks_count(marks);
    ACD_HELD acd_marks *all = marks_new(old + count);
    for (size_t i = 0; i < old + count; i++) {
        const acd_mark *mark = i < old ? &marks->of[i] : &added[i - old];
        const gint64 subject = subject_of(mark);
        const gint64 *last = is_placed(mark) ? g_hash_table_lookup(newest, &subject) : NULL;
        if ((!last || old + (size_t)(last - subjects) == i) && mark->verdict != ACD_MARK_CLEAR) {
            append(all, *mark);
        }
    }
    return all->count > 0 ? acd_retain(all) : NULL;
}

const acd_marks *acd_marks_renumbered(const acd_marks *marks, const uint32_t *renumbered) {
    acd_marks *copy = marks ? marks_new(marks->count) : NULL;
    for (size_t i = 0; i < acd_marks_count(marks); i++) {
        acd_mark mark = marks->of[i];
        mark.a = mark.a == ACD_NO_END ? ACD_NO_END : renumbered[mark.a];
        mark.b = mark.b == ACD_NO_END ? ACD_NO_END : renumbered[mark.b];
        append(copy, mark);
    }
    return copy;
}

uint32_t acd_mark_link(const acd_mark *mark, const acd_graph *graph) {
    return mark->a == ACD_NO_END || mark->b == ACD_NO_END ? ACD_NO_LINK
                                                          : acd_graph_find(graph, mark->a, mark->b);
}

uint8_t *acd_link_verdicts(const acd_marks *marks, const acd_graph *graph) {
    uint8_t *verdicts = ACD_NEW(uint8_t, graph->link_count);
    memset(verdicts, ACD_MARK_CLEAR, graph->link_count);
    for (size_t i = 0; i < acd_marks_count(marks); i++) {
        const uint32_t link = acd_mark_link(&marks->of[i], graph);
        if (link != ACD_NO_LINK) {
            verdicts[link] = (uint8_t)marks->of[i].verdict;
        }
    }
    return verdicts;
}

GArray *acd_bad_links(const acd_marks *marks, const acd_graph *graph) {
    g_autofree uint8_t *verdicts = acd_link_verdicts(marks, graph);
    for (size_t i = 0; i < acd_marks_count(marks); i++) {
        const acd_mark *mark = &marks->of[i];
        if (!acd_mark_is_on_node(mark) || !is_placed(mark) || mark->verdict != ACD_MARK_BAD) {
            continue;
        }
        for (uint32_t slot = graph->first_slot[mark->a]; slot < graph->first_slot[mark->a + 1];
             slot++) {
            uint8_t *verdict = &verdicts[graph->slot_link[slot]];
            *verdict = *verdict == ACD_MARK_FINE ? ACD_MARK_FINE : ACD_MARK_BAD;
        }
    }
    GArray *links = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    for (uint32_t link = 0; link < graph->link_count; link++) {
        if (verdicts[link] == ACD_MARK_BAD) {
            g_array_append_val(links, link);
        }
    }
    return links;
}

acd_review_tally acd_marks_tally(const acd_marks *marks) {
    const size_t most_recent = 20;
    acd_review_tally tally = {0};
    for (size_t i = acd_marks_count(marks); i-- > 0;) {
        const bool bad = marks->of[i].verdict == ACD_MARK_BAD;
        tally.bad += bad;
        if (tally.recent < most_recent && !acd_mark_is_on_node(&marks->of[i])) {
            tally.recent++;
            tally.recent_bad += bad;
        }
    }
    return tally;
}
