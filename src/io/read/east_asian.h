/* The code pages in which Excel saves Chinese, Japanese and Korean. */
#pragma once

#include "content.h"

/* Its name for iconv, or NULL when text that is not UTF-8 does not look like any of them. */
const char *acd_east_asian_encoding(const acd_content *content);
