#!/usr/bin/env bash
# Files as people save them, and user text that must stay text.
# shellcheck disable=SC2016 # a $ in a program is its potential
source "$(dirname "$0")/harness.bash"

test_every_way_of_saving_gives_the_same_report() {
    printf '// café\ndef été (α: int)\n  requires α ≥ 0 ** $α\n:= tick (α + 1)\n' >clean
    cp clean f.phl
    verify 1 f.phl
    says 'f.phl:3:21: error'
    mv out wanted
    local form
    for form in 'printf "\xef\xbb\xbf"; cat' 'sed "s/$/\r/"' 'tr "\n" "\r"' 'head -c -1' \
        'printf "\xff\xfe"; iconv -f UTF-8 -t UTF-16LE' 'printf "\xfe\xff"; iconv -f UTF-8 -t UTF-16BE' \
        'LC_ALL=C sed "1s/$/\xe9\x00\xff/"'; do
        bash -c "$form" <clean >f.phl
        verify 1 f.phl
        diff wanted out || fail "saved with: $form"
    done
}

test_the_caret_stands_under_its_character() {
    printf 'def f ()\n\trequires /* 漢 */ $0 := tick 1\n' >wide.phl
    verify 1 wide.phl
    says 'wide.phl:2:19: error'
    says '    2 |     requires /* 漢 */ $0 := tick 1'
    says '      |                       ^~'
}

test_a_long_line_is_cut_around_the_caret() {
    { printf 'def f () requires $1 := ' && printf 'tick 0;; %.0s' {1..2000} && echo 'oops'; } >long.phl
    verify 2 long.phl
    says '| ...'
    (($(wc -L <out) < 300)) || fail "a line is too long"
}

test_control_characters_are_spelt_out() {
    local name=$'a\e[2J\n\xff.phl'
    printf 'def f () requires $0 := tick 1 // \e]0;title\a \xe2\x80\xae \xff\n' >"$name"
    verify 1 "$name"
    says 'a\x1b[2J\x0a\xff.phl:1:19: error'
    says '// \x1b]0;title\x07 \u202e \xff'
    never_says $'\e'
    verify 1 --json "$name"
    json '.files[0].path == "a\u001b[2J\n\ufffd.phl"'
    never_says $'\e'
}

test_bytes_that_are_no_text_are_an_error() {
    printf 'def f () requires $1 := \0 tick 1\n' >nul.phl
    printf 'def caf\xe9 () requires $1 := tick 1\n' >latin.phl
    verify 2 --json nul.phl latin.phl
    json '.files | all(.diagnostics[0] | .code == "encoding" and .line == 1)'
}

test_a_file_past_the_size_limit_is_refused() {
    truncate --size 17M huge.phl
    verify 2 --json huge.phl
    json '.files[0].diagnostics[0].code == "limit"'
}

run_tests
