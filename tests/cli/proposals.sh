#!/usr/bin/env bash
# All that surrounds the search for what a file leaves out. Here the search only follows a script; see proposals.c.
# shellcheck disable=SC2016 # a $ in a program is its potential
source "$(dirname "$0")/harness.bash"

PURSE=$(dirname "$PURSE")/credulous

propose() {
    PROPOSALS=$(printf '%s\n' "$@")
    export PROPOSALS
}

infer() {
    exits "$1" infer "${PATIENT[@]}" "${@:2}"
}

verdicts_are() {
    json "[.files[0].items[].verdict] | join(\" \") == \"$1\""
}

# bound_toss BOUND
bound_toss() {
    toss toss.phl '?'
    propose "toss|potential|toss|\$$1" 'toss|found'
}

# count FILE BOUND: a loop with no invariant, and the proposals that complete it.
count() {
    printf 'def count n // né 𝑛\n  requires n >= 0 ** $%s\n:= for i in 0..n do tick 1 done\n' "$2" >"$1"
    local hole=
    [[ $2 != '?' ]] || hole='count|potential|count|$n'
    propose "$hole" 'count|invariant|0..n|$(n - i)' 'count|found'
}

counted() {
    printf 'def count n // né 𝑛\n  requires n >= 0 ** $n\n:= for i in 0..n\n     invariant $(n - i)\n   do tick 1 done\n'
}

test_the_report_shows_what_was_inferred() {
    count count.phl '?'
    verify 0 count.phl
    diff - out <<'END'
count.phl: verified (costs tick = 1)
  verified  count (n: int) : unit
    inferred  requires $n
    inferred  invariant $(n - i)  (the loop on line 3)
    on 9 small inputs this is exactly the true cost
END
    verify 0 --json count.phl
    json '.files[0].items[0] | .tightness.exact and .inferred == [
        {clause: "requires", text: "$n", fills_hole: true, line: 2, column: 22, end_line: 2, end_column: 24,
         of: {kind: "function", name: "count", line: 1, column: 5}},
        {clause: "invariant", text: "$(n - i)", fills_hole: false, line: 3, column: 17, end_line: 3, end_column: 17,
         of: {kind: "loop", line: 3, column: 4}}]'
}

test_a_loose_bound_is_measured() {
    bound_toss 3
    verify 0 toss.phl
    says 'on 1 small input this is at most 1.5 times the true cost'
    verify 0 --json toss.phl
    json '.files[0].items[0].tightness | .inputs == 1 and .ratio == 1.5 and (.exact | not)'
}

test_what_verifies_as_written_is_not_searched() {
    echo 'def idle n requires $0 := for i in 0..n do () done' >idle.phl
    propose 'idle|invariant|0..n|true' 'idle|found'
    verify 0 --json idle.phl
    json '.files[0] | .diagnostics == [] and .items[0].inferred == []'
}

test_no_infer_checks_what_is_written() {
    count count.phl n
    verify 0 count.phl
    never_says 'true cost'
    verify 1 --no-infer count.phl
    never_says infer
    bound_toss 2
    verify 2 --no-infer --json toss.phl
    json '.files[0].diagnostics[0] | .code == "contract" and .line == 2 and .column == 12'
}

test_the_last_proposal_counts_however_the_search_ends() {
    toss toss.phl '?'
    for ending in timeout crash; do
        propose 'toss|potential|toss|$9' 'toss|found' 'toss|potential|toss|$2' 'toss|found' \
            'toss|potential|toss|$(' 'toss|found' "toss|$ending"
        verify 0 toss.phl
        says 'inferred  requires $2'
    done
}

test_no_bound_names_the_place_and_the_shapes() {
    toss toss.phl '?'
    propose 'toss|failed|too early|nothing' 'toss|failed|`toss` has no bound of these shapes|linear, quadratic' 'toss|timeout'
    verify 3 toss.phl
    says 'toss.phl:1:5: unknown: `toss` has no bound of these shapes [no-bound]'
    says 'note: tried: linear, quadratic'
    says 'note: the search ran out of time'
    never_says 'too early'
}

test_no_bound_says_what_a_run_shows() {
    echo 'def spin (n: int) requires $? := if n = 2 then tick 1;; spin n' >spin.phl
    verify 3 spin.phl
    says 'its expected cost can be infinite [no-bound]'
    says 'the call `spin 2`'
    echo 'def share n requires $? := tick (abs (6 div n))' >share.phl
    verify 3 share.phl
    says 'share.phl:1:39: unknown: `share` has no bound: a run gets stuck here [no-bound]'
    says 'the call `share 0`'
    echo 'def one () requires $? ensures result = 2 := 1' >one.phl
    verify 1 --json one.phl
    json '.verdict == "refuted" and .files[0].diagnostics[0].code == "postcondition"'
}

test_a_false_proposal_proves_nothing() {
    local bound
    for bound in 1 '(-1)' '0 ** false' '0 := () //' '2 := () def other () requires $2'; do
        bound_toss "$bound"
        verify 3 --audit off --json toss.phl
        json '.files[0] | .items[0].inferred == [] and [.diagnostics[].code] == ["no-bound"]'
    done
    echo 'def borrow () requires $0 ensures $? := tick 1' >borrow.phl
    propose 'borrow|potential|borrow|$(-1)' 'borrow|found'
    verify 1 --audit off borrow.phl
    echo 'def pay n requires $? := tick (abs n)' >pay.phl
    propose 'pay|potential|pay|$n' 'pay|found'
    verify 3 --audit off pay.phl
}

test_a_written_bound_keeps_its_verdict() {
    count count.phl '(max 0 (n - 1))'
    verify 1 --json count.phl
    json '.verdict == "refuted" and .files[0].items[0].inferred == []'
    count count.phl n
    verify 1 --no-infer --json count.phl
    jq '.files[0].diagnostics | map(del(.notes))' out >written
    for proposal in 'count|failed|no invariant was found|linear' $'count|invariant|0..n|$n\ncount|found'; do
        propose "$proposal"
        verify 1 --json count.phl
        json '.verdict == "failed" and any(.files[0].diagnostics[0].notes[]; startswith("inference did not help"))'
        jq '.files[0].diagnostics | map(del(.notes))' out | diff written -
    done
}

test_a_caller_sees_what_was_found_for_its_callee() {
    toss both.phl '?'
    printf '%s\n' 'def twice () requires $? := toss ();; toss ()' 'def apart () requires $1 := tick 1' >>both.phl
    propose 'toss|potential|toss|$2' 'toss|found' 'twice|potential|twice|$4' 'twice|found'
    verify 0 -j 1 both.phl
    mv out alone
    verify 0 -j 4 both.phl
    diff alone out
    says 'inferred  requires $4'
    verify 0 --only toss both.phl
    never_says twice
    propose 'twice|potential|twice|$4' 'twice|found'
    verify 3 --json both.phl
    verdicts_are 'unknown unknown verified'
    json '[.files[0].diagnostics[].code] == ["no-bound", "dependency"]'
}

test_an_inferred_contract_is_proved_too() {
    printf '%s\n' 'def down n := if n > 0 then tick 1;; down (n - 1)' 'def main () requires $3 := down 3' >down.phl
    propose 'main|requires|down n|$(max 0 n)' 'main|found'
    verify 0 --json down.phl
    verdicts_are 'verified verified'
    propose 'main|requires|down n|$0' 'main|found'
    verify 3 --audit off --json down.phl
    verdicts_are unknown
}

test_an_addition_spoils_no_other_proof() {
    printf '%s\n' 'def step (n: int) := tick (abs n)' 'def small () requires $1 := step 1' \
        'def large () requires $? := step 9' >step.phl
    propose 'large|requires|(n: int)|n = 9 ** $9' 'large|potential|large|$9' 'large|found'
    verify 3 --json step.phl
    verdicts_are 'verified unknown'
}

test_nothing_is_inferred_in_a_file_with_errors() {
    bound_toss 2
    echo 'def slip () requires $1 := tikc 1' >>toss.phl
    infer 2 toss.phl
    says 'while the file has errors' err
    [[ ! -s out ]]
}

test_vc_and_cvc5_take_the_completed_program() {
    count count.phl '?'
    exits 0 vc "${PATIENT[@]}" count.phl -o scripts
    says 'inferred  requires $n'
    grep -q '^; count.phl:3:4: ' scripts/*.smt2
    needs_program cvc5
    verify 0 --solver cvc5 count.phl
}

test_infer_prints_the_file_and_reports_apart() {
    count count.phl '?'
    infer 0 count.phl
    counted | cmp - out
    says 'inferred  requires $n' err
    infer 0 - <count.phl
    counted | cmp - out
    infer 0 --json count.phl
    json '.verdict == "verified" and (.files[0] | .written == false and (.items[0].inferred | length) == 2)'
    jq --join-output '.files[0].completed' out | cmp - <(counted)
    [[ ! -s err ]]
    propose
    infer 3 count.phl
    cmp count.phl out
}

test_infer_keeps_every_other_byte() {
    local recode
    count plain.phl '?'
    for recode in 'sed s/$/\\r/' 'tr \\n \\r' 'head -c -1' 'sed 1s/^/\\xef\\xbb\\xbf/' 'sed s/né/\\xff\\x00/' \
        'sed 1s/^/\\xef\\xbb\\xbf/ | iconv -f utf-8 -t utf-16le' \
        'sed -e 1s/^/\\xef\\xbb\\xbf/ -e s/$/\\r/ | iconv -f utf-8 -t utf-16be'; do
        eval "$recode" <plain.phl >count.phl
        infer 0 count.phl
        counted | eval "$recode" | cmp - out || fail "after $recode"
    done
    infer 2 --diff count.phl
    says UTF-16 err
}

test_a_patch_is_what_diff_prints() {
    local gap name='a b.phl'
    count loop '?'
    toss coin '?'
    echo $'def idle n requires $? := for i in 0..n // no cost\ndo () done' >rest
    propose "$PROPOSALS" 'toss|potential|toss|$2' 'toss|found' \
        'idle|potential|idle|$0' 'idle|invariant|$? := for i in 0..n|true' 'idle|found'
    for gap in 1 4 5 9; do
        { cat loop && seq -f '// %g' "$gap" && cat coin && seq -f '// gap %g' "$gap" && head -c -1 rest; } >"$name"
        infer 0 "$name"
        mv out completed
        infer 0 --diff "$name"
        diff -u "$name" completed | tail -n +3 | diff - <(tail -n +3 out)
    done
    needs_program patch
    patch -p0 <out
    cmp "$name" completed
    infer 0 --diff "$name"
    [[ ! -s out ]]
}

test_write_replaces_only_a_file_that_verifies() {
    count count.phl '?'
    chmod 664 count.phl
    ln -s count.phl link.phl
    umask 077
    infer 0 --write link.phl
    counted | cmp - count.phl
    [[ -L link.phl && ! -s out && $(stat -c %a count.phl) == 664 && $(echo *.phl*) == 'count.phl link.phl' ]]
    infer 0 --write --json link.phl
    json '.files[0].written == false'
    count count.phl '?'
    echo 'def wrong () requires $0 := tick 1' >>count.phl
    cp count.phl before
    infer 1 --write count.phl
    says 'count.phl is left as it was: it does not verify' err
    cmp before count.phl
}

test_infer_refuses_what_it_cannot_complete() {
    toss toss.phl 2
    infer 2 toss.phl toss.phl
    infer 2 .
    infer 2 --write - <toss.phl
    says '--write needs a regular file' err
    infer 2 --write missing.phl
    says 'cannot read the file' err
    printf 'nat x;\nx := 1\n' >one.pgcl
    infer 2 --json one.pgcl
    json '.verdict == "error" and (.error | contains("only .phl files"))'
}

run_tests
