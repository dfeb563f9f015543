#include "acd/scores/logistic.h"

#include "acd/base/numbers.h"

#include <glib.h>
#include <string.h>

enum { MAX_TERMS = ACD_MAX_FEATURES + 1, MAX_STEPS = 50, MAX_HALVINGS = 20 };
static const double INTERCEPT_RIDGE = 1e-3;
static const double ENOUGH_GAIN = 1e-4;

typedef struct {
    double mean[ACD_MAX_FEATURES];
    double scale[ACD_MAX_FEATURES]; /* 1 / sd; 0 for a constant feature */
} standardiser;

/* The penalised log-likelihood around `terms`: the standardised slopes, then the intercept. */
typedef struct {
    double terms[MAX_TERMS];
    double value;
    double gradient[MAX_TERMS];
    double information[MAX_TERMS][MAX_TERMS]; /* lower triangle */
} expansion;

static standardiser standardiser_of(const acd_logistic_problem *problem) {
    standardiser result = {0};
    for (size_t column = 0; column < problem->columns; column++) {
        double mean = 0;
        double squares = 0;
        for (size_t row = 0; row < problem->rows; row++) {
            const double value = problem->features[row * problem->columns + column];
            const double gap = value - mean;
            mean += gap / (double)(row + 1);
            squares += gap * (value - mean);
        }
        result.mean[column] = mean;
        result.scale[column] = squares > 1e-12 ? sqrt((double)problem->rows / squares) : 0;
    }
    return result;
}

static void add_row(const acd_logistic_problem *problem, size_t row, const double *x,
                    expansion *at) {
    const size_t terms = problem->columns + 1;
    const double log_odds = acd_dot(at->terms, x, terms) + problem->offset;
    const double weight = problem->weights ? problem->weights[row] : 1;
    const double chance = acd_sigmoid(log_odds);
    const double pull = weight * (problem->positive[row] - chance);
    const double curvature = weight * chance * (1 - chance);
    at->value -= weight * acd_softplus(problem->positive[row] ? -log_odds : log_odds);
    for (size_t i = 0; i < terms; i++) {
        at->gradient[i] += pull * x[i];
        const double bend = curvature * x[i];
#pragma omp simd
        for (size_t j = 0; j <= i; j++) {
            at->information[i][j] += bend * x[j];
        }
    }
}

static void expand(const acd_logistic_problem *problem, const standardiser *standard,
                   expansion *at) {
    const size_t columns = problem->columns;
    for (size_t i = 0; i <= columns; i++) {
        const double ridge = i < columns ? problem->ridge : INTERCEPT_RIDGE;
        at->value -= ridge * at->terms[i] * at->terms[i] / 2;
        at->gradient[i] = -ridge * at->terms[i];
        at->information[i][i] = ridge;
    }
    double x[MAX_TERMS] = {0};
    x[columns] = 1;
    for (size_t row = 0; row < problem->rows; row++) {
        for (size_t i = 0; i < columns; i++) {
            x[i] = (problem->features[row * columns + i] - standard->mean[i]) * standard->scale[i];
        }
        add_row(problem, row, x, at);
    }
}

/* Solves information × step = gradient by Cholesky; the ridge keeps the matrix positive. */
static void newton_step(const expansion *at, size_t terms, double *step) {
    double root[MAX_TERMS][MAX_TERMS] = {0};
    for (size_t i = 0; i < terms; i++) {
        for (size_t j = 0; j <= i; j++) {
            const double rest = at->information[i][j] - acd_dot(root[i], root[j], j);
            root[i][j] = i == j ? sqrt(fmax(rest, 1e-12)) : rest / root[j][j];
        }
        step[i] = (at->gradient[i] - acd_dot(root[i], step, i)) / root[i][i];
    }
    for (size_t i = terms; i-- > 0;) {
        for (size_t j = i + 1; j < terms; j++) {
            step[i] -= root[j][i] * step[j];
        }
        step[i] /= root[i][i];
    }
}

/* False once a step gains next to nothing. */
static bool improve(const acd_logistic_problem *problem, const standardiser *standard,
                    expansion *at) {
    const size_t terms = problem->columns + 1;
    double step[MAX_TERMS] = {0};
    newton_step(at, terms, step);
    if (acd_dot(step, at->gradient, terms) < ENOUGH_GAIN) {
        return false;
    }
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
        expansion next = {0};
        for (size_t i = 0; i < terms; i++) {
            next.terms[i] = at->terms[i] + ldexp(step[i], -halvings);
        }
        expand(problem, standard, &next);
        if (next.value > at->value) {
            *at = next;
            return true;
        }
    }
    return false;
}

bool acd_logistic_fit(const acd_logistic_problem *problem, acd_logistic *model,
                      const acd_progress *progress, acd_error *error) {
    g_assert(problem->columns <= ACD_MAX_FEATURES);
    const standardiser standard = standardiser_of(problem);
    expansion at = {0};
    expand(problem, &standard, &at);
    for (int steps = 0; steps < MAX_STEPS && improve(problem, &standard, &at); steps++) {
        if (acd_progress_cancelled(progress)) {
            return acd_fail_cancelled(error);
        }
    }
    *model = (acd_logistic){.columns = problem->columns,
                            .intercept = at.terms[problem->columns],
                            .likelihood = at.value};
    model->offset = problem->offset;
    memcpy(model->mean, standard.mean, sizeof model->mean);
    memcpy(model->scale, standard.scale, sizeof model->scale);
    memcpy(model->information, at.information, sizeof model->information);
    for (size_t i = 0; i < problem->columns; i++) {
        model->slopes[i] = at.terms[i] * standard.scale[i];
        model->intercept -= model->slopes[i] * standard.mean[i];
    }
    return true;
}

double acd_logistic_log_odds(const acd_logistic *model, const double *features) {
    return model->intercept + acd_dot(model->slopes, features, model->columns);
}

double acd_logistic_without(const acd_logistic *model, const double *features,
                            double *slope_changes) {
    const size_t columns = model->columns;
    expansion at = {0};
    memcpy(at.information, model->information, sizeof at.information);
    for (size_t i = 0; i < columns; i++) {
        at.gradient[i] = (features[i] - model->mean[i]) * model->scale[i];
    }
    at.gradient[columns] = 1;
    double step[MAX_TERMS] = {0};
    newton_step(&at, columns + 1, step);
    const double reach = acd_dot(step, at.gradient, columns + 1);
    const double chance = acd_sigmoid(acd_logistic_log_odds(model, features) + model->offset);
    const double size = chance / fmax(1 - reach * chance * (1 - chance), 0.05);
    for (size_t i = 0; i < columns; i++) {
        slope_changes[i] = size * step[i] * model->scale[i];
    }
    return size * reach;
}
