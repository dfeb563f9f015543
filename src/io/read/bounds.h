/* Bounds on what a file may hold, far above real use. docs/formats.md lists them. */
#pragma once

#define ACD_MAX_FILE_BYTES 64e9 /* unpacked; half of the machine's memory if that is less */
#define ACD_MAX_PACKING 500     /* how many times larger a big file may grow when unpacked */
#define ACD_MAX_ROW_BYTES 16000000
#define ACD_MAX_NAME_BYTES 65536
#define ACD_MAX_MEMBERS 10000        /* files in an archive */
#define ACD_MAX_IGRAPH_BYTES 8000000 /* larger files go to our own reader, where there is one */
#define ACD_MAX_NESTING 200
#define ACD_MAX_ATTRIBUTES 256
/* A file may declare this many nodes without listing them, or one for each of its bytes. */
#define ACD_MAX_UNLISTED_NODES 2000000
#define ACD_MAX_WEIGHT 1e18 /* after any rescaling */
