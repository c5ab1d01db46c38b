# Bash completion for purse. The options come from --help, so they are always those of the installed program.

_purse_files() {
    local extension
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(
        compgen -d -- "$1"
        for extension in "${@:2}"; do compgen -f -X "!*.$extension" -- "$1"; done
    )
}

_purse_words() {
    mapfile -t COMPREPLY < <(compgen -W "$2" -- "$1")
}

_purse() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} help
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        _purse_words "$word" "verify infer run bench vc --help --version"
        return
    fi
    # Bash splits --solver=z3 at the equals sign.
    if [[ $word == = ]]; then
        word=
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    help=$("${COMP_WORDS[0]}" "${COMP_WORDS[1]}" --help 2>/dev/null)
    case $before in
    --solver) _purse_words "$word" "z3 cvc5" ;;
    --audit) _purse_words "$word" "off quick long" ;;
    --color) _purse_words "$word" "auto always never" ;;
    --calculus) _purse_words "$word" "wp ert" ;;
    --encoding) _purse_words "$word" "encode-k-induction encode-bmc encode-invariant" ;;
    --cost)
        compopt -o nospace 2>/dev/null
        _purse_words "$word" "tick= call= load= store= alloc= free= atomic= fork= sample= entropy= round="
        ;;
    --baseline) _purse_files "$word" json ;;
    --plot) _purse_files "$word" svg ;;
    -o | --output) _purse_files "$word" ;;
    *)
        if [[ $before == -?* ]] && grep -qE -- " $before(, --[a-z]+)? [A-Z]" <<<"$help"; then
            return # the option takes a value that cannot be listed
        elif [[ $word == -* ]]; then
            _purse_words "$word" "$(sed -n 's/^  ....\(--[a-z-]*\).*/\1/p' <<<"$help")"
        elif [[ " ${COMP_WORDS[*]} " == *" --merge "* ]]; then
            _purse_files "$word" json
        elif [[ ${COMP_WORDS[1]} == infer ]]; then
            _purse_files "$word" phl
        else
            _purse_files "$word" phl pgcl
        fi
        ;;
    esac
}

complete -F _purse purse
