#include "discs.h"

#include "../../widgets/dots.h"
#include "render.h"

#include "acd/scene/summary.h"

#include <math.h>
#include <string.h>

enum { LAYER_LINK = 1, LAYER_SELECTED, LAYER_FLAGGED, LAYER_DISC };
enum { FIGURES_WIDTH = 46, LEAST_RING_WIDTH = 28, CELLS_PER_LINK = 80, SHORTEST_TITLE = 8 };

/* Shared. */
typedef struct {
    const acd_workspace *workspace;
    const acd_summary *summary;
} survey;

static void clear_survey(void *object) {
    survey *made = object;
    acd_release(made->workspace);
    acd_release(made->summary);
}

static const void *take_survey(const acd_job_input *input, const acd_progress *progress,
                               acd_error *error) {
    (void)progress;
    (void)error;
    const acd_workspace *workspace = input->objects[0];
    survey *made = ACD_SHARED(survey, clear_survey);
    *made = (survey){acd_retain(workspace),
                     acd_summary_new(workspace->graph, workspace->communities, workspace->ranking)};
    return made;
}

static const void *paint_discs(const acd_job_input *input, const acd_progress *progress,
                               acd_error *error) {
    (void)progress;
    (void)error;
    const survey *shown = input->objects[0];
    return acd_image_job_finish(input,
                                acd_raster_of_summary(acd_image_job_spec(input), shown->workspace,
                                                      shown->summary, (int32_t)input->numbers[0]));
}

void acd_discs_init(acd_discs *discs) {
    *discs =
        (acd_discs){.job = acd_job_new(take_survey), .image = acd_image_widget_new(paint_discs)};
}

void acd_discs_destroy(acd_discs *discs) {
    acd_job_free(discs->job);
    acd_image_widget_destroy(&discs->image);
    acd_release(discs->shown);
}

static bool holds_selection(const survey *shown, acd_selection selection, uint32_t community) {
    const int32_t *of_node = shown->workspace->communities->of_node;
    return selection.kind != ACD_SELECTED_NOTHING &&
           (of_node[selection.node] == (int32_t)community ||
            of_node[selection.other] == (int32_t)community);
}

/* In dots. */
static acd_summary_disc disc_of(const survey *shown, uint32_t community, acd_rect ring) {
    return acd_summary_disc_in(shown->summary, community, ring.width * ACD_DOTS_ACROSS,
                               ring.height * ACD_DOTS_DOWN);
}

static acd_spot centre_of(acd_summary_disc disc) {
    return (acd_spot){disc.x, disc.y};
}

static acd_spot along(acd_spot from, acd_spot to, double share) {
    return (acd_spot){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

/* The busiest links. A slight one is dashed, and the middle of each is red for its flagged share.
 */
static void trace_links(const survey *shown, acd_selection selection, acd_rect ring,
                        acd_dots *dots) {
    const acd_summary *summary = shown->summary;
    const uint32_t most = MIN((uint32_t)(3 + ring.width * ring.height / CELLS_PER_LINK),
                              acd_summary_bands_shown(summary));
    for (uint32_t i = 0; i < summary->link_count; i++) {
        const acd_summary_link link = summary->links[i];
        const bool holds_from = holds_selection(shown, selection, link.from);
        const bool holds_to = holds_selection(shown, selection, link.to);
        const bool lit =
            selection.kind == ACD_SELECTED_PAIR ? holds_from && holds_to : holds_from || holds_to;
        if (!lit && i >= most) {
            continue;
        }
        const acd_spot from = centre_of(disc_of(shown, link.from, ring));
        const acd_spot to = centre_of(disc_of(shown, link.to, ring));
        const uint8_t gap = link.links < summary->links[0].links / 4 ? 3 : 0;
        acd_dots_line(dots, from, to,
                      lit ? (acd_dot_pen){ACD_PLAIN, LAYER_SELECTED, 0, gap}
                          : (acd_dot_pen){ACD_FAINT, LAYER_LINK, '.', gap});
        if (link.flagged > 0) {
            const double half = 0.5 * link.flagged / link.links;
            acd_dots_line(dots, along(from, to, 0.5 - half), along(from, to, 0.5 + half),
                          (acd_dot_pen){ACD_ANOMALY, LAYER_FLAGGED, 'x', 0});
        }
    }
}

static void fill_disc(const acd_summary_node *node, acd_summary_disc disc, acd_dots *dots) {
    const acd_spot centre = centre_of(disc);
    const double radius = disc.radius;
    const acd_dot_pen pen = {ACD_STYLE(.ink = acd_community_ink(node->number)), LAYER_DISC, ':', 0};
    for (int y = (int)(centre.y - radius); y <= centre.y + radius; y++) {
        for (int x = (int)(centre.x - radius); x <= centre.x + radius; x++) {
            if (hypot(x + 0.5 - centre.x, y + 0.5 - centre.y) <= radius) {
                acd_dots_set(dots, (acd_spot){x, y}, pen);
            }
        }
    }
}

/* Draws nothing when one of the cells is taken, unless the text is selected. `taken` is per cell.
 */
static bool place_label(const char *text, acd_rect place, acd_style style, bool *taken,
                        acd_canvas canvas) {
    if (place.width > canvas.width) {
        return false;
    }
    place.x = acd_within(place.x - place.width / 2, 0, canvas.width - place.width);
    place.y = acd_within(place.y, 0, canvas.height - 1);
    bool *cells = taken + (ptrdiff_t)place.y * canvas.width + place.x;
    if (!style.reverse && memchr(cells, true, (size_t)place.width)) {
        return false;
    }
    acd_draw_field(canvas, place.x, place.y, place.width, ACD_ALIGN_LEFT, style, text);
    memset(cells, true, (size_t)place.width);
    return true;
}

/* As much as there is room for: its number and title, its number, or its marker. */
static void label_disc(const survey *shown, uint32_t community, bool lit, bool *taken,
                       acd_canvas canvas) {
    const acd_summary_disc disc = disc_of(shown, community, acd_rows_of(canvas, 0, canvas.height));
    const uint32_t number = shown->summary->nodes[community].number;
    const acd_style style = {.ink = acd_community_ink(number), .bold = true, .reverse = lit};
    const int room = (int)disc.title_room / ACD_DOTS_ACROSS - 1;
    char marker[8] = {0};
    g_unichar_to_utf8(acd_marker_of(canvas, number), marker);
    g_autofree char *caption = acd_community_caption(shown->workspace, community);
    g_autofree char *numbered = g_strdup_printf("%s%u", marker, number);
    const char *const texts[] = {caption, numbered, marker};
    /* A number that is cut short would read as another. */
    const bool is_cut = acd_measure(canvas, caption) > room;
    const bool is_number = g_ascii_isdigit(*acd_community_title(shown->workspace, community));
    for (size_t i = is_cut && (is_number || room < SHORTEST_TITLE); i < G_N_ELEMENTS(texts); i++) {
        const int width = acd_measure(canvas, texts[i]);
        /* A title would hide a small disc, so it stands under one. */
        const bool is_under = i == 0 && disc.radius < 2 * ACD_DOTS_DOWN;
        const acd_rect place = {(int)disc.x / ACD_DOTS_ACROSS,
                                (int)disc.y / ACD_DOTS_DOWN + is_under,
                                i == 0 ? MIN(width, room) : width, 1};
        if (place_label(texts[i], place, style, taken, canvas)) {
            return;
        }
    }
}

static void draw_ring(const survey *shown, acd_selection selection, acd_canvas canvas) {
    const acd_summary *summary = shown->summary;
    const acd_rect ring = acd_rows_of(canvas, 0, canvas.height);
    g_auto(acd_dots) dots = acd_dots_over(canvas);
    trace_links(shown, selection, ring, &dots);
    for (uint32_t k = 0; k < summary->node_count; k++) {
        fill_disc(&summary->nodes[k], disc_of(shown, k, ring), &dots);
    }
    acd_dots_draw(&dots, canvas);
    g_autofree bool *taken = ACD_NEW(bool, ((size_t)ring.width * (size_t)ring.height));
    for (int lit = 1; lit >= 0; lit--) {
        for (uint32_t k = 0; k < summary->node_count; k++) {
            if (holds_selection(shown, selection, k) == lit) {
                label_disc(shown, k, lit, taken, canvas);
            }
        }
    }
}

static void draw_figures_row(acd_canvas canvas, int y, const char *const cells[static 3],
                             acd_style style, acd_style last) {
    for (int i = 0; i < 3; i++) {
        acd_draw_field(canvas, canvas.width - 10 * (3 - i) - 1, y, 10, ACD_ALIGN_RIGHT,
                       i == 2 ? last : style, cells[i]);
    }
}

static void draw_figures(const survey *shown, acd_selection selection, acd_canvas canvas) {
    const acd_summary *summary = shown->summary;
    const int rows = acd_within((int)summary->node_count, 0, canvas.height - 2);
    int first = 0;
    for (int k = rows; k < (int)summary->node_count; k++) {
        first = holds_selection(shown, selection, k) ? k - rows + 1 : first;
    }
    int y = MAX((canvas.height - rows - 2) / 2, 0);
    acd_draw_text(canvas, 0, y, ACD_DIM, "community");
    draw_figures_row(canvas, y++, (const char *[]){"nodes", "edges", "flagged"}, ACD_DIM, ACD_DIM);
    for (int k = first; k < first + rows; k++, y++) {
        const acd_summary_node *node = &summary->nodes[k];
        g_autofree char *label = acd_community_caption(shown->workspace, k);
        acd_draw_marked(acd_canvas_part(canvas, (acd_rect){0, y, canvas.width - 31, 1}), 0, 0,
                        node->number, ACD_PLAIN, label);
        draw_figures_row(canvas, y,
                         (const char *[]){acd_count_text(node->size).text,
                                          acd_count_text(node->links).text,
                                          acd_count_text(node->flagged).text},
                         ACD_PLAIN, node->flagged > 0 ? ACD_ANOMALY : ACD_DIM);
        if (holds_selection(shown, selection, k)) {
            acd_draw_paper(canvas, (acd_rect){0, y, canvas.width - 1, 1}, ACD_INK_SELECTED);
        }
    }
    size_t links = 0;
    size_t flagged = 0;
    for (uint32_t i = 0; i < summary->link_count; i++) {
        links += summary->links[i].links;
        flagged += summary->links[i].flagged;
    }
    acd_draw_text(canvas, 0, y, ACD_DIM, "between them");
    draw_figures_row(canvas, y,
                     (const char *[]){"", acd_count_text(links).text, acd_count_text(flagged).text},
                     ACD_PLAIN, flagged > 0 ? ACD_ANOMALY : ACD_DIM);
}

void acd_discs_draw(acd_discs *discs, const acd_view_context *context, acd_canvas canvas) {
    const acd_job_answer answer = acd_ask_about_workspace(discs->job, context, (acd_job_input){0});
    ACD_REPLACE(discs->shown, acd_retain(answer.value));
    if (!discs->shown) {
        acd_draw_waiting(canvas, answer, "Summing up the communities");
        return;
    }
    discs->ring = acd_rows_of(canvas, 0, canvas.height);
    if (canvas.width >= FIGURES_WIDTH + (context->compact ? 2 : 1) * LEAST_RING_WIDTH) {
        discs->ring.width -= FIGURES_WIDTH + 2;
        const acd_rect rest = {discs->ring.width + 2, 0, FIGURES_WIDTH, canvas.height};
        draw_figures(discs->shown, context->selection, acd_canvas_part(canvas, rest));
    }
    const acd_canvas ring = acd_canvas_part(canvas, discs->ring);
    if (!acd_shows_pixels(ring)) {
        discs->dots_down = ACD_DOTS_DOWN;
        draw_ring(discs->shown, context->selection, ring);
        return;
    }
    const acd_display *display = ring.abilities.display;
    discs->dots_down = (double)ACD_DOTS_ACROSS * display->cell_height / display->cell_width;
    const survey *shown = discs->shown;
    const int32_t lit = context->selection.kind == ACD_SELECTED_NOTHING
                            ? ACD_NO_COMMUNITY
                            : shown->workspace->communities->of_node[context->selection.node];
    acd_image_widget_draw(&discs->image, context, (acd_job_input){{shown}, {lit}}, ring);
}

acd_reaction acd_discs_step(const acd_discs *discs, acd_view_context *context, int step) {
    const survey *shown = discs->shown;
    if (!shown || !acd_same_nodes(shown->workspace, context->workspace)) {
        return ACD_IGNORED;
    }
    const int count = (int)shown->summary->node_count;
    int k = context->selection.kind == ACD_SELECTED_NOTHING
                ? ACD_NO_COMMUNITY
                : shown->workspace->communities->of_node[context->selection.node];
    k = k == ACD_NO_COMMUNITY && step < 0 ? 0 : k;
    for (int tried = 0; tried < count; tried++) {
        k = (k + step + count) % count;
        if (shown->summary->nodes[k].size > 0) {
            acd_select_node(&context->selection, shown->workspace->communities->hub[k]);
            return ACD_REDRAW;
        }
    }
    return ACD_IGNORED;
}

acd_reaction acd_discs_click(const acd_discs *discs, acd_view_context *context, acd_mouse mouse) {
    const survey *shown = discs->shown;
    if (!shown || !acd_same_nodes(shown->workspace, context->workspace)) {
        return ACD_IGNORED;
    }
    for (uint32_t k = 0; k < shown->summary->node_count; k++) {
        const acd_summary_disc disc =
            acd_summary_disc_in(shown->summary, k, discs->ring.width * ACD_DOTS_ACROSS,
                                discs->ring.height * discs->dots_down);
        const double away = hypot((mouse.x + 0.5) * ACD_DOTS_ACROSS - disc.x,
                                  (mouse.y + 0.5) * discs->dots_down - disc.y);
        if (away <= disc.radius + ACD_DOTS_DOWN && shown->summary->nodes[k].size > 0) {
            acd_select_node(&context->selection, shown->workspace->communities->hub[k]);
            return ACD_REDRAW;
        }
    }
    return ACD_IGNORED;
}
