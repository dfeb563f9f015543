#include "pages.h"

#include "acd/scene/conventions.h"
#include "frame.h"

static const acd_view *view_of(int page) {
    static const acd_view absent = {.name = "View"};
    const acd_view *view = page == ACD_PAGE_WELCOME ? &acd_welcome_page
                           : page == ACD_PAGE_HELP  ? &acd_help_page
                           : page == ACD_NO_PAGE    ? NULL
                                                    : acd_views[page];
    return view ? view : &absent;
}

void acd_pages_create(acd_explorer *explorer) {
    for (int page = 0; page < ACD_PAGES; page++) {
        explorer->states[page] = view_of(page)->create ? view_of(page)->create() : NULL;
    }
}

void acd_pages_destroy(acd_explorer *explorer) {
    for (int page = 0; page < ACD_PAGES; page++) {
        if (view_of(page)->destroy) {
            view_of(page)->destroy(explorer->states[page]);
        }
    }
}

int acd_sole_page(const acd_explorer *explorer) {
    if (explorer->cover != ACD_NO_PAGE) {
        return explorer->cover;
    }
    if (explorer->view != ACD_VIEW_OVERVIEW) {
        return explorer->view;
    }
    /* The graph named at the start is on its way. */
    const bool is_launching = explorer->report->busy && explorer->autosave.launch_ticket > 0;
    return explorer->report->shown->graph || is_launching ? ACD_NO_PAGE : ACD_PAGE_WELCOME;
}

int acd_active_page(const acd_explorer *explorer) {
    return explorer->focus != ACD_NO_PAGE ? explorer->focus : acd_sole_page(explorer);
}

acd_panels acd_panels_on_screen(const acd_explorer *explorer) {
    const int sole = acd_sole_page(explorer);
    if (sole != ACD_NO_PAGE) {
        return (acd_panels){1, {{sole, explorer->regions.panels}}};
    }
    acd_panels panels = acd_arrange_overview(explorer->regions.panels);
    const acd_workspace *workspace = explorer->report->shown;
    /* With nothing known to compare the fit with, the suspect nodes take that place. */
    const bool can_compare =
        workspace->fit ? acd_has_known_answers(workspace) : workspace->truth != NULL;
    for (size_t i = 0; i < panels.count && !can_compare; i++) {
        panels.of[i].page =
            panels.of[i].page == ACD_VIEW_CONFUSION ? ACD_VIEW_NODES : panels.of[i].page;
    }
    return panels;
}

bool acd_is_on_screen(const acd_explorer *explorer, int page) {
    const acd_panels panels = acd_panels_on_screen(explorer);
    bool is_shown = false;
    for (size_t i = 0; i < panels.count; i++) {
        is_shown |= panels.of[i].page == page;
    }
    return is_shown;
}

const char *acd_page_name(int page) {
    return view_of(page)->name;
}

static bool has_what_it_needs(const acd_explorer *explorer, int page) {
    const acd_workspace *workspace = explorer->report->shown;
    const acd_view_needs needs = view_of(page)->needs;
    return view_of(page)->draw && (needs != ACD_SHOWS_GRAPH || workspace->graph) &&
           (needs != ACD_SHOWS_FIT || workspace->fit);
}

static acd_view_context context_of(const acd_explorer *explorer, int page) {
    return (acd_view_context){.workspace = explorer->report->shown,
                              .result = explorer->output,
                              .selection = explorer->selection,
                              .background = explorer->pool,
                              .compact = acd_sole_page(explorer) == ACD_NO_PAGE,
                              .focused = explorer->focus == page,
                              .busy = explorer->report->busy};
}

static const char *what_is_missing(const acd_report *report) {
    if (report->busy) {
        return report->shown->graph ? "Fitting…" : "Loading…";
    }
    return report->shown->graph ? "Type `fit` to find communities"
                                : "Type `load polbooks`, or `load` and a file";
}

static void draw_panel(acd_explorer *explorer, acd_canvas screen, acd_panel panel) {
    const acd_view *view = view_of(panel.page);
    const acd_rect inside = acd_inside_frame(panel.frame);
    const acd_canvas canvas = acd_canvas_part(screen, inside);
    g_autoptr(GString) title = g_string_new(NULL);
    if (has_what_it_needs(explorer, panel.page)) {
        const acd_view_context context = context_of(explorer, panel.page);
        view->draw(explorer->states[panel.page], &context, canvas);
        if (view->title) {
            view->title(explorer->states[panel.page], &context, title);
        }
    } else {
        acd_draw_notice(canvas, what_is_missing(explorer->report));
        acd_pick_out_commands(canvas);
    }
    if (inside.width < panel.frame.width) {
        const char key[] = {(char)('0' + panel.page), '\0'};
        acd_draw_frame(acd_canvas_part(screen, panel.frame),
                       (acd_frame){panel.page <= ACD_LAST_VIEW_KEY ? key : NULL, view->name,
                                   title->str, explorer->focus == panel.page});
    }
}

void acd_draw_panels(acd_explorer *explorer, acd_canvas screen) {
    const acd_panels panels = acd_panels_on_screen(explorer);
    for (size_t i = 0; i < panels.count; i++) {
        if (panels.of[i].frame.height > 0) {
            draw_panel(explorer, screen, panels.of[i]);
        }
    }
    explorer->focus = acd_is_on_screen(explorer, explorer->focus) ? explorer->focus : ACD_NO_PAGE;
}

const char *acd_page_hints(acd_explorer *explorer, int page) {
    if (!has_what_it_needs(explorer, page) || !view_of(page)->hints) {
        return "";
    }
    const acd_view_context context = context_of(explorer, page);
    const char *hints = view_of(page)->hints(explorer->states[page], &context);
    return hints ? hints : "";
}

acd_reaction acd_page_key(acd_explorer *explorer, int page, int key) {
    if (!has_what_it_needs(explorer, page) || !view_of(page)->key) {
        return ACD_IGNORED;
    }
    acd_view_context context = context_of(explorer, page);
    const acd_reaction reaction = view_of(page)->key(explorer->states[page], &context, key);
    explorer->selection = context.selection;
    return reaction;
}

acd_reaction acd_page_mouse(acd_explorer *explorer, int page, acd_mouse mouse) {
    if (!has_what_it_needs(explorer, page) || !view_of(page)->mouse) {
        return ACD_IGNORED;
    }
    acd_view_context context = context_of(explorer, page);
    const acd_reaction reaction = view_of(page)->mouse(explorer->states[page], &context, mouse);
    explorer->selection = context.selection;
    return reaction;
}

bool acd_page_can_search(const acd_explorer *explorer, int page) {
    return has_what_it_needs(explorer, page) && view_of(page)->search;
}

bool acd_page_search(acd_explorer *explorer, int page, const char *text, bool next) {
    acd_view_context context = context_of(explorer, page);
    const acd_view *view = view_of(page);
    const bool found = view->search && view->search(explorer->states[page], &context, text, next);
    explorer->selection = context.selection;
    return found;
}
