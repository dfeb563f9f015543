#include "line_editor.h"

#include "acd/base/memory.h"
#include "acd/shell/state_files.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

enum { HISTORY_LINES = 2000 };

static acd_completer completing;

/* Keeps other running copies of the program out of the history until it is closed. Without a
 * folder to write in, the history lasts for this run alone. */
static int lock_history(const char *path) {
    g_autofree char *folder = g_path_get_dirname(path);
    g_mkdir_with_parents(folder, 0700);
    const int lock = open(folder, O_RDONLY | O_CLOEXEC);
    if (lock >= 0) {
        flock(lock, LOCK_EX);
    }
    return lock;
}

static void read_past_lines(void) {
    g_autofree char *path = acd_state_path("history");
    const int lock = lock_history(path);
    if (lock >= 0) {
        read_history(path);
        if (history_length > 2 * HISTORY_LINES) {
            history_truncate_file(path, HISTORY_LINES);
        }
        close(lock);
    }
    using_history();
}

static void remember_line(const char *line) {
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (line[strspn(line, " \t")] == '\0' || (last && strcmp(last->line, line) == 0)) {
        return;
    }
    add_history(line);
    g_autofree char *path = acd_state_path("history");
    const int lock = lock_history(path);
    if (lock >= 0) {
        const int file = open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600);
        if (file >= 0) {
            dprintf(file, "%s\n", line);
            close(file);
        }
        close(lock);
    }
}

void acd_line_editor_remember(const char *text) {
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line; line++) {
        remember_line(*line);
    }
    using_history();
}

static int complete_word(int count, int key) {
    (void)count;
    (void)key;
    g_autofree char *typed = g_strndup(rl_line_buffer, (size_t)rl_point);
    const char *line = strrchr(typed, '\n') ? strrchr(typed, '\n') + 1 : typed;
    ACD_HELD const acd_completion *completion =
        acd_complete(line, completing.workspace(completing.context));
    if (completion->replacement) {
        const int start = (int)(line - typed) + (int)completion->start;
        rl_begin_undo_group();
        rl_delete_text(start, rl_point);
        rl_point = start;
        rl_insert_text(completion->replacement);
        rl_end_undo_group();
    }
    if (completion->count > 1) {
        completing.list(completing.context, completion);
    }
    return 0;
}

void acd_line_editor_start(acd_completer completer) {
    completing = completer;
    rl_readline_name = "acd";
    rl_change_environment = 0;
    rl_initialize();
    rl_bind_key_in_map('\t', complete_word, emacs_standard_keymap);
    rl_bind_key_in_map('\t', complete_word, vi_insertion_keymap);
    rl_bind_keyseq("\\e[3~", rl_delete);
    /* Bytes above 127 are text under any locale. */
    rl_variable_bind("input-meta", "on");
    rl_variable_bind("output-meta", "on");
    rl_variable_bind("convert-meta", "off");
    read_past_lines();
}
