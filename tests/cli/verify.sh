#!/usr/bin/env bash
# Verdicts, and what the reports of `purse verify` say.
# shellcheck disable=SC2016 # a $ in a program is its potential
source "$(dirname "$0")/harness.bash"

walk() {
    cat >walk.phl <<'END'
def walk x n
  requires $(2 * max 0 (n - x))
:= if x < n then tick 1;;
     if Flip (1/2) then walk (x + 2) n else walk (x - 1) n
END
}

chain() {
    cat >chain.phl <<'END'
def bottom () requires $1 := tick 2
def helper () := bottom ()
def middle () requires $1 := helper ()
def top () requires $1 := middle ()
def apart () requires $1 := tick 1
END
}

test_a_true_bound_is_verified() {
    toss good.phl 2
    verify 0 good.phl
    says 'good.phl: verified (costs tick = 1)'
    says 'verified  toss () : unit'
    verify 0 --json good.phl
    json '.version == 1 and (.files[0] | .path == "good.phl" and .verdict == "verified" and .diagnostics == []
          and .costs == {tick: "1"} and .seconds > 0
          and (.items[0] | .name == "toss" and .signature == "() : unit" and .obligations > 0))'
}

test_a_false_bound_shows_its_place_its_run_and_its_trace() {
    walk
    verify 1 walk.phl
    says 'walk.phl:2:12: error: this bound is false for walk (x: int) (n: int)'
    says '      |            ^~~~~~~~~~~~~~~~~~~~'
    local setting
    setting=$(sed -n 's/^  with \(.*\) it provides 2, but the expected cost is at least .*/\1/p' out)
    says "where the proof runs short, with $setting:"
    grep -qE '^ +needed +3$' out || fail "the totals are wrong"
    grep -qE '^ +provided +2$' out || fail "the totals are wrong"
    verify 1 --json walk.phl
    json '.files[0].diagnostics | length == 1 and (.[0] | .severity == "error" and .code == "bound" and .line == 2
          and .column == 12 and .item == "walk" and .refutation.provided == "2"
          and (.counterexample | (.values.n | tonumber) == (.values.x | tonumber) + 1 and .needed == "3"
               and ([.trace[].needs | tonumber] | add) == 3))'
    local call
    call=$(jq --raw-output '.files[0].diagnostics[0].refutation.call' out)
    exits 0 run "${PATIENT[@]}" --json walk.phl -e "$call"
    json '.expected_cost > 2'
}

test_a_refuted_bound_has_a_trace_even_where_the_proof_breaks_elsewhere() {
    echo 'def f n requires $3 := for i in 0..3 invariant $(3 - i) do tick 2 done' >loop.phl
    verify 1 --json loop.phl
    json '.files[0].diagnostics | length == 2 and all(.code == "bound" and (.counterexample.trace | length > 0))
          and (.[0] | .refutation and .counterexample.needed == .refutation.at_least) and (.[1].refutation | not)'
}

test_potential_that_is_left_over_is_named_in_a_refutation() {
    echo 'def mint () requires $1 ensures $1 := tick 1' >mint.phl
    verify 1 mint.phl
    says 'with the potential of the `ensures` is at least 2'
}

test_a_proved_repair_is_suggested() {
    toss low.phl 1.9
    verify 1 low.phl
    says '2 is enough'
}

test_a_weak_proof_fails_but_is_not_refuted() {
    printf 'def one () ensures result >= 0 := 1\ndef main () requires $1 := tick (one ())\n' >weak.phl
    verify 1 weak.phl
    says 'weak.phl: failed'
    says 'no input was found that breaks the claim'
    never_says 'this bound is false'
}

test_a_heap_fault_shows_the_cells() {
    echo 'def f a b requires a |-> 1 := b <- 2' >heap.phl
    verify 1 heap.phl
    says 'held:     a |-> 1'
    says 'missing:  b'
}

test_an_interleaving_is_shown() {
    echo 'def main () requires $0 := let l := ref 0 in Fork (l <- 1);; tick !l' >race.phl
    verify 1 race.phl
    says 'the interleaving:'
}

test_the_picks_of_an_adversary_are_shown() {
    echo 'def main () requires $1 := if Flip (1/2) then tick (ChooseAny [1, 3, 2])' >pick.phl
    verify 1 pick.phl
    says 'what the adversary does:'
    says '`ChooseAny [1, 3, 2]` picks 3'
    says 'ChooseAny [1, 3, 2] picks 3'
}

test_termination_is_reported_where_a_bound_shows_it() {
    cat >ends.phl <<'END'
def ends () requires $2 := while Flip (1/2) invariant $1 do () done
lemma no_program (x: int) ensures x <= x
def spins () requires $1 := while true do () done
def rests () requires $2 := spins ()
END
    verify 1 --cost call=1,round=1 ends.phl
    says 'ends () : unit  (ends with probability 1)'
    verify 1 --json --cost call=1,round=1 ends.phl
    json '[.files[0].items[].terminates] == [true, null, null, null]'
    verify 0 --cost call=1 ends.phl
    never_says 'ends with'
    echo 'def spin () requires $0 := spin ()' >spin.phl
    verify 0 --cost round=1 spin.phl
    never_says 'ends with'
}

test_an_infinite_bound_shows_no_termination() {
    echo 'nat x; while (x = 1) { skip }' >spin.pgcl
    verify 0 --cost call=1,round=1 --ert --pre '1 + [x = 1] * ∞' --invariant '[x = 1] * ∞' spin.pgcl
    never_says 'ends with'
    echo 'nat x; while (x = 1) { x := 0 }' >once.pgcl
    verify 0 --cost call=1,round=1 --ert --pre 2 --invariant '[x = 1]' once.pgcl
    says 'ends with probability 1'
}

test_what_rests_on_something_unproved_is_unknown() {
    chain
    verify 1 --json --audit off chain.phl
    json '[.files[0].items[].verdict] == ["refuted", "unknown", "unknown", "verified"]'
    json '.files[0].diagnostics[] | select(.item == "top") | .severity == "unknown" and (.message | test("bottom"))'
    verify 1 --json chain.phl
    json '[.files[0].items[].verdict] == ["refuted", "refuted", "refuted", "verified"]'
}

test_an_error_stops_only_what_uses_it() {
    printf 'def bad () := 1 + true\ndef user () requires $1 := bad ()\ndef apart () requires $1 := tick 1\n' >mixed.phl
    verify 2 --json mixed.phl
    json '[.files[0].items[].verdict] == ["error", "unknown", "verified"]'
}

test_only_checks_what_the_name_uses() {
    chain
    verify 0 --json --only apart chain.phl
    json '[.files[0].items[].name] == ["apart"]'
    verify 1 --json --only middle chain.phl
    json '[.files[0].items[].name] == ["bottom", "middle"]'
    verify 2 --only midle chain.phl
    says 'did you mean `middle`?'
    verify 2 --only helper chain.phl
    says '`helper` has no contract'
}

test_a_file_with_no_claim_is_an_error() {
    echo 'def main () := tick 1' >bare.phl
    echo 'pred cell l := l |-> 0' >pred.phl
    touch empty.phl
    verify 2 --json bare.phl pred.phl empty.phl
    json '.files | length == 3 and all(.verdict == "error" and .diagnostics[0].code == "contract")'
}

test_a_fault_in_a_shared_helper_is_reported_once() {
    printf 'def half n := 1 div n\ndef f n requires $0 := half n\ndef g n requires $0 := half n\n' >shared.phl
    verify 1 --json shared.phl
    json '.files[0] | [.items[].verdict] == ["refuted", "refuted"]
          and (.diagnostics | length == 1 and .[0].item == "f" and .[0].also[0].refutation.call == "g 0")'
}

test_the_worst_verdict_gives_the_status_and_stops_no_other_file() {
    toss a.phl 2
    toss b.phl 1
    verify 2 --json b.phl missing.phl a.phl
    json '[.files[].verdict] == ["refuted", "error", "verified"] and .files[1].diagnostics[0].code == "io"'
    verify 1 a.phl b.phl
    says '2 files: 1 verified, 1 refuted'
}

test_a_folder_means_the_programs_under_it() {
    mkdir -p suite/inner suite/.hidden bare
    toss suite/b.phl 2
    toss suite/inner/a.phl 2
    toss suite/.hidden/c.phl 1
    toss suite/notes.txt 1
    ln -s .. suite/inner/cycle
    verify 0 --json suite
    json '[.files[].path] == ["suite/b.phl", "suite/inner/a.phl"]'
    verify 2 bare
    says 'no .phl or .pgcl file'
}

test_standard_input_is_read() {
    toss good.phl 2
    verify 0 --json - <good.phl
    json '.files[0].path == "-"'
}

test_prices_on_the_command_line_win() {
    toss good.phl 2
    echo 'costs sample = 5' >>good.phl
    verify 1 good.phl
    verify 0 --cost tick=0.5 --cost sample=1/2 good.phl
    says '(costs tick = 1/2, sample = 1/2)'
}

test_the_output_is_the_same_for_any_number_of_jobs() {
    walk
    chain
    for bound in 1 2 3; do toss "toss$bound.phl" "$bound"; done
    verify 1 -j 1 .
    mv out sequential
    verify 1 -j8 .
    diff sequential out
}

test_a_pgcl_claim_comes_from_the_file_or_the_command_line() {
    cat >geo.pgcl <<'END'
// ARGS: --post c --pre "c + 1"
nat c; nat f;
while (f = 1) { { f := 0 } [0.5] { c := c + 1 } }
END
    verify 0 --json geo.pgcl
    json '.files[0].verdict == "verified"'
    verify 1 --json --induction 1 geo.pgcl
    json '.files[0].verdict == "failed"'
    verify 1 --json --pre 'c + 0.99' geo.pgcl
    json '.files[0].verdict == "refuted"'
    verify 0 --ert --post 0 --pre 0 geo.pgcl
}

test_a_pgcl_report_names_infinity_and_a_stronger_invariant() {
    echo 'nat x; while (x < 1000) { x := x + 1; tick(1) }' >count.pgcl
    verify 0 --ert --pre '[x = 0] * 1000 + [x > 0] * ∞' count.pgcl
    says 'by a stronger invariant'
    verify 1 --json --ert --pre '[x = 0] * 999 + [x > 0] * ∞' count.pgcl
    json '.files[0].diagnostics[0].counterexample.needed == "∞"'
}

test_a_pgcl_claim_on_another_file_is_an_error() {
    toss good.phl 2
    verify 2 --pre 0 good.phl
    says 'are for .pgcl files'
}

test_colour_is_for_terminals_unless_asked_for() {
    toss low.phl 1
    verify 1 low.phl
    never_says $'\e'
    verify 1 --color always low.phl
    says $'\e[1;31merror'
}

run_tests
