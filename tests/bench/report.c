#include "bench/report.h"

#include "acd/base/text.h"

#include <glib.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { MEASURE_COLUMNS = 58 };

static bool has_missed;

/* Later rows are still worth seeing, so a miss decides only how the program ends. This runs after
 * the handlers of atexit(). */
__attribute__((destructor)) static void fail_after_a_miss(void) {
    if (has_missed) {
        _Exit(EXIT_FAILURE);
    }
}

void bench_heading(const char *title) {
    printf("\n%s\n", title);
    fflush(stdout);
}

ACD_PRINTF(2, 0)
static void print_figure(const char *measure, const char *format, va_list arguments) {
    const int padding = MEASURE_COLUMNS - (int)acd_text_width(measure);
    printf("  %s%*s ", measure, padding > 0 ? padding : 0, "");
    vprintf(format, arguments);
}

void bench_row(const char *measure, const char *target, bool reached, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_figure(measure, format, arguments);
    va_end(arguments);
    printf("   [target %s: %s]\n", target, reached ? "reached" : "MISSED");
    fflush(stdout);
    has_missed |= !reached;
}

void bench_figure(const char *measure, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_figure(measure, format, arguments);
    va_end(arguments);
    putchar('\n');
    fflush(stdout);
}

void bench_require(bool succeeded, const acd_error *error) {
    if (!succeeded) {
        fprintf(stderr, "bench: %s\n", error->message);
        exit(EXIT_FAILURE);
    }
}

acd_short_text acd_seconds_text(double seconds) {
    acd_short_text out;
    if (seconds < 0.9995) {
        g_snprintf(out.text, sizeof out.text, "%.*f ms", seconds < 0.00995, seconds * 1000);
    } else {
        g_snprintf(out.text, sizeof out.text, "%.1f s", seconds);
    }
    return out;
}
