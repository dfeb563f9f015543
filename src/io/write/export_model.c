#include "acd/io/export_model.h"

#include "acd/io/json.h"
#include "acd/model/weights.h"
#include "acd/workspace/workspace.h"

static void write_names(FILE *file, const acd_nodes *nodes) {
    fputs(" \"nodes\": [", file);
    for (uint32_t node = 0; node < nodes->count && !ferror(file); node++) {
        json_t *name = acd_json_text(acd_node_name(nodes, node));
        fputs(node ? ", " : "", file);
        acd_json_write(file, name);
        json_decref(name);
    }
    fputs("],\n", file);
}

static void write_matrix(FILE *file, const char *key, const double *values, size_t rows,
                         size_t columns) {
    fprintf(file, " \"%s\": [", key);
    for (size_t row = 0; row < rows && !ferror(file); row++) {
        fputs(row ? ",\n  [" : "\n  [", file);
        for (size_t column = 0; column < columns; column++) {
            fprintf(file, "%s%.17g", column ? ", " : "", values[row * columns + column]);
        }
        fputc(']', file);
    }
    fputs("],\n", file);
}

static void write_edges(FILE *file, const acd_graph *graph, const acd_fit *fit) {
    fputs(" \"edges\": [", file);
    for (uint32_t link = 0; link < graph->link_count && !ferror(file); link++) {
        acd_edge edges[2];
        const size_t count = acd_link_edges(graph, link, edges);
        for (size_t i = 0; i < count; i++) {
            fprintf(file,
                    "%s\n  {\"source\": %u, \"target\": %u, \"weight\": %.17g, \"q\": %.17g, "
                    "\"q_loo\": %.17g",
                    link || i ? "," : "", edges[i].source, edges[i].target, edges[i].weight,
                    acd_posterior(&fit->params, fit->evidence[link]),
                    acd_posterior(&fit->params, fit->evidence_loo[link]));
            const double fitted = acd_fitted_weight(&fit->settings, edges[i].weight);
            if (fitted != edges[i].weight) {
                fprintf(file, ", \"fitted_weight\": %.17g", fitted);
            }
            fputc('}', file);
        }
    }
    fputs("]\n", file);
}

bool acd_write_model(FILE *file, const void *context, acd_error *error) {
    (void)error;
    const acd_workspace *workspace = context;
    const acd_fit *fit = workspace->fit;
    const acd_settings *settings = &fit->settings;
    const acd_params *params = &fit->params;
    fputs("{\n", file);
    write_names(file, workspace->graph->nodes);
    fprintf(file, " \"directed\": %s,\n \"pairs\": \"%s\",\n \"affinity\": \"%s\",\n",
            params->directed ? "true" : "false", acd_pairs_names[settings->pairs],
            acd_affinity_names[settings->affinity]);
    fprintf(file, " \"weights\": \"%s\",\n", acd_weights_names[settings->weights]);
    /* The simplex has no prior, which is what shape 1 and rate 0 say. */
    fprintf(file, " \"prior\": [%s, %s],\n \"simplex\": %s,\n \"learn\": \"%s\",\n",
            acd_real_text(settings->simplex ? 1 : settings->prior_shape).text,
            acd_real_text(settings->simplex ? 0 : settings->prior_rate).text,
            settings->simplex ? "true" : "false", acd_learn_names[settings->learn]);
    fprintf(file, " \"mu\": %s,\n \"pi\": %s,\n \"objective\": %s,\n \"communities\": [",
            acd_real_text(params->mu).text, acd_real_text(params->pi).text,
            acd_real_text(fit->objective).text);
    for (uint32_t k = 0; k < params->communities; k++) {
        fprintf(file, "%s%u", k ? ", " : "", workspace->communities->number[k]);
    }
    fputs("],\n", file);
    write_matrix(file, "u", params->u, params->node_count, params->communities);
    write_matrix(file, "v", params->v, params->node_count, params->communities);
    write_matrix(file, "w", params->w, params->communities, params->communities);
    write_edges(file, workspace->graph, fit);
    fputs("}\n", file);
    return true;
}
