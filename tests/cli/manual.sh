#!/bin/bash
# The tables of docs/parameters.md are those that the declarations give.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

expect 0 "$TETRAJET" config --manual
sed '1,/^<!-- make update-docs/d' "$SOURCE/docs/parameters.md" | tail -n +2 | diff - out.txt ||
    fail "docs/parameters.md is out of date: run make update-docs"
