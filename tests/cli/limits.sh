#!/usr/bin/env bash
# No false success: time-outs, crashes, memory and signals. A mock cvc5 hangs or crashes on cue.
# shellcheck disable=SC2016 # a $ in a program is its potential
source "$(dirname "$0")/harness.bash"

# mock_solver COMMAND: what cvc5 does once it has noted its own process and its worker's.
mock_solver() {
    mkdir bin
    cat >bin/cvc5 <<END
#!/usr/bin/env bash
[[ \$1 != --version ]] || { echo "This is cvc5 version 0"; exit; }
echo \$\$ \$PPID >'$PWD/starting' && mv '$PWD/starting' '$PWD/processes'
$1
END
    chmod +x bin/cvc5
    PATH=$PWD/bin:$PATH
    cat >hard.phl <<'END'
def hard x y
  requires x > 0 ** y > 0 ** $(x * x + y * y)
:= tick (2 * x * y)
END
}

is_running() {
    grep -qs '^State:.[^Z]' "/proc/$1/status"
}

# Waits until the command succeeds, for a minute at most.
eventually() {
    for _ in {1..1200}; do
        "$@" && return
        sleep 0.05
    done
    fail "never true: $*"
}

none_is_left() {
    local solver worker
    read -r solver worker <processes
    ! is_running "$solver" && ! is_running "$worker"
}

test_a_time_out_is_unknown_and_leaves_nothing() {
    mock_solver 'exec sleep 1000'
    exits 3 verify --json --solver cvc5 --timeout 2 hard.phl
    json '.files[0] | .verdict == "unknown" and (.diagnostics[0] | .severity == "unknown" and .code == "timeout"
          and .item == "hard")'
    [[ ! -e processes ]] || none_is_left
}

test_no_time_at_all_is_unknown() {
    toss good.phl 2
    exits 3 verify --timeout 0.000001 good.phl
    says 'ran out of time'
}

test_a_crash_is_unknown_says_where_and_stops_no_other_file() {
    mock_solver 'kill -KILL $PPID'
    echo 'def easy () requires $1 := tick 1' >easy.phl
    verify 3 --json --solver cvc5 hard.phl easy.phl
    json '[.files[].verdict] == ["unknown", "verified"]'
    json '.files[0].diagnostics[0] | .code == "crash" and .line > 1 and (.message | test("obligation"))'
}

test_a_false_claim_is_still_refuted_after_a_crash() {
    mock_solver 'kill -KILL $PPID'
    sed -i 's/^:= .*/:= assert (x * x + y * y >= 2 * x * y);; tick (3 * x * y)/' hard.phl
    verify 1 --json --solver cvc5 hard.phl
    json '.files[0] | .verdict == "refuted"
          and any(.diagnostics[]; .code == "bound" and (.counterexample.trace | length > 0))'
}

test_the_memory_cap_is_unknown() {
    toss good.phl 2
    verify 3 --json --memory 1 good.phl
    json '.files[0].diagnostics[0].code == "out-of-memory"'
}

test_a_file_that_is_too_much_to_read_loses_no_other() {
    long_sum big.phl
    toss good.phl 2
    verify 3 --json --memory 150 big.phl good.phl
    json '.files[0] | .verdict == "unknown" and .diagnostics[0].code == "out-of-memory"
          and (.diagnostics[0].message | test("reading"))'
    json '.files[1].verdict == "verified"'
}

test_every_command_reads_within_the_limits() {
    long_sum big.phl
    echo '// expect: rejected' >>big.phl
    exits 3 bench "${PATIENT[@]}" --memory 64 big.phl
    says 'ran out of memory (64 MiB)'
    exits 3 vc "${PATIENT[@]}" --memory 64 big.phl -o scripts
    [[ ! -e scripts ]]
    exits 2 run "${PATIENT[@]}" --json --memory 64 - <big.phl
    json '.verdict == "error" and .diagnostics[0].code == "out-of-memory"'
}

# interrupt SIGNAL STATUS [OPTION OF env...]
interrupt() {
    mock_solver 'exec sleep 1000'
    env "${@:3}" "$PURSE" verify "${PATIENT[@]}" --solver cvc5 hard.phl >out 2>err &
    local purse=$! status=0
    eventually test -e processes
    kill "-$1" "$purse"
    wait "$purse" || status=$?
    ((status == $2)) || fail "exit status $status"
    never_says verified
}

test_ctrl_c_leaves_nothing() {
    interrupt INT 130
    none_is_left
}

test_termination_leaves_nothing() {
    interrupt TERM 143
    none_is_left
}

test_termination_works_though_it_was_ignored_and_blocked() {
    interrupt TERM 143 --ignore-signal --block-signal
    none_is_left
}

test_even_a_killed_run_leaves_nothing() {
    interrupt KILL 137
    eventually none_is_left
}

test_output_that_is_lost_is_no_success() {
    toss good.phl 2
    local status=0
    "$PURSE" verify "${PATIENT[@]}" good.phl >/dev/full 2>err || status=$?
    ((status == 2)) || fail "exit status $status"
}

run_tests
