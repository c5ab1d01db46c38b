#!/usr/bin/env bash
# What cvc5 prints, and how it ends, is reported for what it is. A mock plays its part.
# shellcheck disable=SC2016 # the mock expands it
source "$(dirname "$0")/harness.bash"

# mock VERSION_LINE COMMAND
mock() {
    printf '#!/bin/sh\n[ "$1" != --version ] || exec echo "%s"\n%s\n' "$1" "$2" >cvc5
    chmod +x cvc5
    PATH=$PWD:$PATH
    echo 'lemma l (x: int) requires x > 3 || x < -3 ensures x * x > 9' >f.phl
}

test_every_wording_of_the_version_is_read() {
    local line
    for line in 'This is cvc5 version 1.3.4' 'This is cvc5 version 1.3.4 [git tag 1.3.4]' 'cvc5 1.3.4 [git f3b21c4]'; do
        mock "$line" 'echo unsat'
        exits 0 --version
        grep -qx 'cvc5 1.3.4' out
        verify 0 --solver cvc5 f.phl
    done
}

# is_reported COMMAND TEXT
is_reported() {
    mock 'cvc5 1.3.4' "$1"
    verify 3 --solver cvc5 f.phl
    says "$2"
}

test_a_failure_is_not_called_a_limit() {
    is_reported 'echo unknown' 'within its limit'
    is_reported 'echo sat' 'the solvers disagree'
    is_reported 'kill -KILL $$' 'cvc5 crashed (Killed)'
    is_reported 'echo unsat; exit 134' 'cvc5 crashed (exit status 134)'
    is_reported "echo '(error \"no such logic\")'; echo unsat; exit 1" 'cvc5 reported an error: no such logic'
    is_reported 'echo unsatisfied' 'which is no answer'
    is_reported true 'cvc5 ended with no answer'
}

test_a_disagreement_is_not_outvoted() {
    is_reported '[ -e asked ] && echo unsat || { touch asked; echo sat; }' 'the solvers disagree'
}

test_an_ignored_sigchld_does_not_hide_it() {
    mock 'cvc5 1.3.4' 'echo unsat'
    env --ignore-signal=CHLD "$PURSE" verify "${PATIENT[@]}" --solver cvc5 f.phl >out
}

run_tests
