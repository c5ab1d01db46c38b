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

# A true bound and a false one, with no expectations of their own.
pair() {
    toss ok.phl 2
    toss bad.phl 1.5
}

table() {
    printf %b "$1" >expected.tsv
}

test_a_table_may_have_any_separator() {
    pair
    local gap
    for gap in ',' ';' '    ' ' | ' ' \t'; do
        table "Our suite\n\nFile${gap}Verdict\n# a comment\nok.phl${gap}VERIFIED\n\"bad.phl\"${gap}verified\n"
        bench 1 --json .
        json '[.files[].outcome] == ["wrong", "right"] and (.files[0].reason | test("got refuted"))'
    done
    table 'ok.phl verified\nbad.phl refuted memory\n,,\n'
    bench 1 .
    says 'no memory diagnostic'
}

test_a_table_may_be_in_utf16() {
    pair
    { printf '\xff\xfe' && printf 'ok.phl\tverified\r\nbad.phl\trefuted\r\n' | iconv -t UTF-16LE; } >expected.tsv
    bench 0 .
    says '2 right'
    printf 'bad.phl\tverified\n' | iconv -t UTF-16LE >expected.tsv
    bench 2 .
    says 'byte-order mark' err
}

test_a_row_that_names_no_file_is_wrong() {
    pair
    table 'ok.phl\tverified\nbda.phl\terror\ngone\trejected\n'
    bench 1 .
    says './bda.phl: ./expected.tsv:2 names it, but there is no such file; did you mean `bad.phl`?'
    says './gone: ./expected.tsv:3 names it'
    bench 1 bad.phl
    says bda.phl
    bench 0 ok.phl # as on a machine that is sent one file and the table
}

test_a_row_may_name_a_file_in_a_folder_below() {
    mkdir deeper
    toss a.phl 2
    toss deeper/a.phl 1
    toss other.txt 2
    table 'a.phl\tverified\ndeeper/a.phl\trefuted\nother.txt\tverified\n'
    bench 0 .
    says '3 right'
}

test_a_slip_in_a_row_is_wrong() {
    pair
    local rows
    for rows in 'ok.phl\tverifed' ok.phl 'ok.phl\t\tverified' 'ok.phl\trefuted\nok.phl\tverified'; do
        table "$rows\nbad.phl\trefuted\nbad.phl\trefuted\n"
        bench 1 --json .
        json '[.files[].outcome] == ["right", "wrong"] and (.files[1].reason | test("expected.tsv:1"))'
    done
}

test_a_table_that_checks_nothing_is_refused() {
    pair
    local text
    for text in '' 'file\tverdict\n' 'ok.phl\tverified\n\tverified\tnote\n'; do
        table "$text"
        bench 2 .
        says expected.tsv err
    done
    table 'bad.phl,verified\n'
    mv expected.tsv Expected.csv
    bench 2 .
    says 'rename it to expected.tsv' err
    ln -s nowhere expected.tsv
    bench 2 .
    says "cannot read './expected.tsv'" err
}

test_a_comment_that_is_nearly_an_expectation_counts() {
    local comment
    for comment in '// Expected: verified' '// expect verified' '/* expect: verified */' '// expect : verified'; do
        toss bad.phl 1.5
        printf '// expected: 2 flips\n%s\n' "$comment" >>bad.phl
        bench 1 bad.phl
        says 'expected verified, got refuted'
    done
    toss twice.phl 2 verified
    echo '// expect: refuted' >>twice.phl
    bench 1 twice.phl
    says 'line 4 and line 5 expect different things'
    bench 2 <(cat bad.phl)
    says 'is a pipe' err
}

test_names_that_are_not_utf8_stay_apart() {
    mkdir suite
    toss $'suite/caf\xe8.phl' 2
    toss $'suite/caf\xe9.phl' 1
    printf 'caf\xe8.phl\tverified\ncaf\xe9.phl\trefuted\n' >suite/expected.tsv
    bench 0 --json suite
    json '[.files[] | .path_bytes, .outcome] == ["suite/caf%E8.phl", "right", "suite/caf%E9.phl", "right"]'
    mv out saved.json
    bench 0 --merge --baseline saved.json saved.json saved.json
    says 'suite/caf\xe9.phl  refuted'
    says 'on 2 files'
    says '0 verdicts changed'
    jq 'del(.files[1], .files[0].path_bytes)' saved.json >lossy.json
    bench 0 --baseline lossy.json $'suite/caf\xe8.phl'
    says 'on 1 file'
    bench 0 --baseline lossy.json suite
    says 'none of these files is in the baseline'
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
    jq '.files[0].outcome = "Right"' old.json >outcome.json
    jq '.files[0].runs[0].solve_seconds = "n/a"' old.json >time.json
    touch empty.json
    local report
    for report in later short cut other outcome time empty missing; do
        exits 2 bench --merge old.json "$report.json"
        says "'$report.json'" err
    done
    exits 2 bench --merge --baseline . old.json
    says 'it is a folder' err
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
