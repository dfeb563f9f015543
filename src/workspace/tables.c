#include "acd/workspace/tables.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

typedef enum {
    RANK,
    SOURCE,
    TARGET,
    WEIGHT,
    WEIGHT_BACK,
    EXPECTED,
    Q,
    Q_LOO,
    PROBABILITY,
    SCORE,
    FLAGGED,
    PLANTED,
    CAUSE,
    MARK,
    COMMUNITY_NAME,
    NODE,
    COMMUNITY,
    GROUP,
    DEGREE,
    DETACHED,
    SIZE,
    SHARE,
    OUT_SHARE,
    IN_SHARE,
    AFFINITY
} field;

static const acd_column fixed_columns[] = {
    [RANK] = {"rank", "#", 0},
    [SOURCE] = {"source", "source", 0},
    [TARGET] = {"target", "target", 0},
    [WEIGHT] = {"weight", "weight", 0},
    [WEIGHT_BACK] = {"weight_back", "back", 0},
    [EXPECTED] = {"expected", "expected", 3},
    [Q] = {"q", "Q", ACD_AS_PROBABILITY},
    [Q_LOO] = {"q_loo", "Q loo", ACD_AS_PROBABILITY},
    [SCORE] = {"score", "log-odds", 2},
    [FLAGGED] = {"flagged", "flagged", 0},
    [PLANTED] = {"planted", "injected", 0},
    [CAUSE] = {"cause", "main cause", 0},
    [MARK] = {"mark", "mark", 0},
    [COMMUNITY_NAME] = {"community_name", "name", 0},
    [NODE] = {"node", "node", 0},
    [COMMUNITY] = {"community", "community", 0},
    [GROUP] = {"group", "known group", 0},
    [DEGREE] = {"degree", "degree", 0},
    [DETACHED] = {"detached", "detached", 0},
    [SIZE] = {"size", "size", 0},
};

typedef struct {
    field kind;
    uint32_t community;
} column_meaning;

/* What a lazy table reads. Shared. */
typedef struct {
    const acd_workspace *workspace;
    const acd_missing *missing;
    GArray *ranks; /* of the rows, from 0; NULL for the top of the ranking */
    GArray *meanings, *columns;
    GStringChunk *names;
} source;

static void clear_source(void *object) {
    source *from = object;
    acd_release(from->workspace);
    acd_release(from->missing);
    if (from->ranks) {
        g_array_unref(from->ranks);
    }
    g_array_unref(from->meanings);
    g_array_unref(from->columns);
    g_string_chunk_free(from->names);
}

/* Holds a draft of its own, since a command may go on changing the one it was given. */
static source *source_new(const acd_workspace *workspace) {
    source *from = ACD_SHARED(source, clear_source);
    from->workspace = acd_workspace_draft(workspace);
    from->meanings = g_array_new(FALSE, FALSE, sizeof(column_meaning));
    from->columns = g_array_new(FALSE, FALSE, sizeof(acd_column));
    from->names = g_string_chunk_new(256);
    return from;
}

static void append(source *from, column_meaning meaning, acd_column column) {
    g_array_append_val(from->meanings, meaning);
    g_array_append_val(from->columns, column);
}

/* A column that is not `shown` is still there for scripts. */
static void add_column(source *from, field kind, bool shown) {
    acd_column column = fixed_columns[kind];
    column.title = shown ? column.title : NULL;
    append(from, (column_meaning){kind, 0}, column);
}

static void add_per_community(source *from, field kind, const char *key, const char *title,
                              int decimals) {
    const acd_communities *communities = from->workspace->communities;
    for (uint32_t k = 0; k < communities->count; k++) {
        g_autofree char *full_key = g_strdup_printf("%s_%u", key, communities->number[k]);
        g_autofree char *full_title = g_strdup_printf("%s%u", title, communities->number[k]);
        append(from, (column_meaning){kind, k},
               (acd_column){g_string_chunk_insert(from->names, full_key),
                            g_string_chunk_insert(from->names, full_title), decimals});
    }
}

static acd_table *table_of(const source *from, size_t rows, acd_cell_function *cell) {
    return acd_table_lazy((const acd_column *)from->columns->data, from->columns->len, rows, cell,
                          from);
}

static column_meaning meaning_of(const source *from, size_t column) {
    return g_array_index(from->meanings, column_meaning, column);
}

typedef struct {
    acd_edge edges[2];
    double rate, evidence, evidence_loo, log_odds;
    bool flagged, planted;
} pair_row;

static pair_row linked_row(const acd_workspace *workspace, size_t row) {
    const uint32_t link = workspace->ranking->order[row];
    pair_row pair = {.evidence = workspace->fit->evidence[link],
                     .evidence_loo = workspace->fit->evidence_loo[link],
                     .log_odds = acd_ranking_log_odds(workspace->ranking, link),
                     .flagged = row < workspace->ranking->flagged_count,
                     .planted = workspace->graph->planted && workspace->graph->planted[link]};
    acd_link_edges(workspace->graph, link, pair.edges);
    return pair;
}

static pair_row unlinked_row(const acd_workspace *workspace, const acd_missing *missing,
                             size_t row) {
    const acd_missing_pair *found = &missing->pairs[row];
    const acd_params *params = &workspace->fit->params;
    const double scale =
        workspace->threshold.of_max ? acd_posterior(params, missing->pairs[0].evidence) : 1;
    return (pair_row){.edges = {{found->source, found->target, 0}},
                      .rate = found->rate,
                      .evidence = found->evidence,
                      .evidence_loo = found->evidence,
                      .log_odds = acd_logit(params->mu) + found->evidence,
                      .flagged = acd_posterior(params, found->evidence) >
                                 workspace->threshold.value * scale};
}

static acd_cell pair_cell(const void *context, size_t row, size_t column) {
    const source *from = context;
    const acd_workspace *workspace = from->workspace;
    row = from->ranks ? g_array_index(from->ranks, uint32_t, row) : row;
    const pair_row pair =
        from->missing ? unlinked_row(workspace, from->missing, row) : linked_row(workspace, row);
    switch (meaning_of(from, column).kind) {
    case SOURCE:
        return acd_text_cell(acd_node_name(workspace->graph->nodes, pair.edges[0].source));
    case TARGET:
        return acd_text_cell(acd_node_name(workspace->graph->nodes, pair.edges[0].target));
    case WEIGHT:
        return acd_real_cell(pair.edges[0].weight);
    case WEIGHT_BACK:
        return acd_real_cell(pair.edges[1].weight);
    case EXPECTED:
        return acd_real_cell(pair.rate);
    case Q:
        return acd_real_cell(acd_posterior(&workspace->fit->params, pair.evidence));
    case Q_LOO:
        return acd_real_cell(acd_posterior(&workspace->fit->params, pair.evidence_loo));
    case PROBABILITY:
        return acd_real_cell(acd_sigmoid(pair.log_odds));
    case SCORE:
        return acd_real_cell(pair.log_odds);
    case FLAGGED:
        return acd_flag_cell(pair.flagged);
    case PLANTED:
        return acd_flag_cell(pair.planted);
    case CAUSE:
        return acd_text_cell(
            acd_cause_names[acd_workspace_main_cause(workspace, workspace->ranking->order[row])]);
    case MARK: {
        const acd_verdict verdict =
            acd_ranking_verdict(workspace->ranking, workspace->ranking->order[row]);
        return acd_text_cell(verdict == ACD_MARK_CLEAR ? NULL : acd_verdict_names[verdict]);
    }
    default:
        return acd_integer_cell((int64_t)row + 1);
    }
}

static acd_table *pair_table(const acd_workspace *workspace, const acd_missing *missing,
                             GArray *ranks, size_t rows) {
    ACD_HELD source *from = source_new(workspace);
    const acd_graph *graph = workspace->graph;
    from->missing = acd_retain(missing);
    from->ranks = ranks;
    add_column(from, RANK, true);
    add_column(from, SOURCE, true);
    add_column(from, TARGET, true);
    add_column(from, WEIGHT, !missing && (graph->weighted || graph->directed));
    if (graph->directed) {
        add_column(from, WEIGHT_BACK, !missing);
    }
    if (missing) {
        add_column(from, EXPECTED, true);
    }
    add_column(from, Q, true);
    add_column(from, Q_LOO, !missing);
    if (!missing && workspace->score != ACD_SCORE_Q && workspace->score != ACD_SCORE_LOO) {
        const acd_scorer *score = acd_scores[workspace->score];
        append(from, (column_meaning){PROBABILITY, 0},
               (acd_column){score->key, score->title, ACD_AS_PROBABILITY});
    }
    add_column(from, SCORE, false);
    add_column(from, FLAGGED, true);
    if (!missing && graph->planted) {
        add_column(from, PLANTED, true);
    }
    if (!missing && acd_workspace_has_causes(workspace)) {
        add_column(from, CAUSE, true);
    }
    if (!missing) {
        add_column(from, MARK, workspace->marks != NULL);
    }
    return table_of(from, rows, pair_cell);
}

acd_table *acd_anomalies_table(const acd_workspace *workspace, size_t count) {
    return pair_table(workspace, NULL, NULL, MIN(count, workspace->graph->link_count));
}

static bool passes(const acd_workspace *workspace, const acd_link_filter *filter, uint32_t link) {
    const acd_link *ends = &workspace->graph->links[link];
    const acd_communities *communities = workspace->communities;
    return (!filter->unmarked || acd_ranking_verdict(workspace->ranking, link) == ACD_MARK_CLEAR) &&
           (!filter->by_node || ends->low == filter->node || ends->high == filter->node) &&
           (filter->community == 0 ||
            acd_community_number(communities, ends->low) == filter->community ||
            acd_community_number(communities, ends->high) == filter->community);
}

acd_table *acd_filtered_anomalies_table(const acd_workspace *workspace, acd_link_filter filter,
                                        size_t count) {
    GArray *ranks = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    for (uint32_t rank = 0; rank < workspace->graph->link_count && ranks->len < count; rank++) {
        if (passes(workspace, &filter, workspace->ranking->order[rank])) {
            g_array_append_val(ranks, rank);
        }
    }
    return pair_table(workspace, NULL, ranks, ranks->len);
}

acd_table *acd_missing_table(const acd_workspace *workspace, const acd_missing *missing) {
    return pair_table(workspace, missing, NULL, missing->count);
}

static acd_cell share_cell(const acd_workspace *workspace, uint32_t node, acd_side side,
                           uint32_t k) {
    g_autofree double *shares = ACD_NEW(double, workspace->communities->count);
    acd_shares(workspace->fit, workspace->communities, node, side, shares);
    return acd_real_cell(shares[k]);
}

static acd_cell member_cell(const void *context, size_t row, size_t column) {
    const source *from = context;
    const acd_workspace *workspace = from->workspace;
    const uint32_t node = (uint32_t)row;
    const column_meaning meaning = meaning_of(from, column);
    const uint32_t number = acd_community_number(workspace->communities, node);
    switch (meaning.kind) {
    case NODE:
        return acd_text_cell(acd_node_name(workspace->graph->nodes, node));
    case COMMUNITY:
        return number ? acd_integer_cell(number) : acd_text_cell(NULL);
    case GROUP:
        return acd_text_cell(acd_group_name_of(workspace->truth, node));
    case DEGREE:
        return acd_integer_cell(acd_degree(workspace->graph, node));
    case COMMUNITY_NAME:
        return acd_text_cell(
            number ? acd_community_title(workspace, (uint32_t)workspace->communities->of_node[node])
                   : NULL);
    case DETACHED:
        return acd_flag_cell(acd_is_detached(workspace->communities, workspace->graph, node));
    case OUT_SHARE:
        return share_cell(workspace, node, ACD_SIDE_OUT, meaning.community);
    case IN_SHARE:
        return share_cell(workspace, node, ACD_SIDE_IN, meaning.community);
    default:
        return share_cell(workspace, node, ACD_SIDE_BOTH, meaning.community);
    }
}

acd_table *acd_members_table(const acd_workspace *workspace) {
    ACD_HELD source *from = source_new(workspace);
    add_column(from, NODE, true);
    add_column(from, COMMUNITY, true);
    if (workspace->truth) {
        add_column(from, GROUP, true);
    }
    add_column(from, DEGREE, true);
    add_per_community(from, SHARE, "share", "", 2);
    if (workspace->graph->directed) {
        add_per_community(from, OUT_SHARE, "out", "out ", 2);
        add_per_community(from, IN_SHARE, "in", "in ", 2);
    }
    if (workspace->communities->detached_count > 0) {
        add_column(from, DETACHED, true);
    }
    if (workspace->community_names) {
        add_column(from, COMMUNITY_NAME, true);
    }
    return table_of(from, workspace->graph->node_count, member_cell);
}

static acd_cell affinity_cell(const void *context, size_t row, size_t column) {
    const source *from = context;
    const acd_workspace *workspace = from->workspace;
    const acd_communities *communities = workspace->communities;
    const column_meaning meaning = meaning_of(from, column);
    const int32_t group = communities->group[row];
    switch (meaning.kind) {
    case COMMUNITY:
        return acd_integer_cell(communities->number[row]);
    case GROUP:
        return acd_text_cell(group == ACD_NO_GROUP ? NULL : workspace->truth->names[group]);
    case SIZE:
        return acd_integer_cell(communities->size[row]);
    default:
        return acd_real_cell(
            workspace->fit->params.w[row * communities->count + meaning.community]);
    }
}

acd_table *acd_affinity_table(const acd_workspace *workspace) {
    ACD_HELD source *from = source_new(workspace);
    add_column(from, COMMUNITY, true);
    if (workspace->truth) {
        add_column(from, GROUP, true);
    }
    add_column(from, SIZE, true);
    add_per_community(from, AFFINITY, "to", "to ", 0);
    return table_of(from, workspace->communities->count, affinity_cell);
}

acd_table *acd_marks_table(const acd_workspace *workspace) {
    static const acd_column columns[] = {{"source", "source", 0},
                                         {"target", "target", 0},
                                         {"mark", "mark", 0},
                                         {"note", "note", 0},
                                         {"present", "in the graph", 0}};
    acd_table *table = acd_table_new(columns, G_N_ELEMENTS(columns));
    for (size_t i = 0; i < acd_marks_count(workspace->marks); i++) {
        const acd_mark *mark = &workspace->marks->of[i];
        const bool on_node = acd_mark_is_on_node(mark);
        const bool present =
            on_node ? mark->a != ACD_NO_END : acd_mark_link(mark, workspace->graph) != ACD_NO_LINK;
        acd_table_append(table, (acd_cell[]){acd_text_cell(mark->source),
                                             acd_text_cell(on_node ? NULL : mark->target),
                                             acd_text_cell(acd_verdict_names[mark->verdict]),
                                             acd_text_cell(*mark->note ? mark->note : NULL),
                                             acd_flag_cell(present)});
    }
    return table;
}
