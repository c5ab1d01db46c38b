#!/usr/bin/env bash
# What the process is given: resource limits, signal settings, and descriptors of every kind.
# shellcheck disable=SC2016 # a $ in a program is its potential, and Perl expands its own
source "$(dirname "$0")/harness.bash"

# limited OPTION KIB STATUS ARGUMENT...
limited() {
    if ldd "$PURSE" | grep -q libasan; then
        echo "AddressSanitizer cannot run under ulimit" && exit "$SKIPPED"
    fi
    (ulimit "$1" "$2" && exits "${@:3}")
}

test_the_stack_leaves_room_for_the_heap() {
    toss good.phl 2
    local limit
    for limit in 400000 1100000 2150000 4250000 4300000; do
        limited -v "$limit" 0 verify "${PATIENT[@]}" -j 1 good.phl
        limited -d "$limit" 0 verify "${PATIENT[@]}" -j 1 good.phl
    done
    limited -s 128 0 verify "${PATIENT[@]}" good.phl
}

test_what_the_system_refuses_is_no_crash() {
    long_sum wide.phl
    toss good.phl 2
    limited -d 150000 3 verify "${PATIENT[@]}" --json wide.phl good.phl
    json '.files[0].diagnostics[0] | .code == "out-of-memory" and (.message | test("the system allows"))'
    json '.files[1].verdict == "verified"'
    [[ ! -s err ]] || fail "noise on standard error"
}

test_a_run_stops_short_of_the_limit() {
    echo 'def f x y := tick 1;; if Flip (1/2) then f (x + 1) y else f x (y + 1)' >walk.phl
    limited -d 40000 0 run "${PATIENT[@]}" --json walk.phl -e 'f 0 0'
    json '.limit == "memory" and .expected_cost > 1'
}

test_inherited_signal_settings_change_nothing() {
    toss good.phl 2
    toss bad.phl 1
    local status=0
    env --ignore-signal --block-signal "$PURSE" verify "${PATIENT[@]}" --json good.phl bad.phl >out || status=$?
    ((status == 1))
    json '[.files[].verdict] == ["verified", "refuted"]'
}

test_a_timer_that_the_caller_ignores_is_ignored() {
    needs_program perl
    toss good.phl 2
    perl -e '$SIG{ALRM} = "IGNORE"; alarm 1; exec @ARGV' "$PURSE" verify "${PATIENT[@]}" - \
        < <(sleep 1.1 && cat good.phl) >out
    says verified
}

test_closed_descriptors_are_not_reused() {
    toss good.phl 2
    "$PURSE" verify "${PATIENT[@]}" good.phl <&- 2>&- >out
    says 'good.phl: verified'
    exits 2 verify - <&-
    says 'standard input is closed'
    local status=0
    "$PURSE" verify "${PATIENT[@]}" good.phl 2>err <&- >&- || status=$?
    ((status == 2))
    says 'could not be written' err
}

# through_socket FILE ARGUMENT...: the file comes late, through a non-blocking socket on standard input.
through_socket() {
    needs_program perl
    perl -MSocket -MFcntl -e 'socketpair my $ours, my $theirs, AF_UNIX, SOCK_STREAM, 0 or die;
        if (!fork) { select undef, undef, undef, 0.1; print $ours <STDIN>; exit }
        fcntl $theirs, F_SETFL, O_NONBLOCK; open STDIN, "<&", $theirs; exec @ARGV' "$PURSE" "${@:2}" <"$1" >out
}

test_standard_input_may_be_a_socket() {
    toss good.phl 2 verified
    through_socket good.phl verify "${PATIENT[@]}" -
    through_socket good.phl run /dev/stdin -e 'toss ()'
    "$PURSE" bench "${PATIENT[@]}" --json good.phl >report.json
    through_socket report.json bench --merge -
    says '1 right'
}

test_a_slow_reader_of_a_non_blocking_pipe_gets_everything() {
    needs_program perl
    printf 'def f%d () := lost\n' {1..900} >many.phl
    perl -MFcntl -e 'fcntl STDOUT, F_SETFL, O_NONBLOCK; exec @ARGV' "$PURSE" verify --json many.phl |
        { sleep 0.3 && cat; } >out
    json '.files[0].diagnostics | length == 900'
}

test_a_pipe_in_a_folder_holds_nothing_up() {
    toss good.phl 2
    mkfifo pipe.phl
    verify 0 .
}

test_pgcl_is_known_without_its_suffix() {
    local loop='bool go; while (go) { tick(1); { go := false } [1/2] { skip } }'
    verify 0 <(echo '// ARGS: --ert --pre "2 * [go]"' && echo "$loop")
    verify 1 --ert --pre '[go]' <(echo "$loop")
    exits 0 run --ert --json <(echo '# a coin' && echo "$loop") -e 'main true'
    json '.exact == "2"'
    toss good.phl 2
    verify 0 <(cat good.phl)
}

test_numbers_in_json_read_back() {
    echo 'def main () := tick (ChooseRange 0 1000000)' >draw.phl
    local seed
    for seed in 7 9007199254740993 18446744073709551615; do
        exits 0 run --json --samples 3 --seed "$seed" draw.phl
        json "(.seed | tostring) == \"$seed\""
    done
    exits 0 run --json draw.phl -e 'let rec f x := tick 1;; f x in f 0'
    says '"expected_cost": 1.7976931348623157e308'
    exits 0 run --json draw.phl -e 'tick 9007199254740991'
    json '.expected_cost == 9007199254740991'
}

run_tests
