#include "fields.h"

#include "acd/workspace/workspace.h"

#define FIELD(type, name, kind, member)                                                            \
    { name, ACD_FIELD_##kind, offsetof(type, member), NULL }
#define CHOICE(type, name, member, words)                                                          \
    { name, ACD_FIELD_CHOICE, offsetof(type, member), words }

const char *const acd_attribute_type_names[] = {"any", "text", "integer", "real", "flag", NULL};

const acd_field acd_workspace_fields[] = {
    CHOICE(acd_workspace, "score", score, acd_score_names),
    FIELD(acd_workspace, "threshold", REAL, threshold.value),
    FIELD(acd_workspace, "threshold_of_max", FLAG, threshold.of_max),
    {0},
};

const acd_field acd_origin_fields[] = {
    FIELD(acd_origin, "self_loops", SIZE, self_loops),
    FIELD(acd_origin, "repeats", SIZE, repeats),
    FIELD(acd_origin, "by_igraph", FLAG, by_igraph),
    {0},
};

const acd_field acd_settings_fields[] = {
    FIELD(acd_settings, "k", COUNT, communities),
    FIELD(acd_settings, "start_mu", REAL, mu),
    FIELD(acd_settings, "start_pi", REAL, pi),
    CHOICE(acd_settings, "learn", learn, acd_learn_names),
    CHOICE(acd_settings, "weights", weights, acd_weights_names),
    FIELD(acd_settings, "median_weight", REAL, median_weight),
    FIELD(acd_settings, "cd", FLAG, cd),
    CHOICE(acd_settings, "affinity", affinity, acd_affinity_names),
    FIELD(acd_settings, "prior_shape", REAL, prior_shape),
    FIELD(acd_settings, "prior_rate", REAL, prior_rate),
    FIELD(acd_settings, "simplex", FLAG, simplex),
    CHOICE(acd_settings, "pairs", pairs, acd_pairs_names),
    CHOICE(acd_settings, "start", start, acd_start_names),
    FIELD(acd_settings, "restarts", COUNT, restarts),
    FIELD(acd_settings, "max_iterations", COUNT, max_iterations),
    FIELD(acd_settings, "tolerance", REAL, tolerance),
    FIELD(acd_settings, "seed", SEED, seed),
    CHOICE(acd_settings, "engine", engine, acd_engine_names),
    {0},
};

const acd_field acd_fit_fields[] = {
    FIELD(acd_fit, "mu", REAL, params.mu),
    FIELD(acd_fit, "pi", REAL, params.pi),
    FIELD(acd_fit, "both_ways", FLAG, params.both_ways),
    FIELD(acd_fit, "diagonal", FLAG, params.diagonal),
    FIELD(acd_fit, "objective", REAL, objective),
    FIELD(acd_fit, "iterations", COUNT, iterations),
    FIELD(acd_fit, "converged", FLAG, converged),
    FIELD(acd_fit, "seconds", REAL, seconds),
    FIELD(acd_fit, "shares_by_membership", FLAG, shares_by_membership),
    {0},
};

const acd_field acd_blend_fields[] = {
    FIELD(acd_blend, "typical", REAL, typical),
    FIELD(acd_blend, "most_uniform", REAL, most_uniform),
    FIELD(acd_blend, "most_by_degree", REAL, most_by_degree),
    {0},
};

#define SCORE(name, member, score)                                                                 \
    {                                                                                              \
        name "_" #score, ACD_FIELD_REAL,                                                           \
            offsetof(acd_two_step, member) + offsetof(acd_group_scores, score), NULL               \
    }
#define SCORES(name, member)                                                                       \
    SCORE(name, member, cosine), SCORE(name, member, accuracy), SCORE(name, member, nmi),          \
        SCORE(name, member, group_f1)

static const char *const change_names[] = {[ACD_REMOVE] = "remove", [ACD_ADD] = "add", NULL};

const acd_field acd_two_step_fields[] = {
    CHOICE(acd_two_step, "change", change, change_names),
    FIELD(acd_two_step, "control_draws", COUNT, control_draws),
    FIELD(acd_two_step, "control_switched", REAL, control_switched),
    FIELD(acd_two_step, "has_groups", FLAG, has_groups),
    SCORES("before", scores_before),
    SCORES("after", scores_after),
    SCORES("control", scores_control),
    SCORES("control_sd", control_sd),
    {0},
};

const acd_field acd_plot_fields[] = {
    FIELD(acd_plot, "log_x", FLAG, log_x),   FIELD(acd_plot, "whole_x", FLAG, whole_x),
    FIELD(acd_plot, "unit_y", FLAG, unit_y), FIELD(acd_plot, "mark_x", REAL, mark.x),
    FIELD(acd_plot, "mark_y", REAL, mark.y), {0},
};

void acd_put_fields(acd_record_writer *writer, const char *part, const acd_field *fields,
                    const void *object) {
    for (const acd_field *field = fields; field->name; field++) {
        const acd_record_name name = {part, field->name};
        const void *value = (const char *)object + field->offset;
        switch (field->kind) {
        case ACD_FIELD_REAL:
            acd_put_real(writer, name, *(const double *)value);
            break;
        case ACD_FIELD_FLAG:
            acd_put_count(writer, name, *(const bool *)value);
            break;
        case ACD_FIELD_COUNT:
            acd_put_count(writer, name, *(const uint32_t *)value);
            break;
        case ACD_FIELD_SIZE:
            acd_put_count(writer, name, *(const size_t *)value);
            break;
        case ACD_FIELD_SEED:
            acd_put_count(writer, name, *(const uint64_t *)value);
            break;
        case ACD_FIELD_CHOICE:
            acd_put_text(writer, name, field->choices[*(const unsigned *)value]);
            break;
        }
    }
}

void acd_get_fields(acd_record_reader *reader, const char *part, const acd_field *fields,
                    void *object) {
    for (const acd_field *field = fields; field->name; field++) {
        const acd_record_name name = {part, field->name};
        void *value = (char *)object + field->offset;
        if (!acd_has_record(reader, name)) {
            continue;
        }
        switch (field->kind) {
        case ACD_FIELD_REAL:
            *(double *)value = acd_get_real(reader, name);
            break;
        case ACD_FIELD_FLAG:
            *(bool *)value = acd_get_count(reader, name, 1);
            break;
        case ACD_FIELD_COUNT:
            *(uint32_t *)value = (uint32_t)acd_get_count(reader, name, UINT32_MAX);
            break;
        case ACD_FIELD_SIZE:
            *(size_t *)value = acd_get_count(reader, name, SIZE_MAX / 2);
            break;
        case ACD_FIELD_SEED:
            *(uint64_t *)value = acd_get_count(reader, name, UINT64_MAX);
            break;
        case ACD_FIELD_CHOICE:
            *(unsigned *)value = (unsigned)acd_get_choice(reader, name, field->choices);
            break;
        }
    }
}
