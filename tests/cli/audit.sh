#!/usr/bin/env bash
# The audit of proofs that hold. See credulous.c for how false claims get proved.
# shellcheck disable=SC2016 # a $ in a program is its potential
source "$(dirname "$0")/harness.bash"

# believe NAMES STATUS ARGUMENT...: verifies, taking the proofs of the named items for granted.
believe() {
    BELIEVED=$1 PURSE=$(dirname "$PURSE")/credulous verify "${@:2}"
}

verdicts_are() {
    json "[.files[0].items[].verdict] | join(\" \") == \"$1\""
}

test_json_says_what_the_audit_did() {
    cat >good.phl <<'END'
pred cell l := l |-> 0
def count n requires n >= 0 ** $n := for i in 0..n invariant $(n - i) do tick 1 done
def ghostly () (ghost g: ghost_ref int) requires g |-> 0 := ()
END
    verify 0 --json good.phl
    json '.files[0] | .diagnostics == [] and [.items[].audit.outcome] == ["not-run", "passed", "no-input"]
          and (.items[1].audit | .level == "quick" and .inputs >= 5 and .settled >= 5)'
    local quick
    quick=$(jq '.files[0].items[1].audit.inputs' out)
    verify 0 --json --audit long good.phl
    json ".files[0].items[1].audit | .level == \"long\" and .outcome == \"passed\" and .inputs > $quick"
    verify 0 --json --audit off good.phl
    json '.files[0].items[1].audit | .level == "off" and .outcome == "not-run" and .inputs == 0'
    exits 2 verify --audit slow good.phl
    says 'off, quick or long' err
}

test_true_programs_pass_by_default() {
    verify 0 --json "$SOURCE/benchmarks/paper/counter.phl" "$SOURCE/benchmarks/features/job_pool.phl" \
        "$SOURCE/benchmarks/studies/meld.phl" "$SOURCE/benchmarks/pgcl/retries.pgcl"
    json 'all(.files[]; .diagnostics == []) and all(.files[].items[] | select(.kind != "pred"); .audit.outcome == "passed")'
}

test_a_false_claim_that_rests_on_a_false_lemma_is_refuted() {
    cat >misled.phl <<'END'
lemma small n ensures n <= 3
lemma smallish n ensures n <= 4 := small n
def main n requires n >= 0 ** $3 := small n;; tick n
def modest n requires n >= 0 ** $3 := small n;; tick 3
END
    verify 1 --json misled.phl
    verdicts_are 'failed refuted refuted unknown'
    json '.files[0].diagnostics | map(.code) == ["postcondition", "postcondition", "bound", "dependency"]
          and .[1].refutation.call == "smallish 5"
          and (.[2] | .refutation.call == "main 4" and .rests_on == "small")'
    verify 1 misled.phl
    says 'with n = 5, `n <= 4` does not hold (exact evaluation)'
    says 'the proof of `main` holds, but it rests on `small`'
    never_says 'runs short'
    verify 1 --json --audit off misled.phl
    verdicts_are 'failed unknown unknown unknown'
}

test_a_false_proof_is_a_contradiction_and_supports_nothing() {
    cat >false.phl <<'END'
def square x
  requires x >= 0 ** $(5 * x)
:= tick (x * x)
def careful () requires $10 := square 2
def misled () requires $50 := square 10
END
    believe square 0 --audit off false.phl
    believe square 3 --only careful false.phl
    says 'false.phl:2:22: unknown: Purse contradicts itself: it has proved `square`, but a run breaks this bound [audit]'
    says 'with x = 6 it provides 30, but the expected cost is at least 36'
    says 'please report it'
    believe square 1 --json false.phl
    verdicts_are 'unknown unknown refuted'
    json '.files[0] | (.diagnostics | map(.code) == ["audit", "dependency", "bound"] and .[0].refutation.call == "square 6")
          and .items[0].audit.outcome == "broken"'
}

test_lemmas_and_logic_functions_are_evaluated() {
    cat >false.phl <<'END'
lemma tame x ensures x * x <= 5 * abs x
logic area x ensures result <= 5 * abs x := x * x
END
    believe 'tame area' 3 --json false.phl
    json '.files[0].diagnostics | map(.code) == ["audit", "audit"] and map(.refutation.call) == ["tame 6", "area 6"]'
}

test_a_cycle_does_not_excuse_itself() {
    cat >cycle.phl <<'END'
def ping x again requires x >= 0 ** $(5 * x) := if again then pong x false else tick (x * x)
def pong x again requires x >= 0 ** $(5 * x) := if again then ping x false else tick (x * x)
END
    believe 'ping pong' 3 --json cycle.phl
    json '.files[0].diagnostics | map(.code) == ["audit", "audit"]'
    sed -i '1s/x \* x/x/' cycle.phl
    verify 1 --json cycle.phl
    verdicts_are 'refuted refuted'
    json '[.files[0].items[].audit.outcome] == ["broken", "not-run"]'
}

test_pgcl_is_audited_however_it_was_proved() {
    printf '// ARGS: --post y --pre "5 * x"\nnat x; nat y;\ny := x * x\n' >false.pgcl
    believe main 3 --json false.pgcl
    json '.files[0].diagnostics | map(.code) == ["audit"] and .[0].refutation.call == "main 6 0"'
    local retries=$SOURCE/benchmarks/pgcl/retries.pgcl
    verify 0 "$retries"
    says 'by a stronger invariant'
    verify 0 --json "$retries"
    json '.files[0].items[0].audit.outcome == "passed"'
    printf '// ARGS: --post c --pre "c + 1"\nnat c; nat f;\nwhile (f = 1) { { f := 0 } [0.5] { c := c + 1 } }\n' >geo.pgcl
    verify 0 --json --induction 2 geo.pgcl
    json '.files[0].items[0] | .induction == 2 and .audit.outcome == "passed"'
}

test_an_audit_that_is_cut_short_warns_and_leaves_the_proof() {
    toss good.phl 2
    local fault
    for fault in timeout crash; do
        AUDIT_FAULT=$fault believe '' 0 --json good.phl
        json ".files[0] | .items[0].audit.outcome == \"$fault\"
              and (.diagnostics | map([.severity, .code]) == [[\"warning\", \"$fault\"]])"
    done
}

test_a_run_that_was_found_counts_however_the_audit_ends() {
    toss false.phl 1.9
    AUDIT_FAULT=timeout believe toss 3 --json false.phl
    json '.files[0].diagnostics | map(.code) == ["audit"]'
}

run_tests
