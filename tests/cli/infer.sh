#!/usr/bin/env bash
# Inference from end to end, with the real search. See proposals.sh for all that surrounds it.
# shellcheck disable=SC2016 # a $ in a program is its potential
source "$(dirname "$0")/harness.bash"

infer() {
    exits "$1" infer "${PATIENT[@]}" "${@:2}"
}

# walk BOUND
walk() {
    printf 'def walk x n\n  requires $%s\n:= if x < n then tick 1;; walk (if Flip (1/2) then x + 2 else x - 1) n\n' \
        "$1" >walk.phl
}

# drain BOUND: its loop has no invariant.
drain() {
    cat >drain.phl <<END
def drain n
  requires n >= 0 ** \$$1
:= let left := ref n in
   while !left > 0 do tick 1;; if Flip (1/2) then left <- !left - 1 done
END
}

test_a_bound_is_found_and_measured() {
    walk '?'
    verify 0 walk.phl
    says '    inferred  requires $'
    says 'times the true cost'
    toss toss.phl '?'
    verify 0 --json toss.phl
    json '.files[0].items[0] | [.inferred[].text] == ["$2"] and .tightness.exact'
}

test_the_completed_file_needs_no_inference() {
    walk '?'
    drain '?'
    for file in walk.phl drain.phl; do
        infer 0 --write "$file"
        never_says '$?' "$file"
        verify 0 --no-infer "$file"
        infer 0 "$file"
        cmp out "$file"
    done
}

test_a_caller_keeps_its_bound_when_no_fact_helps_its_callee() {
    cat >caller.phl <<'END'
logic size xs := match xs with [] => 0 | _ :: rest => size rest + 1 end
def helper (xs: list int) requires $1 ensures size xs = 0 := tick 1
def caller xs requires $? := helper xs;; helper xs
END
    verify 1 caller.phl
    says '    inferred  requires $2'
    never_says 'result >= 0' out
}

test_a_written_bound_gets_its_invariant() {
    drain '(2 * n)'
    verify 1 --no-infer drain.phl
    verify 0 --json drain.phl
    json '[.files[0].items[0].inferred[].clause] | index("invariant") != null'
    drain n
    verify 1 --json drain.phl
    json '.verdict == "refuted"'
}

test_a_recursive_helper_gets_its_contract() {
    printf '%s\n' 'def down n := if n > 0 then tick 1;; down (n - 1)' 'def main n requires $? := down n;; down n' >down.phl
    infer 0 down.phl
    mv out completed.phl
    verify 0 --no-infer completed.phl
    exits 0 run --json completed.phl -e 'main 5'
    json '.contract.bound == "10"'
}

test_the_prices_of_the_command_line_count() {
    toss toss.phl '?'
    verify 0 --cost sample=3 toss.phl
    says 'inferred  requires $8'
}

test_the_result_does_not_depend_on_jobs() {
    walk '?'
    drain '?'
    cat walk.phl drain.phl >both.phl
    infer 0 -j 1 both.phl
    mv out alone
    infer 0 -j 4 both.phl
    cmp alone out
}

test_an_infinite_cost_gets_no_bound() {
    echo 'def spin () requires $? := tick 1;; spin ()' >spin.phl
    infer 3 --json spin.phl
    json '.files[0] | [.diagnostics[].code] == ["no-bound"] and .items[0].infinite_call == "spin ()"'
}

test_vc_and_cvc5_take_the_completed_program() {
    drain '?'
    exits 0 vc "${PATIENT[@]}" drain.phl -o scripts
    [[ -s scripts/drain-0001.smt2 ]]
    needs_program cvc5
    verify 0 --solver cvc5 drain.phl
}

run_tests
