#!/usr/bin/env bash
# check-docs and check-programs must fail where a page or a twin has gone stale, and check-layers where the design has.
# shellcheck disable=SC2016 # `$` is Purse's, and backquotes are Markdown's
# shellcheck source=cli/harness.bash
source "$(dirname "$0")/cli/harness.bash"

# block WORDS LINE...: adds a block to the page.
block() {
    printf '%s\n' '```'"$1" "${@:2}" '```' >>page.md
}

# page_fails TEXT: the page fails with that message, and is removed.
page_fails() {
    ! "$SOURCE/tests/check-docs" page.md >out 2>err || fail "the page passes"
    says "$1"
    rm page.md
}

twins_fail() {
    printf '%s\n' "${@:2}" >twins.txt
    ! "$SOURCE/tests/check-programs" twins.txt >out 2>err || fail "the twins pass"
    says "$1"
}

test_a_block_says_how_it_is_checked() {
    block '' 'def main () := ()'
    page_fails 'page.md:1: the block does not say how'
    block sh 'make'
    page_fails 'does not say how'
    echo '```text' >page.md
    page_fails unclosed
}

test_a_program_gets_its_verdict() {
    block phl 'def main () requires $1 := tick 2'
    page_fails 'but refuted'
    block 'phl error type' 'def main () := tikc 2'
    page_fails 'not error type'
}

test_a_transcript_matches_in_full() {
    block 'phl one.phl' 'def main () := tick 1'
    block console '$ purse run one.phl' '...' '  expected cost  2 exactly' '...'
    page_fails '>   expected cost  1 exactly'
    block console '$ printf "a\nb\n"' a
    page_fails '> b'
    block console '$ echo abc' 'a.c'
    page_fails '> abc'
}

test_json_and_excerpts_are_compared() {
    block 'json jq -n "{a: [1, 2]}"' '{"a": [3]}'
    page_fails 'the command prints {"a":[1,2]}'
    block 'phl from benchmarks/paper/toss.phl' 'def toss _' '  requires $3'
    page_fails 'out of order: requires $3'
}

test_a_twin_is_derived_and_checked() {
    toss toss.phl 2 verified
    local header='twin short of toss.phl: refuted bound'
    printf '%s\n' "$header" '- $2' '+ $1.9' >twins.txt
    "$SOURCE/tests/check-programs" . >out
    says '2 passed, 0 failed'
    twins_fail 'verified, not refuted' "$header" '- $2' '+ $3'
    twins_fail 'no bound diagnostic at line 3' "$header" '- $2' '+ $1.9' '@ Flip'
    twins_fail '`$5` stands 0 times' "$header" '- $5' '+ $1'
    twins_fail '`toss ()` stands 2 times' "$header" '- toss ()' '+ ()'
    twins_fail 'needs a `-` line and a `+` line' "$header" '- $2'
    twins_fail 'the name toss.phl is taken' 'twin toss of toss.phl: refuted bound' '- $2' '+ $1'
}

# layers_fail TEXT FILE LINE: with that line in that file, an otherwise lawful tree fails with that message.
layers_fail() {
    mkdir -p base lang smt vcgen/state infer exec verify cli
    printf '#include "base/arena.h"\n} Path;\n' >vcgen/state/path.h
    printf '#include "vcgen/state/path.h"\n' >infer/search.c
    "$SOURCE/scripts/check-layers" . >out
    says 'Of 3 lines, 2 are trusted for `verified` and 0 for `refuted`'
    echo "$3" >"$2"
    ! "$SOURCE/scripts/check-layers" . >out || fail "$2 passes"
    says "$1"
    rm "$2"
}

test_includes_follow_the_layers() {
    layers_fail 'vcgen/ may not include infer/search.h' vcgen/proof.c '#include "infer/search.h"'
    layers_fail 'vcgen/state/ may not include' vcgen/state/heap.c '#include "vcgen/rules/rules.h"'
    layers_fail 'exec/ may not include' exec/audit.c '#include "smt/term.h"'
    layers_fail 'verify/ may not include' verify/file.c '#include "cli/json.h"'
    layers_fail 'only smt/solver/ may include Z3' infer/markov.c '#include <z3.h>'
    layers_fail 'only trusted code may give' infer/markov.c '    symbol->describe = absurd;'
    layers_fail 'the type Path is also defined' verify/file.h '} Path;'
}

run_tests
