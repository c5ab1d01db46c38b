#!/usr/bin/env bash
# purse bench
# shellcheck disable=SC2016 # a $ in a program is its potential
source "$(dirname "$0")/harness.bash"

bench() {
    exits "$1" bench "${PATIENT[@]}" "${@:2}"
}

suite() {
    mkdir suite
    toss suite/good.phl 2 verified
    toss suite/low.phl 1 'refuted bound'
    toss suite/trap.phl 1.5 rejected
}

test_a_suite_gets_a_table() {
    suite
    bench 0 suite
    grep -qE '^file +verdict +outcome +obligations +parse ms +generate ms +solve ms +total ms +peak MiB$' out
    grep -qE '^suite/good.phl +verified +right( +[0-9.]+){6}$' out
    says '3 right, 0 wrong, 0 undecided'
    [[ ! -s err ]] || fail "a progress bar off a terminal"
}

test_each_unmet_expectation_is_wrong() {
    toss verdict.phl 1 verified
    toss code.phl 1 'refuted memory'
    toss line.phl 1 'refuted bound // here'
    toss trap.phl 2 rejected
    toss syntax.phl '(' rejected
    toss typo.phl 2 verifed
    toss options.phl 2 verified
    echo '// options: --bogus' >>options.phl
    bench 1 --json . missing.phl
    json '.files | length == 8 and all(.outcome == "wrong" and .reason)'
}

test_a_marked_line_and_options_count() {
    toss f.phl '2 // here' 'refuted bound'
    echo '// options: --cost "tick = 3"' >>f.phl
    { printf '\xff\xfe' && sed 's/$/\r/' f.phl | iconv -t UTF-16LE; } >saved.phl
    bench 0 f.phl saved.phl
    says '2 right'
}

test_a_table_beside_the_files_gives_verdicts() {
    toss a.phl 2
    toss b.phl 2
    toss c.phl 2
    printf '\xef\xbb\xbffile\tnote\tverdict\r\na.phl\t\tverified\r\n"b.phl"\tx\trefuted\r\n' >expected.tsv
    bench 1 --json .
    json '[.files[].outcome] == ["right", "wrong", "unchecked"]'
}

test_an_unknown_is_undecided() {
    toss good.phl 2 verified
    exits 3 bench --timeout 0.000001 good.phl
    says '0 right, 0 wrong, 1 undecided'
}

test_repeats_give_a_median_and_a_spread() {
    toss good.phl 2 verified
    bench 0 --repeat 3 --json good.phl
    json '.files[0] | ([.runs[].seconds] | sort) as $times | ($times | length) == 3 and .seconds == $times[1]
          and (.spread_seconds - ($times[2] - $times[0]) | fabs) < 1e-5 and .peak_bytes > 0'
    bench 0 --repeat 2 good.phl
    says 'median ms  spread ms'
}

test_csv_cells_stay_text() {
    toss '=1+1,"x".phl' 2 verified
    bench 0 --csv '=1+1,"x".phl'
    says 'path,verdict,expected,outcome,obligations,'
    says "\"'=1+1,\"\"x\"\".phl\",\"verified\",\"verified\",\"right\","
}

# Reports of format 1 must stay readable.
old_report() {
    cat >old.json <<'END'
{"version": 1, "kind": "bench", "purse": "0.1.0", "files": [
  {"path": "elsewhere/good.phl", "verdict": "unknown", "expected": "verified", "outcome": "undecided",
   "obligations": 2, "runs": [{"seconds": 4}, {"seconds": 6}]},
  {"path": "suite/low.phl", "verdict": "refuted", "outcome": "right", "runs": [{"seconds": 2}]}]}
END
}

test_a_baseline_is_compared() {
    suite
    old_report
    bench 0 --baseline old.json suite
    grep -qE '^suite/good.phl .* 5000.0 +[0-9.]+ +was unknown$' out
    grep -qE '^suite/trap.phl .* new$' out
    says 'on 2 files'
    says '1 verdict changed'
}

test_the_plot_has_a_point_for_each_decided_file() {
    suite
    old_report
    bench 0 --baseline old.json --plot cactus.svg suite
    says 'this run: 3 of 3 decided' cactus.svg
    says 'baseline: 1 of 2 decided' cactus.svg
    (($(grep -c '<circle' cactus.svg) == 4))
    bench 2 --plot nowhere/cactus.svg suite
}

test_merging_pools_the_runs_and_keeps_the_worst_outcome() {
    old_report
    jq '.files[1] += {verdict: "verified", outcome: "wrong"}' old.json >other.json
    exits 3 bench --merge old.json
    exits 1 bench --merge --json old.json - <other.json
    json '.files[1] | .outcome == "wrong" and .verdict == "verified" and (.runs | length) == 2'
}

test_what_is_no_report_is_refused() {
    old_report
    jq '.version = 2' old.json >later.json
    jq 'del(.files[0].runs)' old.json >short.json
    head -c 100 old.json >cut.json
    echo '{"version": 1, "files": []}' >other.json
    touch empty.json
    local report
    for report in later short cut other empty missing; do
        exits 2 bench --merge old.json "$report.json"
        says "'$report.json'" err
    done
}

test_a_suite_spreads_over_gnu_parallel() {
    needs_program parallel
    suite
    find suite -name '*.phl' | HOME=$PWD parallel --will-cite --sshlogin 2/: \
        "$PURSE" bench "${PATIENT[@]}" --json -j 1 {} >parts.json
    exits 0 bench --merge --json parts.json
    json '[.files[].path] == ["suite/good.phl", "suite/low.phl", "suite/trap.phl"] and all(.files[]; .outcome == "right")'
}

test_a_terminal_gets_a_progress_bar() {
    needs_program script
    suite
    TERM=xterm script --quiet --return --command "'$PURSE' bench ${PATIENT[*]} suite" /dev/null >out
    grep -qE '\[[# ]{30}\] [0-3]/3 files' out
}

run_tests
