/* Packed files, archives and Excel workbooks. */
#include "reading.h"
#include "support/commands.h"

#include <archive.h>
#include <archive_entry.h>
#include <criterion/criterion.h>
#include <unistd.h>

#define PLAIN "ash-elm | elm-oak"
#define EDGES "from,to\noak,elm\nelm,ash\n"

/* `files` has a name, its text, the next name and so on, and ends with NULL. */
static void pack(const char *path, const char *format, const char *filter,
                 const char *const *files) {
    struct archive *writer = archive_write_new();
    cr_assert_eq(archive_write_set_format_by_name(writer, format), ARCHIVE_OK);
    cr_assert(!filter || archive_write_add_filter_by_name(writer, filter) == ARCHIVE_OK);
    cr_assert_eq(archive_write_open_filename(writer, path), ARCHIVE_OK);
    for (; *files; files += 2) {
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, files[0]);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, (la_int64_t)strlen(files[1]));
        archive_write_header(writer, entry);
        archive_write_data(writer, files[1], strlen(files[1]));
        archive_entry_free(entry);
    }
    cr_assert_eq(archive_write_free(writer), ARCHIVE_OK);
}
#define PACK(path, format, filter, ...)                                                            \
    pack(path, format, filter, (const char *const[]){__VA_ARGS__, NULL})

static void check_loads(acd_shell *shell, const char *line, const char *expected) {
    run_ok(shell, line);
    g_autofree char *found = graph_text(acd_shell_workspace(shell)->graph);
    cr_assert_str_eq(found, expected, "%s: %s", line, found);
}

Test(archives, each_packing_is_read_and_a_damaged_end_is_refused, .init = enter_scratch_folder) {
    static const char *const filters[] = {"gzip", "bzip2", "xz", "zstd"};
    g_autoptr(acd_shell) shell = shell_after("");
    for (size_t i = 0; i < G_N_ELEMENTS(filters); i++) {
        PACK("a", "raw", filters[i], "a", EDGES);
        PACK("b", "raw", filters[i], "b", "ash,yew\n");
        PACK("tarred", "ustar", filters[i], "trees/README", "Trees", "trees/out.trees", EDGES);
        g_auto(program_run) made = run_program(
            "cat a b >joined; head -c -6 a >cut; (cat a; printf X; tail -c +2 b) >spoilt");
        cr_assert_eq(made.status, 0);
        check_loads(shell, "load a", PLAIN);
        check_loads(shell, "load tarred", PLAIN);
        check_loads(shell, "load joined", "ash-elm | ash-yew | elm-oak");
        run_refused(shell, "load cut", "cut short");
        run_refused(shell, "load spoilt", "damaged");
    }
}

Test(archives, the_edges_and_the_nodes_are_found_or_asked_for, .init = enter_scratch_folder) {
    PACK("both.zip", "zip", NULL, "nodes.csv", "# index, name\n0,oak\n1,elm\n2,ash\n",
         "__MACOSX/._edges.csv", "?", "edges.csv", "# source, target\n0,1\n1,2\n");
    PACK("two.zip", "zip", NULL, "d/2020.csv", EDGES, "d/2021.csv",
         "from,to\nfir,yew\nfir,box,?\n");
    PACK("other.7z", "7zip", NULL, "edges.csv", EDGES, "nodes.csv", "name\nfir\n");
    g_autoptr(acd_shell) shell = shell_after("");
    check_loads(shell, "load both.zip", PLAIN);
    check_loads(shell, "load other.7z", PLAIN);
    run_refused(shell, "load two.zip", "--sheet NAME");
    check_loads(shell, "load two.zip --sheet 2020.csv", PLAIN);
    run_refused(shell, "load two.zip --sheet 2", "d/2021.csv: line 3");
    run_refused(shell, "load two.zip --sheet 1999", "there are d/2020.csv");
    run_refused(shell, "load karate --sheet 1", "only to a workbook");
}

Test(archives, what_grows_too_much_is_refused, .init = enter_scratch_folder) {
    g_autofree char *lines = g_strnfill(35000000, '\n');
    PACK("bomb.zip", "zip", NULL, "a.txt", lines, "b.txt", lines);
    g_autoptr(acd_shell) shell = shell_after("");
    run_refused(shell, "load bomb.zip", "times its size");
}

#define TEXT(at, text) "<c r='" at "' t='inlineStr'><is><t>" text "</t></is></c>"
#define SHARED(at, index) "<c r='" at "' t='s'><v>" #index "</v></c>"
#define NUMBER(at, style, value) "<c r='" at "' s='" #style "'><f>1+1</f><v>" #value "</v></c>"
#define ROW(number, cells) "<row r='" #number "'>" cells "</row>"
#define SHEET(rows) "<worksheet><sheetData>" rows "</sheetData></worksheet>"

static void write_workbook(const char *first_name, const char *first, const char *second_name,
                           const char *second) {
    g_autofree char *index =
        g_strdup_printf("<workbook xmlns:r='r'><sheets><sheet name='%s' r:id='a'/><sheet name='%s' "
                        "r:id='b'/></sheets></workbook>",
                        first_name, second_name);
    PACK("book.xlsx", "zip", NULL, "xl/workbook.xml", index, "xl/_rels/workbook.xml.rels",
         "<Relationships><Relationship Id='a' Target='one.xml'/><Relationship Id='b' "
         "Target='/xl/two.xml'/></Relationships>",
         "xl/styles.xml",
         "<styleSheet><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf "
         "numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>",
         "xl/sharedStrings.xml",
         "<sst><si><t>oak</t><rPh><t>OAK</t></rPh></si><si><r><t>e</t></r><r><t>lm</t></r></"
         "si><si><t>#ash, \"old\"</t></si></sst>",
         "xl/one.xml", first, "xl/two.xml", second);
}

Test(archives, a_workbook_is_read_sheet_by_sheet, .init = enter_scratch_folder) {
    write_workbook(
        "Spring",
        SHEET(ROW(2, TEXT("B2", "from") TEXT("C2", "to") TEXT("D2", "seen") TEXT("E2", "roots"))
                  ROW(3, SHARED("B3", 0) SHARED("C3", 1) NUMBER("D3", 1, 45292)
                             NUMBER("E3", 0, 0.10000000000000001))
                      ROW(5, SHARED("B5", 2) SHARED("C5", 1) NUMBER("D5", 1, 45293)
                                 NUMBER("E5", 0, 3))),
        "Fall", SHEET(ROW(7, SHARED("A7", 0) SHARED("B7", 1) NUMBER("C7", 0, -1))));
    g_autoptr(acd_shell) shell = shell_after("");
    check_loads(shell, "load book.xlsx", "#ash, \"old\"-elm:3 | elm-oak:0.1");
    const acd_graph *graph = acd_shell_workspace(shell)->graph;
    cr_assert_str_eq(acd_link_value(graph, acd_edge_attribute(graph, "seen"), 0), "2024-01-01");
    run_refused(shell, "load book.xlsx --sheet fall", "Fall: row 7");
    check_loads(shell, "load book.xlsx --sheet 2 --negative absolute", "elm-oak");
}

Test(archives, nodexl_has_captions_and_a_sheet_of_nodes, .init = enter_scratch_folder) {
    write_workbook(
        "Vertices",
        SHEET(ROW(1, TEXT("B1", "Other Columns")) ROW(2, TEXT("A2", "Vertex") TEXT("B2", "group"))
                  ROW(3, SHARED("A3", 0) TEXT("B3", "a")) ROW(4, SHARED("A4", 1) TEXT("B4", "b"))),
        "Edges",
        SHEET(ROW(1, TEXT("C1", "Visual Properties") TEXT("D1", "Do Not Edit")) ROW(
            2, TEXT("A2", "Vertex 1") TEXT("B2", "Vertex 2") TEXT("C2", "Color") TEXT("D2", "ID")
                   TEXT("E2", "Edge Weight"))
                  ROW(3, SHARED("A3", 0) SHARED("B3", 1) NUMBER("D3", 0, 3) NUMBER("E3", 0, 5))));
    g_autoptr(acd_shell) shell = shell_after("");
    check_loads(shell, "load book.xlsx", "elm-oak:5");
    cr_assert_eq(number_after(shell, "info", "groups"), 2);
    cr_assert_eq(number_after(shell, "truth --file book.xlsx; info", "groups"), 2);
}
