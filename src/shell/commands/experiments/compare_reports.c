#include "compare_reports.h"

#include "acd/graph/baselines.h"

static const char *const kind_titles[] = {"uniform ends", "ends by degree",
                                          "ends in different communities"};
/* Infomap takes minutes beyond this. */
enum { MOST_LINKS_FOR_INFOMAP = 200000 };
static const double CHANCE_LIKE_AUC = 0.6;

static void report_setup(acd_result *result, const acd_contest *contest) {
    const acd_comparison_request *request = contest->request;
    const size_t count = request->injection.count;
    const double chance = (double)count / (double)(count + request->graph->link_count);
    acd_result_integer(result, "samples", request->draws);
    acd_result_integer(result, "injected", (int64_t)count);
    acd_result_integer(result, "k", request->settings.communities);
    acd_result_real(result, "chance", chance);
    acd_result_remark(result, "%s of %s (%.1f%% of the edges), fitted at K = %u.",
                      acd_counted(request->draws, "draw").text,
                      acd_counted(count, "injected edge").text, 100 * chance,
                      request->settings.communities);
    if (contest->set_aside > 0) {
        acd_result_remark(result, "Taken out first: %s injected earlier.",
                          acd_counted(contest->set_aside, "edge").text);
    }
    if (contest->last == ACD_INJECT_BETWEEN && !contest->between_known_groups) {
        acd_result_remark(result, "No groups are known, so `between` uses the model's own "
                                  "communities, which favours its scores.");
    }
}

static acd_method best_of(const acd_comparison *comparison, acd_method from, acd_method to) {
    acd_method best = from;
    for (acd_method method = from; method < to; method++) {
        if (comparison->of[method].average_precision.mean >
            comparison->of[best].average_precision.mean) {
            best = method;
        }
    }
    return best;
}

/* What goes before the item at `index` of `count` in a sentence. */
static const char *joint(size_t index, size_t count) {
    return index == 0 ? "" : index + 1 == count ? " and " : ", ";
}

static void say_verdict(acd_result *result, const acd_contest *contest, acd_injection_kind kind) {
    const acd_comparison *comparison = &contest->of_kind[kind];
    const acd_method best = best_of(comparison, 0, ACD_METHOD_COUNT);
    const acd_method rival = best_of(comparison, ACD_SCORE_COUNT, ACD_METHOD_COUNT);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "With %s, %s does best: average precision %.2f", kind_titles[kind],
                    acd_method_phrase(best), comparison->of[best].average_precision.mean);
    const acd_method other = best == rival ? best_of(comparison, 0, ACD_SCORE_COUNT) : rival;
    g_string_append_printf(text, ", against %.2f for %s%s.",
                           comparison->of[other].average_precision.mean, acd_method_phrase(other),
                           acd_clearly_beats(comparison, best, other) ? "" : " (not a clear lead)");
    acd_method beaten[ACD_SCORE_COUNT];
    size_t count = 0;
    for (acd_method ours = 0; ours < ACD_SCORE_COUNT; ours++) {
        if (acd_clearly_beats(comparison, rival, ours)) {
            beaten[count++] = ours;
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (i == 0) {
            g_string_append_printf(text, " We lose to %s with ", acd_method_phrase(rival));
        }
        g_string_append_printf(text, "%s%s%s", joint(i, count), acd_method_phrase(beaten[i]),
                               i + 1 == count ? "." : "");
    }
    acd_result_say(result, "%s", text->str);
}

/* With heavy weights the model can take the heavy edges for the anomalies, and light ones never. */
static void warn_if_misled(acd_result *result, const acd_contest *contest) {
    const acd_method_record *of = contest->of_kind[contest->first].of;
    if (contest->request->graph->weighted && of[ACD_SCORE_LOO].auc.mean < CHANCE_LIKE_AUC &&
        acd_clearly_beats(&contest->of_kind[contest->first], ACD_SCORE_BLEND, ACD_SCORE_LOO)) {
        acd_result_warn(result, "on these weights Q loo finds light stray edges little better than "
                                "chance, or worse: try `set score blend`, or `fit --weights log`");
    }
}

void acd_report_contest(acd_result *result, const acd_contest *contest) {
    static const acd_column columns[] = {
        {"kind", "ends", 0},
        {"score", "score", 0},
        {"auc", "AUC", 3},
        {"auc_sd", "sd", 3},
        {"average_precision", "average precision", 3},
        {"average_precision_sd", "sd", 3},
    };
    acd_table *table = acd_table_new(columns, G_N_ELEMENTS(columns));
    for (acd_injection_kind kind = contest->first; kind <= contest->last; kind++) {
        say_verdict(result, contest, kind);
        for (acd_method method = 0; method < ACD_METHOD_COUNT; method++) {
            const acd_method_record *record = &contest->of_kind[kind].of[method];
            const acd_cell cells[] = {acd_text_cell(acd_injection_names[kind]),
                                      acd_text_cell(acd_method_key(method)),
                                      acd_real_cell(record->auc.mean),
                                      acd_real_cell(record->auc.sd),
                                      acd_real_cell(record->average_precision.mean),
                                      acd_real_cell(record->average_precision.sd)};
            acd_table_append(table, cells);
        }
    }
    result->table = table;
    report_setup(result, contest);
    warn_if_misled(result, contest);
}

static void append_bins(acd_table *table, acd_injection_kind kind, acd_method method,
                        const acd_calibration_bin *bins) {
    for (size_t bin = 0; bin < ACD_CALIBRATION_BINS; bin++) {
        const double links = bins[bin].links > 0 ? (double)bins[bin].links : NAN;
        const acd_cell cells[] = {acd_text_cell(acd_injection_names[kind]),
                                  acd_text_cell(acd_method_key(method)),
                                  acd_real_cell(acd_calibration_edges[bin]),
                                  acd_real_cell(acd_calibration_edges[bin + 1]),
                                  acd_integer_cell((int64_t)bins[bin].links),
                                  acd_real_cell(bins[bin].probability_sum / links),
                                  acd_real_cell((double)bins[bin].injected / links)};
        acd_table_append(table, cells);
    }
}

void acd_report_calibration(acd_result *result, const acd_contest *contest) {
    static const acd_column columns[] = {
        {"kind", "ends", 0},
        {"score", "score", 0},
        {"from", "from", 1},
        {"to", "to", 1},
        {"links", "edges", 0},
        {"probability", "mean probability", 3},
        {"injected", "share injected", 3},
    };
    acd_table *table = acd_table_new(columns, G_N_ELEMENTS(columns));
    json_t *errors = json_object();
    for (acd_injection_kind kind = contest->first; kind <= contest->last; kind++) {
        const acd_method_record *of = contest->of_kind[kind].of;
        json_t *of_kind = json_object();
        for (acd_method method = 0; method < ACD_SCORE_COUNT; method++) {
            append_bins(table, kind, method, of[method].bins);
            json_object_set_new(of_kind, acd_method_key(method),
                                acd_json_real(acd_calibration_error(&of[method])));
        }
        json_object_set_new(errors, acd_injection_names[kind], of_kind);
        acd_result_say(result,
                       "With %s, an edge's probability is off by %.3f on average for Q, %.3f for "
                       "Q loo and %.3f for the blend.",
                       kind_titles[kind], acd_calibration_error(&of[ACD_SCORE_Q]),
                       acd_calibration_error(&of[ACD_SCORE_LOO]),
                       acd_calibration_error(&of[ACD_SCORE_BLEND]));
    }
    result->table = table;
    acd_result_json(result, "calibration_error", errors);
    report_setup(result, contest);
    acd_result_remark(result, "The last two columns agree for a calibrated score. The graph's own "
                              "odd edges count as regular here, which lowers the share.");
}

static void add_partition(acd_result *result, json_t *rows, const char *method, uint32_t parts,
                          acd_group_scores scores) {
    json_array_append_new(rows, json_pack("{ss sI so so so so}", "method", method, "k",
                                          (json_int_t)parts, "cosine", acd_json_real(scores.cosine),
                                          "accuracy", acd_json_real(scores.accuracy), "nmi",
                                          acd_json_real(scores.nmi), "group_f1",
                                          acd_json_real(scores.group_f1)));
    acd_result_remark(result, "  %-9s\tK %u, NMI %.3f, accuracy %.3f, F1 %.3f", method, parts,
                      scores.nmi, scores.accuracy, scores.group_f1);
}

bool acd_report_partitions(const acd_call *call) {
    static const char *const names[] = {"leiden", "infomap"};
    static const char *const titles[] = {"Leiden", "Infomap"};
    const acd_workspace *workspace = call->workspace;
    acd_result *result = call->result;
    if (!workspace->evaluation->has_groups) {
        return true;
    }
    json_t *rows = json_array();
    acd_result_json(result, "communities", rows);
    acd_result_remark(result, "Against the %s (only acd is told K):",
                      acd_counted(workspace->truth->count, "known group").text);
    const acd_group_scores ours = workspace->evaluation->groups;
    add_partition(result, rows, "acd", workspace->communities->count, ours);
    const char *winner = NULL;
    double best_nmi = ours.nmi + 0.0005; /* a lead must show in three decimals */
    for (acd_partitioner method = ACD_LEIDEN; method <= ACD_INFOMAP; method++) {
        if (method == ACD_INFOMAP && workspace->graph->link_count > MOST_LINKS_FOR_INFOMAP) {
            acd_result_remark(result, "  infomap  \tnot run above %s edges",
                              acd_count_text(MOST_LINKS_FOR_INFOMAP).text);
            continue;
        }
        uint32_t count = 0;
        const acd_partition_request request = {method, call->seed, .resolution = 1, .passes = 10};
        g_autofree int32_t *parts =
            acd_partition(workspace->graph, request, &count, call->progress, call->error);
        if (!parts) {
            return false;
        }
        const acd_group_scores scores =
            acd_score_partition(workspace->graph, workspace->truth, parts, count);
        add_partition(result, rows, names[method], count, scores);
        if (scores.nmi > best_nmi) {
            best_nmi = scores.nmi;
            winner = titles[method];
        }
    }
    if (winner) {
        acd_result_say(result, "We lose to %s at finding the known groups: NMI %.3f against %.3f.",
                       winner, ours.nmi, best_nmi);
    }
    return true;
}

void acd_report_labels(acd_result *result, const acd_workspace *workspace,
                       const acd_separation separations[static ACD_METHOD_COUNT]) {
    static const acd_column columns[] = {{"kind", NULL, 0},
                                         {"score", "score", 0},
                                         {"auc", "AUC", 3},
                                         {"average_precision", "average precision", 3}};
    acd_table *table = acd_table_new(columns, G_N_ELEMENTS(columns));
    acd_method best = 0;
    for (acd_method method = 0; method < ACD_METHOD_COUNT; method++) {
        best = separations[method].average_precision > separations[best].average_precision ? method
                                                                                           : best;
        acd_table_append(table, (acd_cell[]){acd_text_cell("labels"),
                                             acd_text_cell(acd_method_key(method)),
                                             acd_real_cell(separations[method].auc),
                                             acd_real_cell(separations[method].average_precision)});
    }
    const acd_anomaly_scores known = workspace->evaluation->anomalies;
    const double chance = (double)(known.hits + known.misses) / workspace->ranking->unmarked_count;
    acd_result_real(result, "chance", chance);
    if (isnan(separations[best].auc)) {
        acd_result_say(
            result,
            "The edges without a verdict are all labelled alike, so no score can be judged.");
    } else {
        acd_result_say(
            result,
            "On the labelled edges, %s does best: average precision %.2f, where chance gives %.2f.",
            acd_method_phrase(best), separations[best].average_precision, chance);
    }
    result->table = table;
    result->view = ACD_VIEW_RESULT;
}
