/* The fit as a shared object. */
#include "fit_object.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

#include <string.h>

static void clear_fit(void *object) {
    acd_fit *fit = object;
    acd_params_destroy(&fit->params);
    free(fit->trace);
    if (fit->exposure_v != fit->exposure_u) {
        free(fit->exposure_v);
    }
    free(fit->exposure_u);
    if (fit->evidence_loo != fit->evidence) {
        free(fit->evidence_loo);
    }
    free(fit->evidence);
}

acd_fit *acd_fit_new(void) {
    return ACD_SHARED(acd_fit, clear_fit);
}

acd_fit *acd_fit_copy(const acd_fit *fit) {
    const size_t cells = (size_t)fit->params.node_count * fit->params.communities;
    acd_fit *copy = acd_fit_new();
    *copy = *fit;
    acd_params_copy(&copy->params, &fit->params);
    copy->trace = ACD_COPY(acd_trace_point, fit->trace, fit->iterations + (size_t)1);
    copy->exposure_u = ACD_COPY(double, fit->exposure_u, cells);
    copy->exposure_v = fit->exposure_v == fit->exposure_u
                           ? copy->exposure_u
                           : ACD_COPY(double, fit->exposure_v, cells);
    copy->evidence = ACD_COPY(double, fit->evidence, fit->link_count);
    copy->evidence_loo = ACD_COPY(double, fit->evidence_loo, fit->link_count);
    return copy;
}

static void reorder_columns(double *table, size_t rows, size_t count, const uint32_t *order) {
    g_autofree double *old = ACD_NEW(double, count);
    for (size_t row = 0; table && row < rows; row++) {
        memcpy(old, table + row * count, count * sizeof *old);
        for (size_t k = 0; k < count; k++) {
            table[row * count + k] = old[order[k]];
        }
    }
}

void acd_fit_reorder(acd_fit *fit, const uint32_t *order) {
    acd_params *params = &fit->params;
    const size_t count = params->communities;
    reorder_columns(params->u, params->node_count, count, order);
    reorder_columns(fit->exposure_u, params->node_count, count, order);
    if (params->v != params->u) {
        reorder_columns(params->v, params->node_count, count, order);
    }
    if (fit->exposure_v != fit->exposure_u) {
        reorder_columns(fit->exposure_v, params->node_count, count, order);
    }
    g_autofree double *old = ACD_COPY(double, params->w, count *count);
    for (size_t k = 0; k < count; k++) {
        for (size_t h = 0; h < count; h++) {
            params->w[k * count + h] = old[order[k] * count + order[h]];
        }
    }
}

/* K × K cosines between the columns of u and those of v, over an even sample of the nodes. */
static double *side_likeness(const acd_params *params) {
    const size_t count = params->communities;
    const size_t sampled = MIN(params->node_count, 2000 + 20 * count);
    double *likeness = ACD_NEW(double, count *count);
    g_autofree double *squares = ACD_NEW(double, 2 * count);
    for (size_t index = 0; index < sampled; index++) {
        /* Steps of the golden ratio cannot fall in with a pattern in the nodes' numbers. */
        const double place = fmod(0.6180339887498949 * (double)index, 1) * params->node_count;
        const size_t node = sampled == params->node_count ? index : (size_t)place;
        const double *u = params->u + node * count;
        const double *v = params->v + node * count;
        for (size_t k = 0; k < count; k++) {
            squares[k] += u[k] * u[k];
            squares[count + k] += v[k] * v[k];
            for (size_t h = 0; h < count; h++) {
                likeness[k * count + h] += u[k] * v[h];
            }
        }
    }
    for (size_t cell = 0; cell < count * count; cell++) {
        likeness[cell] /= sqrt(squares[cell / count] * squares[count + cell % count]);
    }
    return likeness;
}

void acd_fit_align_sides(acd_fit *fit) {
    acd_params *params = &fit->params;
    const size_t count = params->communities;
    g_autofree double *likeness = side_likeness(params);
    g_autofree uint32_t *order = acd_sequence(count);
    /* Swaps two columns while that helps. */
    for (bool swapped = true; swapped;) {
        swapped = false;
        for (size_t cell = 0; cell < count * count; cell++) {
            const size_t a = cell / count;
            const size_t b = cell % count;
            const uint32_t of_a = order[a];
            if (likeness[a * count + order[b]] + likeness[b * count + of_a] >
                likeness[a * count + of_a] + likeness[b * count + order[b]] + 1e-9) {
                order[a] = order[b];
                order[b] = of_a;
                swapped = true;
            }
        }
    }
    reorder_columns(params->v, params->node_count, count, order);
    reorder_columns(fit->exposure_v, params->node_count, count, order);
    reorder_columns(params->w, count, count, order);
}
