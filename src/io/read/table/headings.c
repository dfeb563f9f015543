#include "headings.h"

#include "acd/base/text.h"

/* Edge tables are narrow, and looking for pairs of headings is quadratic. */
enum { MOST_SEARCHED = 64, MOST_LISTED = 12 };

/* In order of preference. */
static const char *const end_words[2][2] = {
    {"source src from von de origin origen origem quelle sender fuente desde da van od откуда "
     "источник 起点 始点 源 来源 來源 ソース 소스 출발",
     "orig start tail ego citing follower caller buyer exporter parent regulator tf bait pre "
     "expéditeur absender départ bron left"},
    {"target tgt dst dest destination to nach à a vers destino ziel receiver recipient cible "
     "hasta para naar do куда цель trg sink 终点 終点 目标 目標 ターゲット 타겟 도착",
     "end head alter cited followee followed callee seller importer child prey post "
     "destinataire empfänger arrivée doel right an"}};

static const char *const end_fillers = "id node nodeid name label vertex user userid index idx";

char *acd_heading_key(acd_span heading) {
    g_autofree char *whole =
        g_utf8_normalize(heading.start, acd_span_shown_length(heading), G_NORMALIZE_NFC);
    GString *key = g_string_new(NULL);
    for (char *at = whole; at && *at; at = g_utf8_next_char(at)) {
        if (g_unichar_isalnum(g_utf8_get_char(at))) {
            g_string_append_unichar(key, g_unichar_tolower(g_utf8_get_char(at)));
        }
    }
    return g_string_free(key, FALSE);
}

bool acd_heading_among(acd_span heading, const char *words) {
    g_autofree char *key = acd_heading_key(heading);
    return acd_span_among(acd_span_of(key), words);
}

/* What is left of the key without one of the words at its start or end, or NULL. */
static char *beside_word(const char *key, const char *words) {
    const size_t length = strlen(key);
    for (size_t cut = length; cut >= 2; cut--) {
        if (acd_span_among((acd_span){key, cut}, words)) {
            return g_strdup(key + cut);
        }
        if (acd_span_among((acd_span){key + length - cut, cut}, words)) {
            return g_strndup(key, length - cut);
        }
    }
    return acd_span_among(acd_span_of(key), words) ? g_strdup("") : NULL;
}

/* Both are bare words, or have the same beside them: from_city and to_city. Lower is better. */
static int rank_of_rests(const char *source, const char *target) {
    if (!source || !target) {
        return INT_MAX;
    }
    if (strcmp(source, target) == 0) {
        return *source ? 1 : 0;
    }
    const bool plain_source = !*source || acd_span_among(acd_span_of(source), end_fillers);
    const bool plain_target = !*target || acd_span_among(acd_span_of(target), end_fillers);
    return plain_source && plain_target ? 2 : INT_MAX;
}

static bool find_named_ends(char *const *keys, size_t count, size_t tier, size_t ends[static 2]) {
    char *rests[2][MOST_SEARCHED];
    for (size_t i = 0; i < 2 * count; i++) {
        /* "a" is Spanish and Italian for "to", but not when "b" follows. */
        const bool lettered =
            i / 2 + 1 < count && strcmp(keys[i / 2 + 1], "b") == 0 && strcmp(keys[i / 2], "a") == 0;
        rests[i % 2][i / 2] = lettered ? NULL : beside_word(keys[i / 2], end_words[i % 2][tier]);
    }
    int best = INT_MAX;
    for (size_t source = 0; source < count; source++) {
        for (size_t target = 0; rests[0][source] && target < count; target++) {
            const int rank = rank_of_rests(rests[0][source], rests[1][target]);
            if (source != target && rank < best) {
                best = rank;
                ends[0] = source;
                ends[1] = target;
            }
        }
    }
    for (size_t i = 0; i < 2 * count; i++) {
        g_free(rests[i % 2][i / 2]);
    }
    return best < INT_MAX;
}

/* The same but for 1 and 2 anywhere, or for a pair of letters at the end. */
static bool are_paired(const char *a, const char *b) {
    size_t at = 0;
    while (a[at] && a[at] == b[at]) {
        at++;
    }
    if (!a[at] || !b[at] || strcmp(a + at + 1, b + at + 1) != 0) {
        return false;
    }
    const acd_span both = {(const char[]){a[at], b[at]}, 2};
    const bool in_number = (at > 0 && g_ascii_isdigit(a[at - 1])) || g_ascii_isdigit(a[at + 1]);
    return (at > 0 && !g_ascii_isdigit(*a) && !in_number && acd_span_among(both, "12 01")) ||
           (!a[at + 1] && acd_span_among(both, "ab ij uv xy"));
}

acd_ends_naming acd_find_ends(const acd_row *header, size_t ends[static 2]) {
    const size_t count = MIN(header->count, MOST_SEARCHED);
    g_autoptr(GPtrArray) owned = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; i < count; i++) {
        g_ptr_array_add(owned, acd_heading_key(header->cells[i]));
    }
    char *const *keys = (char **)owned->pdata;
    if (find_named_ends(keys, count, 0, ends) || find_named_ends(keys, count, 1, ends)) {
        return ACD_ENDS_NAMED;
    }
    for (ends[0] = 0; ends[0] < count; ends[0]++) {
        for (ends[1] = ends[0] + 1; ends[1] < count; ends[1]++) {
            const char *key = keys[ends[0]];
            if (are_paired(key, keys[ends[1]]) && !strstr(key, "weight") &&
                !(strlen(key) == 2 && *key == 'w')) {
                return ACD_ENDS_PAIRED;
            }
        }
    }
    return ACD_ENDS_UNNAMED;
}

bool acd_heading_is_index(acd_span heading) {
    g_autofree char *key = acd_heading_key(heading);
    return !*key || g_str_has_prefix(key, "unnamed") ||
           acd_span_among(acd_span_of(key), "index idx row rowid rownum rowname rownames no nr "
                                            "edge edgeid eid link linkid");
}

bool acd_heading_is_code(acd_span heading) {
    g_autofree char *key = acd_heading_key(heading);
    g_autofree char *source = beside_word(key, "source target from src dst");
    const bool of_target =
        heading.length > 3 && acd_span_among((acd_span){heading.start, 3}, "to_ to. to-");
    return acd_heading_is_index(heading) || acd_heading_is_group(heading) || source || of_target ||
           (g_str_has_suffix(key, "id") && strcmp(key, "paid") != 0) ||
           g_str_has_suffix(key, "type") || strstr(key, "timestamp") ||
           g_str_has_suffix(key, "date") || g_str_has_suffix(key, "year") ||
           acd_span_among(acd_span_of(key),
                          "t ts time timeset unixtime unixts datetime month week day hour period "
                          "wave start end since created createdat jahr datum année key layer kind "
                          "relation sign code name directed book season episode chapter lat lon "
                          "opacity to until bis age p pval pvalue padj fdr");
}

bool acd_heading_is_node(acd_span heading) {
    return acd_heading_among(heading, "id node nodes nodeid nodename name label vertex vertexid");
}

bool acd_heading_is_role(acd_span heading) {
    return acd_heading_is_node(heading) ||
           acd_heading_among(
               heading,
               "user userid person people actor author coauthor character friend neighbor "
               "neighbour "
               "partner contact member employee manager boss student teacher mentor mentee advisor "
               "customer supplier product item movie paper event first second other predator prey "
               "subject predicate object winner loser home away hometeam awayteam");
}

bool acd_heading_is_group(acd_span heading) {
    return acd_heading_among(heading, "group groups community class cluster category label truth "
                                      "groundtruth membership partition block modularityclass club "
                                      "faction party department type color colour gruppe groupe");
}

bool acd_heading_is_total(acd_span heading) {
    return acd_heading_among(heading,
                             "total totals sum grandtotal rowtotal columntotal summe gesamt");
}

char *acd_list_headings(const acd_row *header, const size_t *columns, size_t count) {
    GString *list = g_string_new(NULL);
    for (size_t i = 0; i < MIN(count, MOST_LISTED); i++) {
        const acd_span heading = acd_cell_at(header, columns ? columns[i] : i);
        g_string_append_printf(list, "%s%.*s%s", i ? ", " : "", ACD_SHOWN(heading),
                               heading.length ? "" : "(unnamed)");
    }
    g_string_append(list, count > MOST_LISTED ? ", ..." : "");
    return g_string_free(list, FALSE);
}

bool acd_find_column(const acd_row *header, size_t width, const char *option, const char *wanted,
                     size_t *column, acd_error *error) {
    g_autofree char *key = acd_heading_key(acd_span_of(wanted));
    for (int exact = 1; header && exact >= 0; exact--) {
        for (*column = 0; *column < header->count; ++*column) {
            if (exact ? acd_span_equal(header->cells[*column], acd_span_of(wanted))
                      : acd_heading_among(header->cells[*column], key)) {
                return true;
            }
        }
    }
    uint64_t number = 0;
    if (acd_span_to_count(acd_span_of(wanted), &number) && number >= 1 && number <= width) {
        *column = number - 1;
        return true;
    }
    if (!header) {
        return acd_fail(error,
                        "there is no column \"%s\", and no header; give %s a number from 1 "
                        "to %zu",
                        wanted, option, width);
    }
    g_autofree char *list = acd_list_headings(header, NULL, header->count);
    return acd_fail(error, "there is no column \"%s\" for %s; the columns are %s", wanted, option,
                    list);
}
