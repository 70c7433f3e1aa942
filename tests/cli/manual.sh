#!/bin/bash
# The reference's generated pages are those that the program and the baseline give.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

for name in commands parameters presets verification; do
    page=docs/reference/$name.md
    expect 0 bash "$SOURCE/docs/generate.sh" "$TETRAJET" "$SOURCE/$page"
    diff "$SOURCE/$page" out.txt || fail "$page is out of date: run make update-docs"
done
