#include "source.h"

#include "acd/base/text.h"
#include "span.h"
#include "unsupported.h"
#include "workbook.h"

enum { MOST_LISTED = 8, MOST_WRAPPINGS = 2 };

/* What a member's name says that it holds; a later one is the likelier graph. */
typedef enum { CLUTTER, NODES, UNKNOWN, DATA, EDGES, GRAPH } member_kind;

void acd_source_clear(acd_source *source) {
    acd_member_clear(&source->main);
    acd_member_clear(&source->nodes);
}

static const char *base_of(const acd_member *member, bool sheet) {
    const char *slash = sheet ? NULL : strrchr(member->name, '/');
    return slash ? slash + 1 : member->name;
}

static member_kind kind_of(const acd_member *member, bool sheet) {
    static const struct {
        const char *pattern;
        member_kind kind;
    } names[] = {
        {"^(\\.|readme|licen[cs]e|meta\\.|gprops\\.)|\\.(md|html?|pdf|png|jpe?g|bib)$", CLUTTER},
        {"\\.(gml|graphml|gexf|xgmml|net|paj|mtx|dl|gdf|dot|gv|cyjs|sif|lgl|ncol)$", GRAPH},
        {"edge|(^|[^a-z])(links?|ties|arcs|kanten)([^a-z]|$)|^out\\.", EDGES},
        {"node|vertex|vertices|knoten", NODES},
        {"\\.(csv|tsv|txt|dat|json|xlsx)(\\.gz)?$", DATA}};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        if (g_regex_match_simple(names[i].pattern, base_of(member, sheet), G_REGEX_CASELESS, 0)) {
            return names[i].kind;
        }
    }
    return UNKNOWN;
}

static char *list_names(const GPtrArray *members) {
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < MIN(members->len, MOST_LISTED); i++) {
        g_string_append_printf(list, "%s%.60s", i ? ", " : "",
                               ((const acd_member *)members->pdata[i])->name);
    }
    g_string_append(list, members->len > MOST_LISTED ? ", ..." : "");
    return g_string_free(list, FALSE);
}

static acd_member *member_named(const GPtrArray *members, const char *wanted, bool sheet) {
    for (guint i = 0; i < members->len; i++) {
        acd_member *member = members->pdata[i];
        if (g_ascii_strcasecmp(member->name, wanted) == 0 ||
            g_ascii_strcasecmp(base_of(member, sheet), wanted) == 0) {
            return member;
        }
    }
    uint64_t number = 0;
    return acd_span_to_count(acd_span_of(wanted), &number) && number >= 1 && number <= members->len
               ? members->pdata[number - 1]
               : NULL;
}

typedef struct {
    acd_member *first;
    size_t count;
} members_found;

static bool pick(acd_source *source, const GPtrArray *members, acd_source_choice choice,
                 GPtrArray *notes, acd_error *error) {
    const bool sheet = source->is_sheet;
    const char *noun = sheet ? "sheet" : "file";
    members_found of_kind[GRAPH + 1] = {0};
    member_kind best = CLUTTER;
    for (guint i = 0; i < members->len; i++) {
        const member_kind kind = kind_of(members->pdata[i], sheet);
        of_kind[kind].first = of_kind[kind].count++ ? of_kind[kind].first : members->pdata[i];
        best = MAX(best, kind);
    }
    best = choice.of_nodes && of_kind[NODES].first ? NODES : best;
    g_autofree char *names = list_names(members);
    acd_member *chosen =
        choice.sheet ? member_named(members, choice.sheet, sheet) : of_kind[best].first;
    if (!chosen) {
        return members->len == 0 ? acd_fail(error, "it is empty")
                                 : acd_fail(error, "it has no %s \"%s\" for --sheet; there are %s",
                                            noun, choice.sheet, names);
    }
    if (!choice.sheet && !sheet && of_kind[best].count > 1) {
        return acd_fail(error, "it holds several files: %s; %s", names,
                        choice.of_nodes ? "unpack it and name one" : "pick one with --sheet NAME");
    }
    if (!choice.sheet && members->len > 1) {
        acd_note(notes, "the %s \"%.60s\" was read, of %s%s", noun, chosen->name, names,
                 choice.of_nodes ? "" : " (--sheet picks another)");
    }
    acd_member *nodes = of_kind[NODES].count == 1 ? of_kind[NODES].first : NULL;
    if (nodes && nodes != chosen && kind_of(chosen, sheet) != GRAPH) {
        acd_member_clear(&source->nodes);
        source->nodes = *nodes;
        *nodes = (acd_member){0};
    }
    acd_member_clear(&source->main);
    source->main = *chosen;
    *chosen = (acd_member){0};
    return true;
}

bool acd_source_unwrap(acd_source *source, acd_source_choice choice, GPtrArray *notes,
                       const acd_progress *progress, acd_error *error) {
    acd_content *content = &source->main.content;
    const size_t packed = content->size;
    for (int depth = 0; !source->is_sheet; depth++) {
        if (!acd_content_unpack(content, progress, error) ||
            !acd_allows_growth(packed, content->size, error)) {
            return false;
        }
        if (!acd_is_archive(content)) {
            break;
        }
        if (depth == MOST_WRAPPINGS) {
            return acd_fail(error, "it holds archives within archives; unpack it first");
        }
        g_autoptr(GPtrArray) files = acd_members_new();
        g_autoptr(GPtrArray) sheets = acd_members_new();
        if (!acd_refuse_unsupported_bytes(content->bytes, content->size, error) ||
            !acd_archive_read(content, files, progress, error)) {
            return false;
        }
        source->is_inner = true;
        source->is_sheet = acd_is_workbook(files);
        if ((source->is_sheet && !acd_workbook_sheets(files, sheets, progress, error)) ||
            !pick(source, source->is_sheet ? sheets : files, choice, notes, error)) {
            return false;
        }
        choice.sheet = NULL;
    }
    return !choice.sheet || acd_fail(error, "--sheet applies only to a workbook or an archive");
}

acd_read_options acd_source_options(const acd_source *source, const acd_read_options *asked) {
    acd_read_options options = *asked;
    if (source->is_sheet) {
        options.format = options.format ? options.format : "table";
        options.dialect.separator = ',';
    }
    return options;
}
