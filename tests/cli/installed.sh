#!/bin/bash
# The man page, the completion and the citation agree with the program.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

# offers WORD...: what the completion offers for the last word of this command line.
offers() (
    set +euo pipefail
    # shellcheck source=share/completion/tetrajet
    source "$SOURCE/share/completion/tetrajet"
    COMP_WORDS=("$TETRAJET" "$@")
    COMP_CWORD=$#
    _tetrajet "$TETRAJET" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}"
)

completes() {
    [ "$(offers "${@:2}")" = "$1" ] || fail "'${*:2}' completes to '$(offers "${@:2}")', not '$1'"
}

touch just.ini just.txt
completes config conf
completes "jet just.ini" run j
completes "mesh.n_theta=" run jet mesh.n_t
completes "mesh.n_theta=" converge jet mesh.n_t
completes "radiation.self_absorption=" observe grb radiation.s
completes --image observe grb --im
completes --unverified run jet --unv
completes paper verify --tier p

sed -n 's/^COMMAND(\(.*\))$/\1/p' "$SOURCE/cli/commands.def" | while read -r command; do
    grep -qE "^\.BR? $command( |$)" "$SOURCE/share/tetrajet.1" || fail "the man page lacks $command"
    [[ " $(offers "") " == *" $command "* ]] || fail "the completion lacks $command"
done

expect 0 "$TETRAJET" --version
contains "$SOURCE/CITATION.cff" "version: $(sed -n '1s/^tetrajet //p' out.txt)"
