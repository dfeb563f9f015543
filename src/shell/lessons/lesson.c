/* Finding and parsing lessons. */
#include "acd/shell/lesson.h"

#include "acd/base/embedded.h"
#include "acd/base/memory.h"
#include "acd/shell/words.h"

#include <errno.h>

#define BUNDLED_FOLDER "docs/lessons/"
#define MOST_BYTES (1 << 20)

static void clear_line(void *element) {
    free(((acd_lesson_line *)element)->text);
}

static void clear_step(void *element) {
    acd_lesson_step *step = element;
    clear_line(&step->heading);
    g_array_unref(step->commands);
    g_array_unref(step->sentences);
    g_array_unref(step->claims);
}

static void clear_lesson(void *object) {
    acd_lesson *lesson = object;
    free(lesson->name);
    free(lesson->title);
    free(lesson->source);
    g_array_unref(lesson->steps);
}

static GArray *lines_new(void) {
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(acd_lesson_line));
    g_array_set_clear_func(lines, clear_line);
    return lines;
}

static acd_lesson_line line_of(const char *text, size_t number) {
    return (acd_lesson_line){g_strstrip(g_strdup(text)), number};
}

static bool take_line(acd_lesson *lesson, const char *text, size_t number, acd_error *error) {
    if (g_str_has_prefix(text, "## ")) {
        const acd_lesson_step step = {line_of(text + 2, number), lines_new(), lines_new(),
                                      lines_new()};
        g_array_append_val(lesson->steps, step);
        return true;
    }
    const bool marked = text[0] == '#' && (text[1] == '>' || text[1] == '?');
    if (!text[0] || (text[0] == '#' && !marked)) {
        if (number == 1 && text[0]) {
            lesson->title = line_of(text + 1, number).text;
        }
        return true;
    }
    if (lesson->steps->len == 0) {
        return acd_fail(error, "this belongs to no step; begin one with a line \"## Heading\"");
    }
    if (!marked) {
        g_autoptr(GPtrArray) statements = acd_split_line(text, error);
        if (!statements) {
            return false;
        }
    }
    const acd_lesson_step *step =
        &g_array_index(lesson->steps, acd_lesson_step, lesson->steps->len - 1);
    const acd_lesson_line line = line_of(marked ? text + 2 : text, number);
    g_array_append_val(!marked          ? step->commands
                       : text[1] == '>' ? step->sentences
                                        : step->claims,
                       line);
    return true;
}

/* An error starts with the name and the line. */
static acd_lesson *parse_lesson(const char *name, const char *source, acd_error *error) {
    ACD_HELD acd_lesson *lesson = ACD_SHARED(acd_lesson, clear_lesson);
    lesson->name = g_strdup(name);
    lesson->source = g_strdup(source);
    lesson->steps = g_array_new(FALSE, FALSE, sizeof(acd_lesson_step));
    g_array_set_clear_func(lesson->steps, clear_step);
    const char *const byte_order_mark = "\xef\xbb\xbf";
    source += g_str_has_prefix(source, byte_order_mark) ? strlen(byte_order_mark) : 0;
    g_auto(GStrv) lines = g_strsplit(source, "\n", 0);
    for (size_t i = 0; lines[i]; i++) {
        const bool taken = g_utf8_validate(lines[i], -1, NULL)
                               ? take_line(lesson, g_strstrip(lines[i]), i + 1, error)
                               : acd_fail(error, "this is not UTF-8; save the file as UTF-8");
        if (!taken) {
            acd_fail_at(error, "%s:%zu", name, i + 1);
            return NULL;
        }
    }
    if (lesson->steps->len == 0) {
        acd_fail(error, "%s has no step; begin each with a line \"## Heading\"", name);
        return NULL;
    }
    if (!lesson->title) {
        lesson->title = g_path_get_basename(name);
    }
    return acd_retain(lesson);
}

GPtrArray *acd_bundled_lessons(void) {
    GPtrArray *lessons = g_ptr_array_new_with_free_func((GDestroyNotify)acd_release);
    for (const acd_embedded_file *file = acd_embedded_files; file->path; file++) {
        if (!g_str_has_prefix(file->path, BUNDLED_FOLDER)) {
            continue;
        }
        /* A file is NUMBER-NAME.acd, so that they sort in teaching order. */
        const char *start = file->path + strlen(BUNDLED_FOLDER);
        start += strspn(start, "0123456789-");
        g_autofree char *name = g_strndup(start, strcspn(start, "."));
        acd_error error;
        acd_lesson *lesson = parse_lesson(name, file->bytes, &error);
        if (lesson) {
            g_ptr_array_add(lessons, lesson);
        }
    }
    return lessons;
}

static acd_lesson *read_lesson(const char *path, FILE *file, acd_error *error) {
    g_autofree char *source = ACD_NEW(char, MOST_BYTES + 2);
    const size_t size = fread(source, 1, MOST_BYTES + 1, file);
    if (ferror(file)) {
        acd_fail(error, "cannot read %s: %s", path, g_strerror(errno));
    } else if (strlen(source) < size) {
        acd_fail(error, "%s is not UTF-8 text, so it is no lesson", path);
    } else if (size > MOST_BYTES) {
        acd_fail(error, "%s is over %s, too long for a lesson", path,
                 acd_bytes_text(MOST_BYTES).text);
    } else {
        return parse_lesson(path, source, error);
    }
    return NULL;
}

acd_lesson *acd_lesson_open(const char *typed, acd_error *error) {
    g_autoptr(GPtrArray) bundled = acd_bundled_lessons();
    acd_suggestion suggestion = {.typed = typed};
    for (guint i = 0; i < bundled->len; i++) {
        const acd_lesson *lesson = bundled->pdata[i];
        if (!strcmp(typed, lesson->name) || !strcmp(typed, acd_count_text(i + 1).text)) {
            return acd_retain(lesson);
        }
        acd_suggestion_offer(&suggestion, lesson->name);
    }
    FILE *file = fopen(typed, "re");
    if (file) {
        acd_lesson *lesson = read_lesson(typed, file, error);
        fclose(file);
        return lesson;
    }
    if (errno != ENOENT) {
        acd_fail(error, "cannot read %s: %s", typed, g_strerror(errno));
    } else if (suggestion.best) {
        acd_fail(error, "there is no lesson \"%s\"; did you mean %s?", typed, suggestion.best);
    } else {
        acd_fail(error, "there is no lesson or file \"%s\"; `tour` lists the lessons", typed);
    }
    return NULL;
}
