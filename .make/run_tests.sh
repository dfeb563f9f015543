#!/bin/sh
# Runs Criterion programs. A sanitizer report from any process they start fails the run:
# Criterion itself overlooks leaks, which are found after a test has passed.
#   run_tests.sh PROGRAM...        TEST_FLAGS is passed to each
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/reports" "$scratch/tmp"
export TMPDIR="$scratch/tmp" XDG_STATE_HOME="$scratch/state" LC_ALL=C.UTF-8
# Freed memory is watched for the next 64 MB. Watching more costs time in fresh pages.
export ASAN_OPTIONS="log_path=$scratch/reports/asan:quarantine_size_mb=64" UBSAN_OPTIONS=print_stacktrace=1
export LSAN_OPTIONS="suppressions=$PWD/tests/support/leaks.supp:print_suppressions=0"
# Tests run side by side, so idle threads must sleep and not spin.
export G_SLICE=always-malloc OMP_WAIT_POLICY=passive

status=0
if [ $# -eq 1 ]; then
    eval "\"\$1\" ${TEST_FLAGS:-}" || status=1
else
    # Two at a time, so that no core rests while tests wait for a terminal or one long test ends.
    # Each prints when it is done. A status of 255 would stop xargs, so any failure becomes 1.
    # shellcheck disable=SC2016
    printf '%s\0' "$@" | xargs -0 -n 1 -P 2 sh -c '
        log=$0/$(basename "$1").log
        echo "== $1" >"$log"
        eval "\"\$1\" ${TEST_FLAGS:-}" >>"$log" 2>&1 && status=0 || status=1
        cat "$log"
        exit $status' "$scratch" || status=1
fi
for report in "$scratch"/reports/*; do
    [ -s "$report" ] || continue
    cat "$report" >&2
    status=1
done
exit $status
