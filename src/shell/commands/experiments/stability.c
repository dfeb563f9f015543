/* `stability`: see whether flags survive refits from other seeds. */
#include "acd/experiments/stability.h"

#include "acd/shell/call.h"

enum { DEFAULT_REFITS = 10, ROWS_WITHOUT_FLAGS = 10 };

static void report(acd_result *result, const acd_stability *stability, acd_start start) {
    const uint32_t flagged = MIN(stability->workspace->ranking->flagged_count, stability->count);
    uint32_t always_flagged = 0;
    uint32_t always_on_top = 0;
    for (uint32_t rank = 0; rank < stability->count; rank++) {
        always_flagged += rank < flagged && stability->of_rank[rank].flagged == stability->refits;
        always_on_top += stability->of_rank[rank].in_top == stability->refits;
    }
    acd_result_integer(result, "refits", stability->refits);
    acd_result_text(result, "start", acd_start_names[start]);
    acd_result_integer(result, "flagged", flagged);
    acd_result_integer(result, "always_flagged", always_flagged);
    acd_result_integer(result, "always_on_top", always_on_top);
    if (flagged > 0) {
        acd_result_say(result, "Flagged again in every one of %s: %s of %s.",
                       acd_counted(stability->refits, "refit").text,
                       acd_count_text(always_flagged).text,
                       acd_counted(flagged, "flagged edge").text);
    } else {
        acd_result_say(result, "Nothing is flagged. Still on top in every one of %s: %s of %s.",
                       acd_counted(stability->refits, "refit").text,
                       acd_count_text(always_on_top).text,
                       acd_counted(stability->count, "edge").text);
    }
    result->table = acd_stability_table(stability);
    acd_result_remark(result,
                      "now, min, max: the edge's probability here and over the refits. flagged, "
                      "in top: the share of refits that flag it, and that rank it in the top %s.",
                      acd_count_text(stability->count).text);
    if (start == ACD_START_AUTO) {
        acd_result_remark(result, "The usual start varies little with the seed; `stability --start "
                                  "random` is a harsher test.");
    }
}

static bool run(acd_call *call) {
    const acd_workspace *workspace = call->workspace;
    const uint32_t flagged = workspace->ranking->flagged_count;
    const int64_t top =
        acd_integer_argument(call->arguments, "--top", flagged > 0 ? flagged : ROWS_WITHOUT_FLAGS);
    const acd_stability_request request = {
        .workspace = workspace,
        .count = (uint32_t)MIN(top, workspace->graph->link_count),
        .refits = (uint32_t)acd_integer_argument(call->arguments, "--samples", DEFAULT_REFITS),
        .start = acd_choice_argument(call->arguments, "--start", workspace->requested.start),
        .seed = call->seed,
    };
    ACD_HELD const acd_stability *stability =
        acd_stability_run(&request, call->progress, call->error);
    if (stability) {
        report(call->result, stability, request.start);
    }
    return stability != NULL;
}

const acd_command acd_command_stability = {
    .name = "stability",
    .section = ACD_SECTION_RESULTS,
    .summary = "see whether flags survive refits from other seeds",
    .details = "Fits again from other seeds, with the same settings, μ, π, score and threshold, "
               "and counts how often each flagged edge is flagged again. An edge that comes and "
               "goes owes its flag to where the fit happened to end. The current fit stays.",
    .example = "stability --samples 3",
    .parameters =
        (const acd_parameter[]){
            {"--samples", ACD_VALUE_INTEGER, "N", "refits (default: 10)", .least = 1,
             .most = 10000},
            {"--top", ACD_VALUE_INTEGER, "N",
             "follow the N most suspect edges (default: the flagged ones, else 10)", .least = 1},
            {"--start", ACD_VALUE_CHOICE, NULL, "how the refits start (default: as the fit did)",
             .choices = acd_start_names},
            ACD_SEED_PARAMETER,
            {0},
        },
    .needs = ACD_NEEDS_FIT,
    .run = run,
};
