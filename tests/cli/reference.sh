#!/bin/bash
# `tetrajet reference`: every solution prints a table of numbers, and bad input is named.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

expect 0 "$TETRAJET" reference --list
mapfile -t names < <(sed -n 's/^\([a-z_]*\): .*/\1/p' out.txt)
[ "${#names[@]}" -ge 5 ] || fail "solutions are missing from the list"
for name in "${names[@]}"; do
    expect 0 "$TETRAJET" reference "$name"
    awk -F, 'NR == 1 { columns = NF } NR > 1 && (NF != columns || /[^-+.,e0-9]/) { bad = 1 }
             END { exit bad || NR < 2 }' out.txt || fail "$name does not print a table of numbers"
done

# At the centre of the bump, which has moved by speed times time.
expect 0 "$TETRAJET" reference stream Speed=3/5 time=5 bump=2 bump_x=0 theta=0 r_min=3 points=1
contains out.txt "3,3,0.5,0.75,"

expect 2 "$TETRAJET" reference
expect 2 "$TETRAJET" reference nothing
contains err.txt "unknown solution 'nothing'"
expect 2 "$TETRAJET" reference stream sped=1 points=2.5 temperature=-1 time=nan gamma bump=1 bump=2
for complaint in "no argument 'sped'" "points must be a whole number" "temperature must be above 0" \
    "time:" "expected key=value" "bump is given twice"; do
    contains err.txt "$complaint"
done
expect 2 "$TETRAJET" reference stream speed=1
[ ! -s out.txt ] || fail "a refused solution printed something"
