#!/bin/bash
# --help, --version, the build id, and commands that do not exist.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

expect 0 "$TETRAJET" --help
contains out.txt "usage: tetrajet COMMAND"
sed -n 's/^COMMAND(\(.*\))$/\1/p' "$SOURCE/cli/commands.def" | while read -r command; do
    expect 0 "$TETRAJET" "$command" --help
    contains out.txt "usage: tetrajet $command"
    expect 2 "$TETRAJET" "$command" --no-such-option
    contains err.txt "--no-such-option"
done
expect 2 "$TETRAJET"
expect 2 "$TETRAJET" fly
contains err.txt "unknown command 'fly'"

# The program and the Python module take the version from configure.ac. Two files must repeat it.
version=$("$TETRAJET" --version | sed -n '1s/^tetrajet //p')
contains "$SOURCE/configure.ac" "AC_INIT([tetrajet], [$version])"
contains "$SOURCE/share/tetrajet.1" "\"tetrajet $version\""
grep -qxF "version: $version" "$SOURCE/CITATION.cff" || fail "CITATION.cff is not of $version"

# A copy is the same program, and one that differs by a byte is not.
cp "$TETRAJET" copy
[ "$(./copy --version)" = "$("$TETRAJET" --version)" ] || fail "a copy has another build id"
echo >>copy
[ "$(./copy --version)" != "$("$TETRAJET" --version)" ] || fail "a changed program kept its build id"
