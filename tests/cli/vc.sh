#!/usr/bin/env bash
# purse vc
# shellcheck disable=SC2016 # a $ in a program is its potential
source "$(dirname "$0")/harness.bash"

z3_says() {
    needs_program z3
    local script
    for script in "$1"/*.smt2; do z3 "$script"; done | sort -u | paste -sd ' '
}

test_each_obligation_is_a_script_headed_by_its_place() {
    toss good.phl 2
    exits 0 vc "${PATIENT[@]}" good.phl -o deep/scripts
    head -qn 1 deep/scripts/*.smt2 >heads
    says '; good.phl:2:12: bound, in toss' heads
    verify 0 --json good.phl
    json ".files[0].items[0].obligations == $(wc -l <heads)"
    z3_says deep/scripts >answers
    [[ $(<answers) == unsat ]] || fail "z3 says $(<answers)"
}

test_a_false_obligation_is_sat() {
    toss low.phl 1
    exits 0 vc "${PATIENT[@]}" low.phl -o scripts
    says 'low.phl: refuted'
    z3_says scripts >answers
    [[ $(<answers) == sat* ]] || fail "z3 says $(<answers)"
}

test_a_shorter_export_leaves_no_stale_script() {
    toss f.phl 2
    echo 'def more n requires $(abs n) := tick (abs n)' >>f.phl
    exits 0 vc "${PATIENT[@]}" f.phl -o scripts
    touch scripts/notes.smt2
    exits 0 vc "${PATIENT[@]}" --only toss f.phl -o scripts
    cat scripts/* >all
    never_says 'in more' all
    test -e scripts/notes.smt2
}

test_bad_calls_are_errors() {
    toss good.phl 2
    exits 2 vc good.phl
    says '-o DIR' err
    exits 2 vc "${PATIENT[@]}" good.phl -o good.phl/scripts
    says 'cannot make the folder' err
    echo 'def f (' >broken.phl
    exits 2 vc broken.phl -o scripts
    test ! -e scripts
}

test_a_list_that_is_cut_short_says_so() {
    toss good.phl 2
    exits 3 vc --timeout 0.000001 good.phl -o scripts
    says 'not all of them'
}

run_tests
