/* Reading a graph from a file, a pipe or a bundled dataset. */
#pragma once

#include "acd/base/progress.h"
#include "acd/graph/graph.h"

typedef enum { ACD_DIRECTION_AUTO, ACD_DIRECTED, ACD_UNDIRECTED } acd_direction;
typedef enum { ACD_REPEATS_AUTO, ACD_REPEATS_ONCE, ACD_REPEATS_SUM } acd_repeats;
typedef enum { ACD_HEADER_AUTO, ACD_HEADER_YES, ACD_HEADER_NO } acd_header;
typedef enum { ACD_DECIMAL_AUTO, ACD_DECIMAL_POINT, ACD_DECIMAL_COMMA } acd_decimal;
/* MEAN divides by the mean weight; LOG gives 1 + ln(weight / smallest weight). */
typedef enum { ACD_RESCALE_NONE, ACD_RESCALE_MEAN, ACD_RESCALE_LOG } acd_rescale;

typedef enum { ACD_NEGATIVE_REFUSED, ACD_NEGATIVE_DROP, ACD_NEGATIVE_ABSOLUTE } acd_negative;

/* How a file is decoded and a table in it is cut up. All zero leaves everything to the file. */
typedef struct {
    const char *encoding; /* as iconv names it */
    char separator;       /* a space stands for any run of spaces and tabs */
    acd_header header;
    size_t skip;      /* lines before the table */
    bool no_comments; /* lines that start with #, % or // are rows too */
} acd_dialect;

/* All zero leaves everything to the file. Columns are given by name, or by number from 1. */
typedef struct {
    acd_direction direction;
    const char *format;
    const char *source_column, *target_column, *weight_column;
    bool unweighted;
    bool two_mode; /* sources and targets are two kinds of nodes */
    acd_negative negative;
    double min_weight;      /* lighter edges are dropped */
    const char *where;      /* COLUMN=VALUE: the rows to keep */
    const char *sheet;      /* of a workbook, or the file of an archive */
    const char *nodes_path; /* a table of the nodes' labels and attributes */
    bool without_igraph;    /* use our own reader where there are two */
    bool allows_workspace;  /* a saved workspace is handed back, and not refused */
    acd_repeats repeats;
    bool sum_both_ways; /* an undirected pair listed both ways gets the sum, not the larger */
    acd_rescale rescale;
    acd_decimal decimal;
    acd_dialect dialect;
} acd_read_options;

/* Shared. */
typedef struct {
    GBytes *workspace;      /* a saved one, and then there is no graph; else NULL */
    const acd_graph *graph; /* has at least one edge */
    char *name;             /* for the top line: the dataset, or the file's name */
    char *path;             /* absolute, of a regular file; else NULL */
    const char *format;
    bool by_igraph;
    bool doubtful;              /* an edge table whose columns may well mean something else */
    size_t self_loops, repeats; /* rows dropped or merged */
    GPtrArray *notes;           /* of char *: each guess, with the option that overrides it */
    GPtrArray *warnings;        /* of char *: what suits the model badly */
} acd_loaded;

/* `source` is the name of a bundled dataset, a path, or "-" for standard input. */
acd_loaded *acd_read_graph(const char *source, const acd_read_options *options,
                           const acd_progress *progress, acd_error *error);
