#!/bin/bash
# The source term and the problem of docs/how-to/extending.md, built into the program and run by the
# commands on that page.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

PAGE=$SOURCE/docs/how-to/extending.md
BUILD=$(dirname "$TETRAJET")
[ -f "$BUILD/libtetrajet.a" ] || exit 77

# block LANGUAGE N: the page's Nth block of that language.
block() {
    awk -v opening="\`\`\`$1" -v wanted="$2" '
        /^```$/ { inside = 0 }
        inside && count == wanted
        $0 == opening { inside = 1; count++ }' "$PAGE"
}

# The page's files and lines go into a folder that takes the place of the source tree's.
mkdir -p src/sources src/problems build
block c 1 >src/sources/cooling.c
block c 2 >src/problems/ejecta.c
cp "$SOURCE"/src/problems/problem{.c,s.def} src/problems
{ block sh 1 && block sh 2; } >commands
grep '^echo' commands | bash
read -ra compiler <<<"${CC:-cc}"
expect 0 "${compiler[@]}" -std=c11 -fopenmp-simd -Wall -Wextra -Werror -I"$SOURCE/src" \
    -fsyntax-only src/sources/cooling.c src/problems/ejecta.c
for goal in src/sources/terms.def tetrajet; do
    expect 0 env MAKEFLAGS= make -C "$BUILD" -o Makefile -f Makefile -f "$PWD/src/sources/local.mk" \
        VARIANT="$PWD" VARIANT_FLAGS="-iquote $PWD" "$PWD/$goal" \
        VARIANT_OBJECTS="$(echo src/sources/{sources,cooling}.o src/problems/{problem,ejecta}.o)"
done
mv tetrajet build

expect 0 bash -c "$(grep 'run uniform' commands) output.plot=false"
expect 0 build/tetrajet export cooled/final.h5 cooled.csv --units code
awk -F, 'NR == 1 { for (k = 1; k <= NF; k++) column[$k] = k; next }
    ($column["pressure"] / exp(-2) - 1) ^ 2 > 1e-6 { exit 1 }
    END { if (NR < 100) exit 1 }' cooled.csv || fail "the pressure is not exp(-2): $(sed -n 2p cooled.csv)"
awk -F, 'NR == 1 { for (k = 1; k <= NF; k++) column[$k] = k; next }
    $column["energy_residual"] ^ 2 > 1e-26 { exit 1 }' cooled/history.csv || fail "the ledger is open"

expect 0 bash -c "$(grep 'run ejecta' commands) time.max_steps=20 output.plot=false --unverified"
contains ejecta/summary.json '"steps": 20'
