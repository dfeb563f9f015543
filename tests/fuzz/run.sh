#!/bin/bash
# Fuzzes one parser, and prints how much work that was. What it learns, its log and any input that
# broke it stay in FOLDER/PARSER.
#   run.sh PROGRAM FOLDER PARSER SECONDS
set -eu
program=$1 parser=$3 seconds=$4
folder=$2/$parser
mkdir -p "$folder/corpus"
seeds=(tests/io/fixtures tests/fuzz/seeds)
longest=2048
case $parser in
commands) seeds=(docs/lessons) longest=256 ;;
workspace) longest=16384 ;;
esac
[ -d "${seeds[0]}" ] || seeds=()

export ACD_FUZZ_PARSER=$parser G_SLICE=always-malloc OMP_NUM_THREADS=1
export LSAN_OPTIONS="suppressions=$PWD/tests/support/leaks.supp:print_suppressions=0"
TIMEFORMAT='%0U'
if ! cpu=$({ time "$program" -max_total_time="$seconds" -max_len=$longest -timeout=60 \
    -dict=tests/fuzz/words.dict -print_final_stats=1 -artifact_prefix="$folder/" \
    "$folder/corpus" "${seeds[@]}" >"$folder/log" 2>&1; } 2>&1); then
    tail -n 60 "$folder/log" >&2
    echo "fuzz $parser: a fault; see $folder/log" >&2
    exit 1
fi
runs=$(sed -n 's/^stat::number_of_executed_units: *//p' "$folder/log")
echo "fuzz $parser: no fault in $runs inputs, $cpu s of CPU time"
