#include "acd/base/numbers.h"
#include "acd/graph/edit.h"
#include "fits.h"

/* The evidence for a link from a real fit that never saw its pair. */
static double refitted_evidence(const acd_graph *graph, const acd_fit *fit, uint32_t link) {
    ACD_HELD const acd_graph *rest = acd_graph_without(graph, &link, 1);
    ACD_HELD const acd_graph *hidden = acd_graph_from_links(
        graph->nodes, ACD_COPY(acd_link, &graph->links[link], 1), 1, graph->directed);
    ACD_HELD const acd_fit *refit =
        fit_of_request((acd_fit_request){rest, hidden, fit->settings, .start = &fit->params});
    const acd_link *pair = &graph->links[link];
    return acd_pair_evidence(&refit->params, pair->low, pair->high, pair->forward, pair->backward);
}

Test(leave_one_out, is_near_a_real_refit_without_the_edge_and_much_nearer_than_q) {
    for (int directed = 0; directed < 2; directed++) {
        ACD_HELD const acd_graph *graph =
            block_graph((block_recipe){45, 3, 0.45, 0.03, 1, directed}, 1);
        ACD_HELD const acd_fit *fit =
            fit_of_request((acd_fit_request){graph, .settings = acd_settings_default(3)});
        double loo_error = 0;
        double q_error = 0;
        double links = 0;
        for (uint32_t link = 0; link < graph->link_count; link += 2) {
            const double truth = acd_posterior(&fit->params, refitted_evidence(graph, fit, link));
            loo_error += fabs(acd_posterior(&fit->params, fit->evidence_loo[link]) - truth);
            q_error += fabs(acd_posterior(&fit->params, fit->evidence[link]) - truth);
            links++;
        }
        cr_assert_lt(loo_error / links, 0.03);
        cr_assert_lt(loo_error, q_error / 2);
    }
}
