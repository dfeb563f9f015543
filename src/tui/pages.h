/* Which pages are on screen, and the calls into them. */
#pragma once

#include "state.h"

extern const acd_view acd_welcome_page, acd_help_page;

void acd_pages_create(acd_explorer *explorer);
void acd_pages_destroy(acd_explorer *explorer);

acd_panels acd_panels_on_screen(const acd_explorer *explorer);
/* The page that fills the panels' area, or ACD_NO_PAGE in the overview. */
int acd_sole_page(const acd_explorer *explorer);
/* The page in focus, else the sole one. */
int acd_active_page(const acd_explorer *explorer);
bool acd_is_on_screen(const acd_explorer *explorer, int page);
const char *acd_page_name(int page);

void acd_draw_panels(acd_explorer *explorer, acd_canvas screen);
/* Never NULL. */
const char *acd_page_hints(acd_explorer *explorer, int page);

/* Each takes ACD_NO_PAGE too, and passes on the page's reaction. */
acd_reaction acd_page_key(acd_explorer *explorer, int page, int key);
acd_reaction acd_page_mouse(acd_explorer *explorer, int page, acd_mouse mouse);

/* Whether the page has a search of its own, and what that finds. */
bool acd_page_can_search(const acd_explorer *explorer, int page);
bool acd_page_search(acd_explorer *explorer, int page, const char *text, bool next);
