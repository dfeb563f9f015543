/* Where each key and each move of the mouse goes. */
#pragma once

#include "../state.h"

void acd_handle_key(acd_explorer *explorer, int key, bool alt);
void acd_handle_paste(acd_explorer *explorer, const char *text);
void acd_handle_mouse(acd_explorer *explorer, acd_mouse mouse);

/* While the search line is open. */
void acd_handle_search_key(acd_explorer *explorer, int key);
void acd_handle_search_text(acd_explorer *explorer, const char *text);
