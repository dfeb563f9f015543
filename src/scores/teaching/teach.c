/* The regression has a term for every node, but few rows, so it is solved one term at a time. */
#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/base/threads.h"
#include "acd/scores/teaching.h"

enum { SWEEPS = 40, MOST_LESSONS = 3, WORTH_SHARING = 500000 /* links */ };
/* The precisions of normal priors. They keep a few wrong verdicts from undoing the blend. */
static const double MEASURE_RIDGE = 12, TRAIT_RIDGE = 1, LEVEL_RIDGE = 1;
/* The log-odds that an edge is bad before any verdict, as the default μ has them. */
static const double PRIOR_LOG_ODDS = -2.2;
/* What a verdict on a node adds to each of its edges, and what one on an edge makes of it. */
static const double ON_NODE[] = {[ACD_MARK_BAD] = 4, [ACD_MARK_FINE] = -1.5}, CERTAIN = 40;
/* A smaller term is not worth a sentence. */
static const double LEAST_LESSON = 0.15;

typedef struct {
    uint32_t row;
    float value;
} entry;

/* A term that some marked link has, and where. */
typedef struct {
    double *slope;
    double ridge;
    GArray *entries;
} column;

typedef struct {
    const acd_link_profiles *profiles;
    GArray *links; /* the rows */
    bool *bad;
    double *log_odds;
    double level;
    double *of_measure, *of_trait, *of_marked_node;
} regression;

static double log_odds_of(const regression *model, uint32_t link) {
    const acd_link *ends = &model->profiles->graph->links[link];
    return model->profiles->blend->evidence[link] + model->of_marked_node[ends->low] +
           model->of_marked_node[ends->high];
}

static void clear_column(void *element) {
    g_array_unref(((column *)element)->entries);
}

static GArray *add_column(GArray *columns, double *slope, double ridge) {
    column added = {.ridge = ridge, .entries = g_array_new(FALSE, FALSE, sizeof(entry))};
    added.slope = slope;
    g_array_append_val(columns, added);
    return added.entries;
}

static GArray *columns_of(regression *model) {
    const acd_link_profiles *profiles = model->profiles;
    const size_t links = profiles->graph->link_count;
    GArray *columns = g_array_new(FALSE, FALSE, sizeof(column));
    g_array_set_clear_func(columns, clear_column);
    for (size_t measure = 0; measure <= profiles->measure_names->len; measure++) {
        const bool is_level = measure == profiles->measure_names->len;
        GArray *entries = is_level
                              ? add_column(columns, &model->level, LEVEL_RIDGE)
                              : add_column(columns, &model->of_measure[measure], MEASURE_RIDGE);
        for (uint32_t row = 0; row < model->links->len; row++) {
            const uint32_t link = g_array_index(model->links, uint32_t, row);
            const entry at = {row, is_level ? 1 : profiles->measures[measure * links + link]};
            g_array_append_val(entries, at);
        }
    }
    g_autoptr(GHashTable) by_trait = g_hash_table_new(NULL, NULL);
    for (uint32_t row = 0; row < model->links->len; row++) {
        for (size_t i = 0; i < profiles->traits_per_link; i++) {
            double *slope =
                &model->of_trait[profiles->traits[i * links +
                                                  g_array_index(model->links, uint32_t, row)]];
            GArray *entries = g_hash_table_lookup(by_trait, slope);
            if (!entries) {
                entries = add_column(columns, slope, TRAIT_RIDGE);
                g_hash_table_insert(by_trait, slope, entries);
            }
            const entry at = {row, 1};
            g_array_append_val(entries, at);
        }
    }
    return columns;
}

/* A step of Newton's method, kept short where the curvature cannot be trusted. */
static void improve(regression *model, const column *term) {
    const entry *entries = (const entry *)term->entries->data;
    double gradient = -term->ridge * *term->slope;
    double curvature = term->ridge;
    for (guint i = 0; i < term->entries->len; i++) {
        const double chance = acd_sigmoid(model->log_odds[entries[i].row]);
        gradient += (model->bad[entries[i].row] - chance) * entries[i].value;
        curvature += chance * (1 - chance) * entries[i].value * entries[i].value;
    }
    const double step = CLAMP(gradient / curvature, -0.5, 0.5);
    *term->slope += step;
    for (guint i = 0; i < term->entries->len; i++) {
        model->log_odds[entries[i].row] += step * entries[i].value;
    }
}

static void learn(regression *model, const acd_marks *marks) {
    for (const acd_mark *mark = marks->of; mark < marks->of + marks->count; mark++) {
        const uint32_t link = acd_mark_link(mark, model->profiles->graph);
        if (link != ACD_NO_LINK) {
            model->bad[model->links->len] = mark->verdict == ACD_MARK_BAD;
            g_array_append_val(model->links, link);
        } else if (acd_mark_is_on_node(mark) && mark->a != ACD_NO_END) {
            model->of_marked_node[mark->a] = ON_NODE[mark->verdict];
        }
    }
    for (guint row = 0; row < model->links->len; row++) {
        model->log_odds[row] =
            PRIOR_LOG_ODDS + log_odds_of(model, g_array_index(model->links, uint32_t, row));
    }
    g_autoptr(GArray) columns = columns_of(model);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
        for (guint i = 0; i < columns->len; i++) {
            improve(model, &g_array_index(columns, column, i));
        }
    }
}

static double *predict(const regression *model, const acd_progress *progress) {
    const acd_link_profiles *profiles = model->profiles;
    const size_t links = profiles->graph->link_count;
    double *evidence = ACD_NEW(double, links);
#pragma omp parallel for if (links > WORTH_SHARING) num_threads(acd_thread_count())
    for (uint32_t link = 0; link < profiles->graph->link_count; link++) {
        if (acd_progress_cancelled(progress)) {
            continue;
        }
        double sum = log_odds_of(model, link) + model->level;
        for (size_t measure = 0; measure < profiles->measure_names->len; measure++) {
            sum += model->of_measure[measure] * profiles->measures[measure * links + link];
        }
        for (size_t i = 0; i < profiles->traits_per_link; i++) {
            sum += model->of_trait[profiles->traits[i * links + link]];
        }
        evidence[link] = sum;
    }
    for (guint row = 0; row < model->links->len; row++) {
        double *own = &evidence[g_array_index(model->links, uint32_t, row)];
        *own = model->bad[row] ? fmax(*own, 0) + CERTAIN : fmin(*own, 0) - CERTAIN;
    }
    return evidence;
}

/* A trait's term holds for few links, so it has to be larger than a measure's to be as telling. */
static GPtrArray *lessons_of(const regression *model) {
    const acd_link_profiles *profiles = model->profiles;
    const acd_nodes *nodes = profiles->graph->nodes;
    const size_t measures = profiles->measure_names->len;
    const size_t count = measures + nodes->count + profiles->trait_names->len;
    g_autofree double *strength = ACD_NEW(double, count);
    for (size_t i = 0; i < count; i++) {
        strength[i] = i < measures ? model->of_measure[i] : model->of_trait[i - measures] / 6;
    }
    GPtrArray *lessons = g_ptr_array_new_with_free_func(free);
    while (lessons->len < MOST_LESSONS) {
        size_t best = 0;
        for (size_t i = 1; i < count; i++) {
            best = fabs(strength[i]) > fabs(strength[best]) ? i : best;
        }
        if (fabs(strength[best]) < LEAST_LESSON) {
            break;
        }
        const size_t trait = best - measures;
        const bool is_node = best >= measures && trait < nodes->count;
        const char *name = best < measures ? profiles->measure_names->pdata[best]
                           : is_node       ? acd_node_name(nodes, (uint32_t)trait)
                                           : profiles->trait_names->pdata[trait - nodes->count];
        g_ptr_array_add(lessons,
                        g_strdup_printf("%s%s count for %s", is_node ? "the edges of " : "", name,
                                        strength[best] > 0 ? "more" : "less"));
        strength[best] = 0;
    }
    return lessons;
}

static void clear_taught(void *object) {
    acd_taught *taught = object;
    acd_release(taught->profiles);
    acd_release(taught->marks);
    free(taught->evidence);
    g_ptr_array_unref(taught->lessons);
}

acd_taught *acd_teach(const acd_link_profiles *profiles, const acd_marks *marks,
                      const acd_progress *progress) {
    const size_t nodes = profiles->graph->node_count;
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    g_autofree bool *bad = ACD_NEW(bool, marks->count);
    g_autofree double *log_odds = ACD_NEW(double, marks->count);
    g_autofree double *of_measure = ACD_NEW(double, profiles->measure_names->len);
    g_autofree double *of_trait = ACD_NEW(double, nodes + profiles->trait_names->len);
    g_autofree double *of_marked_node = ACD_NEW(double, nodes);
    regression model = {profiles, links, bad, log_odds, 0, of_measure, of_trait, of_marked_node};
    learn(&model, marks);
    acd_taught *taught = ACD_SHARED(acd_taught, clear_taught);
    *taught = (acd_taught){predict(&model, progress), lessons_of(&model), acd_retain(profiles),
                           acd_retain(marks)};
    return taught;
}
