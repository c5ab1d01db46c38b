#!/usr/bin/env bash
# Help, the version, bad calls, and the files that describe the options.
# shellcheck disable=SC2016 # a $ in a program is its potential
source "$(dirname "$0")/harness.bash"

readonly COMMANDS=(verify infer run bench vc)

test_every_command_has_help() {
    local command
    exits 0 --help
    mv out overview
    for command in "${COMMANDS[@]}"; do
        says "  $command " overview
        exits 0 "$command" --help
        says "Usage: purse $command"
    done
    exits 2
    says 'Usage:' err
}

test_the_version_names_the_solver() {
    exits 0 --version
    grep -qE '^purse [0-9.]+$' out || fail "a version is missing"
    grep -qE '^Z3 [0-9.]+' out || fail "a version is missing"
}

test_misspellings_get_a_hint() {
    exits 2 verfy f.phl
    says "did you mean 'verify'?" err
    exits 2 verify --timeot 3 f.phl
    says "did you mean '--timeout'?" err
}

test_bad_values_are_refused() {
    toss good.phl 2
    local option
    for option in --timeout={0,-1,nan,inf,1s,} -j{0,-1,1.5,99999999999} --induction=0 --memory=x --color=pink \
        --solver=yices --cost={tick,tick=,tick=-1,tick=1/0,tock=1,=1} --json=1 --only; do
        exits 2 verify good.phl "$option"
        says "${option:0:2}" err
        [[ ! -s out ]] || fail "$option printed on standard output"
    done
}

test_a_bad_call_with_json_is_still_one_object() {
    exits 2 verify --timeout never --json f.phl
    json '.version == 1 and .verdict == "error" and (.error | test("--timeout")) and .files == []'
    exits 2 verify --json
    json '.verdict == "error"'
}

test_two_dashes_end_the_options() {
    toss ./--json 2
    verify 0 -- --json
    says '--json: verified'
}

test_a_missing_cvc5_is_named() {
    toss good.phl 2
    local status=0
    PATH=$PWD "$PURSE" verify --solver cvc5 good.phl 2>err || status=$?
    ((status == 2)) || fail "exit status $status"
    says 'apt-get install cvc5' err
}

test_cvc5_proves() {
    needs_program cvc5
    echo 'def f x y requires 0 <= x <= y ** $y := tick x' >linear.phl
    verify 0 --solver cvc5 linear.phl
}

test_the_manual_page_has_every_option() {
    local command option
    sed 's/\\-/-/g' "$SOURCE/docs/purse.1" >manual
    for command in "${COMMANDS[@]}"; do
        exits 0 "$command" --help
        while read -r option; do
            grep -qE -- "^\.B.*$option\b" manual || fail "$option is not in the manual page"
        done < <(sed -n 's/^  ....\(--[a-z-]*\).*/\1/p' out)
    done
}

# completes WANTED WORD...
completes() {
    COMP_WORDS=("$PURSE" "${@:2}") COMP_CWORD=$(($# - 1))
    _purse
    [[ ${COMPREPLY[*]} == "$1" ]] || fail "${*:2} completes to ${COMPREPLY[*]}"
}

test_bash_completes_commands_options_values_and_files() {
    # shellcheck source=../../scripts/completion.bash
    source "$SOURCE/scripts/completion.bash"
    touch a.phl a.txt a.json
    set +e && trap - ERR # as in an interactive shell
    completes verify ve
    completes --timeout verify --ti
    completes --samples run --sa
    completes cvc5 verify --solver c
    completes never verify --color = n
    completes '' verify -j ''
    completes a.phl verify --json a
    completes a.json bench --merge a
}

run_tests
