/* The manual's content is written once, through a style for each format. In the text that a style
 * receives, what is typed stands between backticks. */
#pragma once

#include <stdio.h>

typedef struct {
    void (*heading)(FILE *file, const char *text);
    void (*subheading)(FILE *file, const char *text);
    void (*paragraph)(FILE *file, const char *text);
    void (*usage)(FILE *file, const char *line); /* typed as a whole, without backticks */
    /* A list of terms, with the titles of its two columns. `term` is typed as a whole. */
    void (*begin_terms)(FILE *file, const char *term_title, const char *meaning_title);
    void (*term)(FILE *file, const char *term, const char *meaning);
} acd_manual_style;

/* The command line, the rules of the command language, and every command. */
void acd_manual_write_reference(FILE *file, const acd_manual_style *style);
/* What a manual page adds: keys, datasets, environment and files. */
void acd_manual_write_appendix(FILE *file, const acd_manual_style *style);
