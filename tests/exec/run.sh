#!/usr/bin/env bash
# purse run
# shellcheck disable=SC2016 # a $ in a program is its potential
source "$(dirname "$0")/../cli/harness.bash"

run() {
    exits "$1" run "${PATIENT[@]}" "${@:2}"
}

test_the_cost_stands_beside_the_claim() {
    toss toss.phl 1.9
    run 0 toss.phl -e 'toss ()'
    says 'expected cost  2 exactly'
    says 'toss claims at most 19/10, which is too little'
    run 0 toss.phl -e 'toss ()' --json --cost tick=1/3
    json '.version == 1 and .exact == "2/3" and .unfinished == 0 and .stuck == 0 and .costs.tick == "1/3"'
    json '.contract.bound == "19/10" and (.contract.exceeded | not)'
}

test_the_claim_is_read_from_the_heap_that_is_built() {
    echo 'def pay l requires l |-> ?n ** n >= 0 ** $(n + 1) ensures $1 := tick !l' >pay.phl
    run 0 pay.phl -e 'let l := ref 3 in l <- 4;; pay l' --cost store=10
    says 'expected cost  14 exactly'
    says 'pay claims at most 5'
    says 'together 5'
    says 'building its input costs 10'
    never_says 'too little'
    run 1 pay.phl -e 'pay (ref (-1))'
    says 'does not meet `n >= 0`'
}

test_a_file_needs_no_contracts() {
    echo 'def main () := tick 1;; if Flip (1/2) then main ()' >plain.phl
    run 0 plain.phl --json
    json '.expected_cost == 2 and .contract == null'
}

test_a_stuck_run_is_located() {
    printf 'def main () :=\n  tick (6 / ChooseRange 0 4)\n' >stuck.phl
    run 1 stuck.phl
    says 'stuck.phl:2:'
    says '`ChooseRange 0 4` gives 0'
    run 1 stuck.phl --json
    json '.stuck == 0.25 and .diagnostics[0].code == "arithmetic" and .diagnostics[0].line == 2'
    run 1 stuck.phl --samples 100
}

test_the_report_says_how_the_adversary_picks() {
    echo 'def main () requires $1 := tick (ChooseAny [0, 2])' >pick.phl
    run 0 pick.phl
    says 'picks the items that cost most'
    says '`ChooseAny [0, 2]` picks 2'
    run 0 pick.phl --json
    json '.exact == "2" and .adversary == "worst"'
    run 0 pick.phl --samples 100
    says 'picks at random'
    run 0 pick.phl --samples 100 --json
    json '.expected_cost < 2 and .adversary == "random"'
}

test_limits_are_named() {
    echo 'def hoard xs := tick 1;; hoard (0 :: xs)' >hoard.phl
    run 0 hoard.phl -e 'hoard []' --memory 4
    says 'memory limit of 4 MiB'
    exits 0 run hoard.phl -e 'hoard []' --timeout 0.05 --json
    json '.exact == null and .unfinished == 1 and .limit == "time"'
    run 0 hoard.phl -e 'while true do tick 1 done' --json
    json '.exact == "infinity" and .expected_cost > 1e300'
}

test_a_simulation_repeats_with_its_seed() {
    toss toss.phl 2
    run 0 toss.phl -e 'toss ()' --samples 500 --seed 7
    says '95% interval'
    says '####'
    mv out first
    run 0 toss.phl -e 'toss ()' --samples 500 --seed 7
    cmp first out
    run 0 toss.phl -e 'tick (ChooseRange 0 1000 / 7)' --samples 500 --json
    json '([.histogram[].runs] | add) == 500 and .interval[0] < .expected_cost and .expected_cost < .interval[1]'
    run 0 toss.phl -e 'while true do tick 1 done' --samples 2 --max-steps 1000
    says '2 runs cut'
}

test_a_pgcl_file_is_a_function_of_its_variables() {
    echo 'nat c; nat f; while (f = 1) { { f := 0 } [0.5] { c := c + 1 }; tick(3) }' >geo.pgcl
    run 0 geo.pgcl -e 'main 5 1' --ert --post c --pre 'c + 7' --json
    json '(.expected_cost - 6 | fabs) < 1e-9 and .contract.bound == "12" and .contract.with_ensures == "~12"'
}

test_mistakes_are_errors() {
    toss toss.phl 2
    run 2 toss.phl
    says 'there is no main' err
    run 2 toss.phl -e 'tos ()' --json
    json '.diagnostics[0].code == "name"'
    run 2 missing.phl
    run 2
    run 2 toss.phl --samples 0
}

run_tests
