/* libFuzzer's entry point. ACD_FUZZ_PARSER names the parser that it tries. */
#include "acd/base/memory.h"
#include "acd/io/export_graph.h"
#include "acd/io/node_table.h"
#include "acd/io/workspace_file.h"
#include "acd/shell/arguments.h"
#include "acd/shell/flags.h"
#include "support/bytes.h"

#include <archive.h>
#include <archive_entry.h>
#include <math.h>
#include <string.h>
#include <zlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition) require(condition, #condition)
static void require(bool holds, const char *condition) {
    if (!holds) {
        fprintf(stderr, "broken: %s\n", condition);
        abort();
    }
}

static FILE *nowhere(void) {
    static FILE *file;
    return file ? file : (file = fopen("/dev/null", "we"));
}

/* A file may declare two million nodes, and naming them would take nearly all of the time. */
static bool declares_many(const char *bytes, size_t size) {
    size_t digits = 0;
    for (size_t i = 0; i <= size; i++) {
        const bool digit = i < size && g_ascii_isdigit(bytes[i]);
        if (!digit && digits >= 5 && digits <= 7) {
            return true;
        }
        digits = digit ? digits + (digits > 0 || bytes[i] != '0') : 0;
    }
    return false;
}

/* The last byte picks the options; a file that ends in a line feed gets none. */
static unsigned option_bits(const char *bytes, size_t size) {
    return size ? (unsigned char)bytes[size - 1] ^ '\n' : 0;
}

static void check_graph(const acd_graph *graph) {
    REQUIRE(graph->link_count > 0 && isfinite(graph->total_weight) && graph->total_weight > 0);
    for (const acd_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        REQUIRE(link->low < link->high && link->high < graph->node_count);
        REQUIRE(link->forward >= 0 && link->backward >= 0 && link->forward + link->backward > 0);
        REQUIRE(graph->directed || link->forward == link->backward);
    }
    for (uint32_t node = 0; node < graph->node_count; node++) {
        REQUIRE(g_utf8_validate(acd_node_name(graph->nodes, node), -1, NULL));
    }
}

static void try_graph(const char *format, const char *bytes, size_t size) {
    const unsigned bits = option_bits(bytes, size);
    const bool any = strcmp(format, "any") == 0;
    const acd_read_options options = {.format = any ? NULL : format,
                                      .direction = bits % 3,
                                      .unweighted = bits % 5 == 1,
                                      .weight_column = bits % 5 == 2 ? "2" : NULL,
                                      .source_column = any && bits % 7 == 1 ? "3" : NULL,
                                      .two_mode = bits % 17 == 1,
                                      .negative = bits % 19 < 3 ? bits % 19 : 0,
                                      .min_weight = bits % 23 == 1 ? 2 : 0,
                                      .where = bits % 29 == 1 ? "3=1" : NULL,
                                      .without_igraph = bits % 31 == 1,
                                      .rescale = bits % 11 < 3 ? bits % 11 : 0,
                                      .dialect.header = any && bits % 13 < 3 ? bits % 13 : 0};
    acd_error error = {0};
    if (declares_many(bytes, size) && strstr("any pajek dl mtx dimacs metis", format)) {
        return;
    }
    ACD_HELD const acd_loaded *loaded =
        read_graph_bytes(bytes, size - (bits != 0), &options, &error);
    REQUIRE(loaded || *error.message);
    if (loaded) {
        check_graph(loaded->graph);
    }
}

static void add_file(struct archive *writer, const char *name, const char *bytes, size_t size) {
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, name);
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, (la_int64_t)size);
    archive_write_header(writer, entry);
    archive_write_data(writer, bytes, size);
    archive_entry_free(entry);
}

/* The input stands for every part of a workbook, since no mutation would get past a zip's checksum.
 */
static void try_workbook(const char *bytes, size_t size) {
    static const char *const parts[] = {"xl/workbook.xml", "xl/_rels/workbook.xml.rels",
                                        "xl/styles.xml", "xl/sharedStrings.xml", "xl/sheet.xml"};
    const size_t room = G_N_ELEMENTS(parts) * (size + 2048) + 20480;
    g_autofree char *packed = ACD_NEW(char, room);
    size_t used = 0;
    struct archive *writer = archive_write_new();
    archive_write_set_format_ustar(writer);
    archive_write_open_memory(writer, packed, room, &used);
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        add_file(writer, parts[i], bytes, size);
    }
    archive_write_free(writer);
    acd_error error = {0};
    ACD_HELD const acd_loaded *loaded =
        read_graph_bytes(packed, used, &(acd_read_options){0}, &error);
    REQUIRE(loaded || *error.message);
    if (loaded) {
        check_graph(loaded->graph);
    }
}

static void try_node_table(const char *bytes, size_t size) {
    const unsigned bits = option_bits(bytes, size);
    ACD_HELD acd_nodes *nodes = acd_nodes_numbered(4);
    acd_nodes_rename(nodes, 3, "1");
    acd_nodes_set(nodes, 1, "id", "oak");
    const acd_node_table_options options = {.group_column = bits % 5 == 1 ? "2" : NULL,
                                            .node_column = bits % 7 == 1 ? "name" : NULL,
                                            .dialect.header = bits % 3};
    acd_error error = {0};
    ACD_HELD const acd_node_table *table =
        read_node_table_bytes(bytes, size, nodes, &options, &error);
    REQUIRE(table ? table->groups->count > 0 && table->matched <= nodes->count : *error.message);
}

/* With the checksum mended, or no mutation would get past it. */
static void try_workspace(const char *bytes, size_t size) {
    const size_t last_line = strlen("end 12345678\n");
    g_autofree char *mended = ACD_NEW(char, size + 1);
    memcpy(mended, bytes, size);
    if (size > last_line && mended[size - 1] == '\n') {
        g_snprintf(mended + size - last_line, last_line + 1, "end %08lx\n",
                   crc32_z(0, (const Bytef *)mended, size - last_line));
    }
    acd_error error = {0};
    ACD_HELD const acd_workspace *workspace = acd_open_workspace_bytes(mended, size, NULL, &error);
    REQUIRE(workspace || *error.message);
    if (workspace) {
        check_graph(workspace->graph);
        g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
        acd_write_graph(nowhere(), workspace, size % (ACD_AS_TSV + 1), size % 3 == 0, warnings,
                        NULL);
    }
}

/* Parses only: no command is run. */
static void try_commands(const char *bytes, size_t size) {
    g_autofree char *line = g_strndup(size ? bytes : "", size);
    acd_error error;
    g_autoptr(GPtrArray) unfinished = acd_split_line(line, NULL);
    g_autoptr(GPtrArray) statements = acd_split_line(line, &error);
    REQUIRE(unfinished);
    for (guint i = 0; statements && i < statements->len; i++) {
        const GArray *words = statements->pdata[i];
        const acd_command *command =
            acd_command_find(g_array_index(words, acd_word, 0).text, &error);
        acd_release(command ? acd_arguments_parse(command, words, &error) : NULL);
    }
    g_autofree char *quoted = acd_quote_word(line);
    g_autoptr(GPtrArray) again = acd_split_line(quoted, &error);
    REQUIRE(again && again->len == 1);
    REQUIRE(strcmp(g_array_index((GArray *)again->pdata[0], acd_word, 0).text, line) == 0);

    g_auto(GStrv) arguments = g_strsplit(line, " ", -1);
    acd_release(acd_invocation_parse((const char *const *)arguments, &error));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *parser = g_getenv("ACD_FUZZ_PARSER");
    const char *bytes = (const char *)data;
    if (g_strcmp0(parser, "nodes") == 0) {
        try_node_table(bytes, size);
    } else if (g_strcmp0(parser, "xlsx") == 0) {
        try_workbook(bytes, size);
    } else if (g_strcmp0(parser, "workspace") == 0) {
        try_workspace(bytes, size);
    } else if (g_strcmp0(parser, "commands") == 0) {
        try_commands(bytes, size);
    } else {
        try_graph(parser ? parser : "any", bytes, size);
    }
    return 0;
}
