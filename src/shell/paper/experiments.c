/* The published figures are from H. Safdari and C. De Bacco, Journal of Big Data 9, 122 (2022). */
#include "experiments.h"

/* The paper's model as it is written, with the prior of the authors' code, from random starts. */
#define PAPER " --prior 1.5,10 --pairs twice --start random"
#define BY_Q "set score q; "
/* Its rule for when μ is learned, which can leave every Q far below 0.5. */
#define BY_TOP_Q BY_Q "set threshold 0.7max; "

#define FIGURES(...) ((const acd_published_figure[]){__VA_ARGS__, {0}})
#define TRIALS(...) ((const acd_trial[]){__VA_ARGS__, {0}})
#define READ(name, printed, from)                                                                  \
    { .measure = (name), .published = (printed), .path = (from) }

#define COSINES_AT(ratio, row)                                                                     \
    READ("ratio " ratio ": cosine, ACD", NULL, "sweep." row ".cosine"),                            \
        READ("ratio " ratio ": cosine, CD", NULL, "sweep." row ".cosine_cd")

#define FLAGGING(precision, recall, f1)                                                            \
    READ("precision", #precision, "evaluate.precision"),                                           \
        READ("recall", #recall, "evaluate.recall"), READ("F1", f1, "evaluate.f1"), {               \
        "prec. at recall " #recall, #precision, NULL, acd_probe_precision, recall                  \
    }

#define INJECTION(graph, options)                                                                  \
    { graph BY_Q "fit" PAPER " " options "; evaluate", graph "fit; evaluate" }

#define BOOKS "load polbooks; inject --ratio 0.087; "
#define CLUB "load karate; inject --count 3; "
#define BLOGS "load polblogs; inject --ratio 0.33; "

/* The paper gives its μ as the value that learning starts from. */
#define LEARNED_INJECTION(mu)                                                                      \
    { BOOKS BY_TOP_Q "fit" PAPER " --mu " mu " --learn mu; evaluate", BOOKS "fit; evaluate" }

#define BOOKS_REMOVAL(mu)                                                                          \
    "load polbooks; " BY_TOP_Q "fit" PAPER " --pi 0.001 --mu " mu " --learn "                      \
    "mu; "
#define REMOVAL(setting, mu, options, cosine)                                                      \
    {                                                                                              \
        setting, {BOOKS_REMOVAL(mu) "remove" options, "load polbooks; fit; remove" options},       \
            FIGURES(READ("removed", NULL, "remove.changed"),                                       \
                    READ("cosine after", cosine, "remove.after.cosine"),                           \
                    READ("control", NULL, "remove.control.cosine"))                                \
    }
#define EARLY " --restarts 1 --max-iter 15; evaluate"

const acd_experiment acd_experiments[] = {
    {"synthetic", "ACD against CD on generated graphs", 20,
     TRIALS({"",
             {"generate; " BY_Q "fit" PAPER "; sweep ratio 0..1 --steps 11 --samples SAMPLES",
              "generate; " BY_Q "sweep ratio 0..1 --steps 11 --samples SAMPLES"},
             FIGURES(COSINES_AT("0", "1"), COSINES_AT("0.2", "3"), COSINES_AT("0.4", "5"),
                     COSINES_AT("0.5", "6"), COSINES_AT("0.6", "7"), COSINES_AT("0.8", "9"),
                     COSINES_AT("1", "11"))}),
     "This reproduces. The paper gives curves and no numbers: ACD is ahead of CD, most of all "
     "where 0.4 to 0.6 of the edges are anomalous. From 0.8 on, neither finds the groups."},

    {"inject-polbooks", "Finding edges injected into polbooks", 20,
     TRIALS({"μ from 0.5", LEARNED_INJECTION("0.5"), FIGURES(FLAGGING(0.78, 0.32, "0.45"))},
            {"μ from 0.75", LEARNED_INJECTION("0.75"), FIGURES(FLAGGING(0.27, 0.64, "0.38"))},
            {"μ 0.5", INJECTION(BOOKS, "--mu 0.5"), FIGURES(FLAGGING(0.78, 0.32, "0.45"))},
            {"μ 0.75", INJECTION(BOOKS, "--mu 0.75"), FIGURES(FLAGGING(0.27, 0.64, "0.38"))}),
     "The published rows do not reproduce at the paper's settings. With each pair counted twice, "
     "every edge is flagged, whether μ is learned from the published value or held there. Our "
     "default ranking is more precise at both published recalls."},

    {"inject-karate", "Finding three edges injected into karate", 20,
     TRIALS({"",
             {CLUB BY_TOP_Q "fit" PAPER " --mu 0.5 --learn mu; evaluate", CLUB "fit; evaluate"},
             FIGURES(READ("precision", "1.0", "evaluate.precision"),
                     READ("recall", "0.667", "evaluate.recall"),
                     {"prec. at recall 0.667", "1.0", NULL, acd_probe_precision, 0.66},
                     READ("AUC", NULL, "evaluate.auc"))}),
     "The published results are of one draw of three edges, and draws differ widely. A lucky one "
     "reaches them; the mean is well below."},

    {"inject-polblogs", "Finding edges injected into polblogs", 5,
     TRIALS(
         {"π 0.3", INJECTION(BLOGS, "--mu 0.5 --pi 0.3"),
          FIGURES(FLAGGING(0.49, 0.99, "0.65"), {"best F1", "0.65", .probe = acd_probe_best_f1})},
         {"π 0.5", INJECTION(BLOGS, "--mu 0.5 --pi 0.5"), FIGURES(FLAGGING(0.45, 0.27, "0.34"))},
         {"π 0.8", INJECTION(BLOGS, "--mu 0.5 --pi 0.8"), FIGURES(FLAGGING(0.40, 0.69, "0.51"))}),
     "The published rows do not reproduce at the paper's settings: with μ held at 0.5 nearly every "
     "edge is flagged, whatever π is. Our default μ expects a tenth of the edges to be anomalous, "
     "not a third, so it flags few; its ranking is more precise at every published recall."},

    {"remove-karate", "Removing the two most suspect edges of karate", 20,
     TRIALS({"",
             {"load karate; " BY_Q "fit" PAPER " --pi 1e-4 --mu 0.1; remove --top 2",
              "load karate; fit; remove --top 2"},
             FIGURES(READ("nodes that switch", "1", "remove.switched"),
                     READ("accuracy before", NULL, "remove.before.accuracy"),
                     READ("accuracy after", NULL, "remove.after.accuracy"),
                     READ("accuracy, control", NULL, "remove.control.accuracy"))}),
     "This does not reproduce. The paper has one node corrected by the removal; here none "
     "switches, and CD already misplaces only one member."},

    {"remove-polbooks", "Removing the flagged edges of polbooks", 20,
     TRIALS(
         {"",
          {"load polbooks; fit --cd" PAPER "; evaluate", "load polbooks; fit --cd; evaluate"},
          FIGURES(READ("cosine before", "0.767", "evaluate.cosine"))},
         REMOVAL("μ from 0.01", "0.01", "", "0.837"), REMOVAL("μ from 0.05", "0.05", "", "0.834"),
         REMOVAL("μ from 0.5", "0.5", "", "0.838"), REMOVAL("top 20", "0.05", " --top 20", "0.834"),
         {"stopped early",
          {"load polbooks; fit --cd" PAPER EARLY, "load polbooks; fit --cd --start random" EARLY},
          FIGURES(READ("cosine before", "0.767", "evaluate.cosine"))}),
     "The published gain does not reproduce. A converged CD fit is at about the published value "
     "after removal before anything is removed. Removing by Q then does no better than the random "
     "control, and removing by the blend gains about 0.01. A fit that is stopped early scores "
     "about the published value before removal, which may be the cause."},

    {"crossval-polbooks", "Predicting edges of polbooks, with and without removal", 10,
     TRIALS({"",
             {BOOKS_REMOVAL("0.05") "crossval", "load polbooks; fit; crossval"},
             FIGURES(READ("AUC, ACD", "0.936", "crossval.acd.auc"),
                     READ("AUC, CD", NULL, "crossval.cd.auc"),
                     READ("AUC after removal", "0.883", "crossval.removal.auc"),
                     {"AUC, ACD, pairs leaking", "0.936", NULL, acd_probe_leaky_auc, 5})}),
     "The published AUC without removal does not reproduce when a held-out pair is truly unseen. "
     "The authors' cross-validation script hides one direction of a pair at a time, and scores it "
     "with a Q worked out from its true weight. The last row does the same, and that leak is "
     "enough to reach the published value."},

    {"add-football", "Adding six missing edges to football", 20,
     TRIALS({"",
             {"load football; fit" PAPER "; evaluate; add --top 6",
              "load football; fit; evaluate; add --top 6"},
             FIGURES(READ("cosine, CD", "0.955", "add.before.cosine"),
                     READ("cosine, ACD", "0.957", "evaluate.cosine"),
                     READ("cosine, CD after", "0.957", "add.after.cosine"),
                     READ("cosine, control", NULL, "add.control.cosine"),
                     READ("group F1, CD", "0.959", "add.before.group_f1"),
                     READ("group F1, ACD", "0.957", "evaluate.group_f1"),
                     READ("group F1, CD after", "0.962", "add.after.group_f1"),
                     {"cosine, truth + 3 iterations", NULL, NULL, acd_probe_known_start, 3},
                     {"cosine, truth to the end", NULL, NULL, acd_probe_known_start, 500})}),
     "As in the paper, adding six edges changes almost nothing. The published scores do not "
     "reproduce, and we do not know why. The last rows start CD from the known groups, as the "
     "authors' code does by default: such a fit is near the published cosine after a few "
     "iterations, and is lower once it has converged."},

    {"bpf", "The baseline on polbooks: Bayesian Poisson factorisation", 20,
     TRIALS({"",
             {"load polbooks; bpf --shape 1.5 --rate 10 --samples SAMPLES",
              "load polbooks; bpf --samples SAMPLES"},
             FIGURES(READ("cosine", "0.778 ± 0.065", "bpf.cosine"),
                     READ("cosine, best start", NULL, "bpf.best.cosine"))}),
     "This reproduces, within the published spread. The priors behind the published result are not "
     "known here, so the first column uses those of the authors' ACD code."},
    {0}};
