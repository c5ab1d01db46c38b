# Shared by the tests of the command line. Each script defines functions named test_*, then calls run_tests.
# A test runs in an empty folder of its own, and fails at its first failing command.

: "${PURSE:?names the program to test}" "${SOURCE:?names the top of the source tree}"
readonly SKIPPED=77

# No verdict may depend on the machine's speed.
readonly PATIENT=(--timeout 300)

fail() {
    echo "$*"
    tail -n 40 out err 2>/dev/null
    exit 1
}

# exits STATUS ARGUMENT...: runs purse, with its output in the files `out` and `err`.
exits() {
    local status=0
    "$PURSE" "${@:2}" >out 2>err || status=$?
    ((status == $1)) || fail "purse ${*:2}: exit status $status, not $1"
}

verify() {
    exits "$1" verify "${PATIENT[@]}" "${@:2}"
}

# says TEXT [FILE]
says() {
    grep -qF -- "$1" "${2:-out}" || fail "missing from ${2:-out}: $1"
}

never_says() {
    ! grep -qF -- "$1" "${2:-out}" || fail "not wanted in ${2:-out}: $1"
}

# The output is one JSON object, for which the jq filter is true.
json() {
    jq --exit-status --slurp "length == 1 and (.[0] | $1)" out >/dev/null || fail "not true: $1"
}

needs_program() {
    command -v "$1" >/dev/null || { echo "$1 is not installed" && exit "$SKIPPED"; }
}

# toss FILE BOUND [EXPECTATION]: a coin toss whose expected cost is 2, with the bound at 2:12.
toss() {
    printf 'def toss ()\n  requires $%s\n:= tick 1;; if Flip (1/2) then toss ()\n' "$2" >"$1"
    [[ -z ${3-} ]] || echo "// expect: $3" >>"$1"
}

# long_sum FILE: 4 MB of text, which takes some hundred MiB to read.
long_sum() {
    { echo "def main () requires \$1 := tick (1" && printf '%2000000s)\n' '' | sed 's/ /+0/g'; } >"$1"
}

run_tests() {
    local name folder status passed=0 failed=0
    for name in $(compgen -A function test_); do
        folder=$(mktemp -d)
        (
            set -eE
            trap 'echo "line $LINENO: $BASH_COMMAND"' ERR
            cd "$folder"
            "$name"
        ) >"$folder.log" 2>&1 </dev/null
        status=$?
        case $status in
        0) passed=$((passed + 1)) ;;
        "$SKIPPED") echo "skipped $name: $(<"$folder.log")" ;;
        *) failed=$((failed + 1)) && echo "FAILED $name" && cat "$folder.log" ;;
        esac
        rm -rf "$folder" "$folder.log"
    done
    echo "$(basename "$0"): $passed passed, $failed failed"
    ((failed == 0))
}
