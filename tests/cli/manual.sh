#!/bin/bash
# The tables of docs/reference/parameters.md are those that the declarations give.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

expect 0 "$TETRAJET" config --manual
sed '1,/^<!-- make update-docs/d' "$SOURCE/docs/reference/parameters.md" | tail -n +2 | diff - out.txt ||
    fail "docs/reference/parameters.md is out of date: run make update-docs"
