/* The formats that `load` reads. A new one is an acd_reader named acd_reader_NAME in a file of
 * src/io/read/formats/, and one line here. --format, its help, its completion and the fuzz targets
 * follow from this list. A file's content is tried against the readers in this order. */
#pragma once

#define ACD_FORMATS(FORMAT)                                                                        \
    FORMAT(gml)                                                                                    \
    FORMAT(graphml)                                                                                \
    FORMAT(gexf)                                                                                   \
    FORMAT(xgmml)                                                                                  \
    FORMAT(json)                                                                                   \
    FORMAT(dot)                                                                                    \
    FORMAT(gdf)                                                                                    \
    FORMAT(mtx)                                                                                    \
    FORMAT(dl)                                                                                     \
    FORMAT(infomap)                                                                                \
    FORMAT(pajek)                                                                                  \
    FORMAT(dimacs)                                                                                 \
    FORMAT(metis)                                                                                  \
    FORMAT(lgl)                                                                                    \
    FORMAT(ncol)                                                                                   \
    FORMAT(sif)                                                                                    \
    FORMAT(edges)                                                                                  \
    FORMAT(matrix)                                                                                 \
    FORMAT(adjlist)                                                                                \
    FORMAT(table)

/* "gml graphml ...", for a sentence. */
#define ACD_FORMAT_IN_TEXT(name) " " #name
#define ACD_FORMATS_TEXT ACD_FORMATS(ACD_FORMAT_IN_TEXT)

/* Ended by NULL. */
extern const char *const acd_format_names[];
