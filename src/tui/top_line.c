#include "top_line.h"

#include "acd/base/text.h"

#include <math.h>

typedef enum { NAME, NODES, EDGES, DIRECTED, K, METHOD, SCORE, FLAGGED, PIECE_COUNT } piece_id;
enum { FIRST_ON_RIGHT = METHOD };
enum { SHORTEST_TRACK = 7, LONGEST_TRACK = 25, LONGEST_NAME = 24, GAP = 2, SEPARATOR = 3 };
/* Fixed, so that nothing shifts while a key is held. */
enum { VALUE_COLUMNS = 6, FLAGGED_DIGITS = 2 };

typedef struct {
    char text[256]; /* empty when left out */
    acd_style style;
    int width;
} piece;

static void write_piece(piece *into, acd_canvas row, acd_style style, const char *text) {
    g_utf8_strncpy(into->text, text, sizeof into->text / 4 - 1);
    into->style = style;
    into->width = MIN(acd_measure(row, into->text), LONGEST_NAME);
}

static const char *method_of(const acd_workspace *workspace) {
    if (workspace->provisional) {
        return "fitting";
    }
    if (workspace->fit->params.mu == 0) {
        return "CD";
    }
    static const char *const learned[] = {[ACD_LEARN_AUTO] = "held",
                                          [ACD_LEARN_NONE] = "held",
                                          [ACD_LEARN_MU] = "μ learned",
                                          [ACD_LEARN_PI] = "π learned",
                                          [ACD_LEARN_BOTH] = "learned"};
    return learned[workspace->fit->settings.learn];
}

static void write_pieces(piece *pieces, acd_canvas row, const acd_workspace *workspace) {
    const acd_graph *graph = workspace->graph;
    g_autofree char *name = g_utf8_make_valid(graph ? workspace->origin->name : "acd", -1);
    write_piece(&pieces[NAME], row, ACD_BOLD, name);
    if (graph) {
        write_piece(&pieces[NODES], row, ACD_DIM, acd_counted(graph->node_count, "node").text);
        write_piece(&pieces[EDGES], row, ACD_DIM, acd_counted(graph->edge_count, "edge").text);
        write_piece(&pieces[DIRECTED], row, ACD_DIM, graph->directed ? "directed" : "");
    }
    if (!workspace->fit) {
        write_piece(&pieces[FLAGGED], row, ACD_DIM, graph ? "not fitted" : "no graph");
        return;
    }
    g_autofree char *communities = g_strdup_printf("K %u", workspace->fit->params.communities);
    write_piece(&pieces[K], row, ACD_PLAIN, communities);
    write_piece(&pieces[METHOD], row, ACD_DIM, method_of(workspace));
    write_piece(&pieces[SCORE], row, ACD_ACCENT, acd_scores[workspace->score]->title);
    const uint32_t count = workspace->ranking->flagged_count;
    g_autofree char *flagged =
        g_strdup_printf("%*s flagged", FLAGGED_DIGITS, acd_count_text(count).text);
    write_piece(&pieces[FLAGGED], row,
                count ? ACD_STYLE(.ink = ACD_INK_ANOMALY, .bold = true) : ACD_DIM, flagged);
}

static int width_of(const piece *pieces, int from, int to) {
    int width = 0;
    for (int i = from; i < to; i++) {
        width += pieces[i].width == 0 ? 0 : pieces[i].width + (width ? SEPARATOR : 0);
    }
    return width;
}

/* In this order, until the rest and their gaps to the sliders fit. */
static void leave_out(piece *pieces, const piece_id *order, size_t count, int room) {
    for (size_t i = 0; i < count; i++) {
        const int left = width_of(pieces, 0, FIRST_ON_RIGHT);
        const int right = width_of(pieces, FIRST_ON_RIGHT, PIECE_COUNT);
        if (left + (left ? GAP : 0) + right + (right ? GAP : 0) > room) {
            pieces[order[i]].width = 0;
        }
    }
}

static void draw_pieces(acd_canvas row, int x, const piece *pieces, int from, int to) {
    const int start = x;
    for (int i = from; i < to; i++) {
        if (pieces[i].width > 0) {
            x = x > start ? acd_draw_text(row, x, 0, ACD_FAINT, " · ") : x;
            acd_draw_field(row, x, 0, pieces[i].width, ACD_ALIGN_LEFT, pieces[i].style,
                           pieces[i].text);
            x += pieces[i].width;
        }
    }
}

static acd_short_text value_text(const acd_sliders *sliders, int id) {
    acd_short_text out = {"–"};
    if (sliders->exist) {
        const double value = acd_slider_value(&sliders->of[id]);
        const bool is_long = value < (id == ACD_SLIDER_MU ? 0.01 : 0.1);
        g_snprintf(out.text, sizeof out.text,
                   value >= 1000 ? "%.0f"
                   : is_long     ? "%.2g"
                                 : "%.3g",
                   value);
    }
    return out;
}

static void draw_track(acd_canvas row, acd_rect track, const acd_slider *slider) {
    const bool utf8 = row.abilities.utf8;
    const int knob = (int)lround(acd_slider_position(slider) * (track.width - 1));
    acd_draw_fill(row, track, utf8 ? U'─' : '-', ACD_FAINT);
    acd_draw_fill(row, (acd_rect){track.x, 0, knob, 1}, utf8 ? U'━' : '=', ACD_ACCENT);
    acd_draw_glyph(row, track.x + knob, 0, utf8 ? U'●' : 'O', ACD_ACCENT);
}

void acd_draw_top_line(acd_canvas row, const acd_workspace *workspace, const acd_sliders *sliders,
                       acd_rect tracks[static ACD_SLIDER_COUNT]) {
    static const char *const signs[ACD_SLIDER_COUNT] = {"μ ", "π "};
    static const piece_id dispensable[] = {DIRECTED, METHOD, NODES, EDGES, K};
    static const piece_id after_tracks[] = {SCORE, FLAGGED, NAME};
    piece pieces[PIECE_COUNT] = {0};
    write_pieces(pieces, row, workspace);

    const int margin = row.width >= 40;
    int value_widths[ACD_SLIDER_COUNT];
    int room = row.width - 2 * margin - GAP;
    for (int id = 0; id < ACD_SLIDER_COUNT; id++) {
        value_widths[id] = MAX(acd_measure(row, value_text(sliders, id).text),
                               margin && sliders->exist ? VALUE_COLUMNS - id : 0);
        room -= acd_measure(row, signs[id]) + value_widths[id];
    }
    const int for_tracks = sliders->exist ? ACD_SLIDER_COUNT * (SHORTEST_TRACK + 1) : 0;
    leave_out(pieces, dispensable, G_N_ELEMENTS(dispensable), room - for_tracks);
    leave_out(pieces, after_tracks, G_N_ELEMENTS(after_tracks), room);

    const int left = width_of(pieces, 0, FIRST_ON_RIGHT);
    const int right = width_of(pieces, FIRST_ON_RIGHT, PIECE_COUNT);
    draw_pieces(row, margin, pieces, 0, FIRST_ON_RIGHT);
    draw_pieces(row, row.width - margin - right, pieces, FIRST_ON_RIGHT, PIECE_COUNT);

    /* Where there is room, the right end gets more than it needs, to keep the sliders still. */
    room -= left + (left ? GAP : 0) + (right ? GAP : 0);
    const int roomy_right = 30;
    room -= room - roomy_right >= for_tracks ? MAX(right, roomy_right) : right;
    int track = sliders->exist ? MIN(room / ACD_SLIDER_COUNT - 1, LONGEST_TRACK) : 0;
    track = track >= SHORTEST_TRACK ? track : 0;
    const int spare = MAX(room - (track ? ACD_SLIDER_COUNT * (track + 1) : 0), 0);
    int x = margin + left + (left ? GAP : 0) + spare / 2;
    for (int id = 0; id < ACD_SLIDER_COUNT; id++) {
        x = acd_draw_text(row, x, 0, ACD_ACCENT, signs[id]);
        acd_draw_text(row, x, 0, sliders->exist ? ACD_BOLD : ACD_DIM, value_text(sliders, id).text);
        x += value_widths[id] + (track > 0);
        tracks[id] = (acd_rect){x, 0, track, 1};
        if (track > 0) {
            draw_track(row, tracks[id], &sliders->of[id]);
        }
        x += track + GAP;
    }
}
