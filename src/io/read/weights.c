#include "weights.h"

#include "table/headings.h"

acd_weight_name acd_weight_name_of(acd_span name) {
    g_autofree char *key = acd_heading_key(name);
    if (acd_span_among(
            acd_span_of(key),
            "weight weights edgeweight linkweight w wt wgt gewicht gewichtung poids "
            "peso pesos waga vikt vægt paino váha súly вес вага 权重 權重 重み 가중치")) {
        return ACD_NAMED_WEIGHT;
    }
    if (acd_span_among(acd_span_of(key),
                       "value values count counts n freq frequency strength amount multiplicity "
                       "combinedscore wert anzahl häufigkeit valeur valor valore")) {
        return ACD_MEANS_WEIGHT;
    }
    return strstr(key, "weight") ? ACD_LIKE_WEIGHT : ACD_NOT_WEIGHT;
}

bool acd_read_weight(acd_edge_list *list, acd_span text, acd_decimal decimal, double *weight,
                     acd_error *error) {
    /* Leaves room to add a billion of them up. */
    const double largest = 1e290;
    double value = 1;
    bool number = acd_span_to_real(text, decimal, &value);
    if (!number && acd_span_among(text, "true false")) {
        value = acd_span_among(text, "true");
        number = true;
    }
    const acd_read_options *options = list->options;
    if (value < 0 && (options->negative || options->min_weight > 0 || options->unweighted)) {
        list->negative_weights++;
        value = acd_drops_negative(options) ? 0 : -value;
    }
    if (options->unweighted) {
        list->light_weights += value > 0 && value < options->min_weight;
        *weight = value > 0 && value >= options->min_weight;
        return true;
    }
    if (!number && !acd_span_is_missing(text)) {
        return acd_fail(error,
                        "the weight \"%.*s\" is not a number; correct it, or add --weight with "
                        "another column or --unweighted",
                        ACD_SHOWN(text));
    }
    if (value < 0) {
        return acd_fail(error,
                        "the weight %.*s is negative, and the model takes weights as counts; add "
                        "--negative drop to leave such edges out, or --negative absolute to keep "
                        "their size",
                        ACD_SHOWN(text));
    }
    if (value > largest) {
        return acd_fail(error, "the weight %.*s is too large; correct it, or add --unweighted",
                        ACD_SHOWN(text));
    }
    list->missing_weights += !number;
    *weight = value;
    return true;
}
