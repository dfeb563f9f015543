#include "unsupported.h"

#include <glib.h>
#include <string.h>

#define AS_CSV "save the sheet as xlsx or CSV"
#define FROM_R "write it with write.csv, or with write_graph(format = \"graphml\")"
#define CONVERT                                                                                    \
    "convert it to an edge table, a matrix, GML, GraphML, GEXF, Pajek, UCINET DL or Matrix Market"
#define BYTES(literal) literal, sizeof(literal) - 1

typedef struct {
    size_t offset;
    const char *magic;
    size_t size;
    const char *holding; /* found anywhere in the file as well, or NULL */
    const char *what, *advice;
} signature;

static const signature signatures[] = {
    {0, BYTES("PK\3\4"), "xl/workbook.bin", "a binary Excel workbook (xlsb)", AS_CSV},
    {0, BYTES("PK\3\4"), "word/document.xml", "a Word document", "save the table as CSV"},
    {0, BYTES("PK\3\4"), "opendocument.spreadsheet", "a spreadsheet (ods)", AS_CSV},
    {0, BYTES("PK\3\4"), "Project_xml", "a Gephi project", "export the graph as GEXF"},
    {0, BYTES("PK\3\4"), ".npyPK", "a NumPy archive (npz)",
     "write the matrix with savetxt, or a sparse one with scipy.io.mmwrite"},
    {0, BYTES("\xd0\xcf\x11\xe0"), NULL, "an Excel workbook (xls) or other Office file", AS_CSV},
    {0, BYTES("\x1f\x8b"), NULL, "packed with gzip twice", "unpack it once with gunzip"},
    {0, BYTES("Rar!\x1a"), NULL, "a RAR archive", "unpack it first"},
    {0, BYTES("%PDF-"), NULL, "a PDF document", "load the data that it was made from"},
    {0, BYTES("\x89PNG"), NULL, "a PNG image", "load the data that it was made from"},
    {0, BYTES("\xff\xd8\xff"), NULL, "a JPEG image", "load the data that it was made from"},
    {0, BYTES("PAR1\x15"), NULL, "a Parquet table", "write it as CSV"},
    {0, BYTES("ARROW1\0"), NULL, "an Arrow (Feather) table", "write it as CSV"},
    {0, BYTES("SQLite format 3\0"), NULL, "an SQLite database", "export the edges as CSV"},
    {0, BYTES("\x89HDF"), NULL, "an HDF5 file", "export the edges as CSV"},
    {0, BYTES("MATLAB "), "MAT-file", "a MATLAB file",
     "write the matrix with writematrix(full(A))"},
    {0, BYTES("\x93NUMPY"), NULL, "a NumPy array (npy)", "write it with savetxt"},
    {0, BYTES("\x80\x02"), NULL, "a Python pickle", "write the graph as GraphML"},
    {0, BYTES("\x80\x03"), NULL, "a Python pickle", "write the graph as GraphML"},
    {0, BYTES("\x80\x04"), NULL, "a Python pickle", "write the graph as GraphML"},
    {0, BYTES("\x80\x05"), NULL, "a Python pickle", "write the graph as GraphML"},
    {0, BYTES("X\n\0\0\0"), NULL, "R data (rds)", FROM_R},
    {3, BYTES("2\nX\n\0"), NULL, "R data (RData)", FROM_R},
    {3, BYTES("3\nX\n\0"), NULL, "R data (RData)", FROM_R},
    {0, BYTES("\xe2\x9b\xbe gt"), NULL, "a graph-tool file (gt)", "save it as GraphML"},
    {0, BYTES("acd workspace "), NULL, "a saved workspace", "use `open`"},
};

bool acd_refuse_unsupported_bytes(const char *bytes, size_t size, acd_error *error) {
    for (const signature *known = signatures; known < signatures + G_N_ELEMENTS(signatures);
         known++) {
        if (size >= known->offset + known->size &&
            memcmp(bytes + known->offset, known->magic, known->size) == 0 &&
            (!known->holding || memmem(bytes, size, known->holding, strlen(known->holding)))) {
            return acd_fail(error, "it is %s, which is not read as a graph or a table; %s",
                            known->what, known->advice);
        }
    }
    return true;
}

/* Patterns for the start of the text. None can backtrack far: repeats are possessive. */
static const struct {
    const char *pattern, *what, *advice;
} text_formats[] = {
    {"(?i)^\\s*+(<!doctype html|<html|<head|<table)", "a web page (HTML)",
     "download the raw file, not the page that shows it, or save its table as CSV"},
    {"^version https://git-lfs", "a Git LFS pointer", "fetch the file with `git lfs pull`"},
    {"(?i)^\\s*+\\*node (data|properties)", "Netdraw VNA", CONVERT " (Gephi can)"},
    {"^\\s*+\\(tlp ", "Tulip TLP", CONVERT},
    {"^(#[^\\n]*+\\n)*+LEDA\\.GRAPH", "LEDA", CONVERT},
    {"^[01] ++[^\\d\\n][^\\n]*+\\n(\\d++( [^\\n]*+)?\\n)++#\\n\\d++ \\d",
     "Trivial Graph Format (TGF)", CONVERT " (yEd saves GraphML)"},
    {"^>>(graph|sparse|digraph)6<<", "graph6", CONVERT},
    {"^\\{\\\\rtf", "rich text (RTF)", "save it as plain text"},
};

bool acd_refuse_unsupported_text(const char *text, acd_error *error) {
    static GRegex *compiled[G_N_ELEMENTS(text_formats)];
    const gssize sample = (gssize)strnlen(text, 1 << 14);
    for (size_t i = 0; i < G_N_ELEMENTS(text_formats); i++) {
        if (g_once_init_enter(&compiled[i])) {
            g_once_init_leave(&compiled[i],
                              g_regex_new(text_formats[i].pattern, G_REGEX_RAW, 0, NULL));
        }
        if (g_regex_match_full(compiled[i], text, sample, 0, 0, NULL, NULL)) {
            return acd_fail(error, "it is %s, which is not read; %s", text_formats[i].what,
                            text_formats[i].advice);
        }
    }
    return true;
}
