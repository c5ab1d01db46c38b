#!/usr/bin/env bash
# The editors' plug-ins.
# shellcheck disable=SC2016 # a $ in a program is its potential
source "$(dirname "$0")/harness.bash"

# cursor_after COMMAND FILE TEXT: the command leaves Vim's cursor at the start of the text.
cursor_after() {
    needs_program vim
    ln -sf "$PURSE" purse
    LC_ALL=C.UTF-8 PATH=$PWD:$PATH vim -N -n -u NONE -i NONE -es --cmd "set rtp^=$SOURCE/editors/vim" \
        --cmd 'filetype plugin on' "$2" -c "silent $1" \
        -c 'call writefile([strpart(getline("."), col(".") - 1)], "out")' -c 'qa!' >err
    [[ $(<out) == "$3"* ]] || fail "the cursor is not at $3"
}

test_vim_finds_the_column_after_tabs_and_wide_characters() {
    printf 'def f (n: int)\n\t/* 漢e\xcc\x81 */\trequires 0 ≤ n ∗ $1 := tick n\n' >f.phl
    cursor_after make f.phl '$1 :='
    cursor_after lmake f.phl '$1 :='
}

test_vim_verifies_pgcl() {
    printf '// ARGS: --post x --pre x\nnat x;\n\tx := lost\n' >f.pgcl
    cursor_after make f.pgcl lost
}

run_tests
