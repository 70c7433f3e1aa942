#!/bin/bash
# The Python module installs under DESTDIR, works from there, and uninstalls without a trace.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/module.sh
source "$SOURCE/tests/cli/module.sh"
need_modules numpy
unset MAKEFLAGS PYTHONDONTWRITEBYTECODE

expect 0 make -C "$BUILD" DESTDIR="$SCRATCH/stage" install
module=$(dirname "$(find stage -name py.typed)")
[ "$(nm -D --defined-only "$module/libtetrajet.so" | awk '$3 ~ /^[a-zA-Z]/ { print $3 }' | xargs)" = \
    "$(grep -o 'tetrajet_[a-z_]*(' "$SOURCE/python/library.h" | tr -d '(' | sort -u | xargs)" ] ||
    fail "the library exports other names: $(nm -D --defined-only "$module/libtetrajet.so")"
PYTHONPATH=$module/.. expect 0 "$PYTHON" -c 'import tetrajet; print("tetrajet", tetrajet.__version__)'
[ "$(cat out.txt)" = "$("$TETRAJET" --version | head -n 1)" ] || fail "another version: $(cat out.txt)"
cmp "$module/tetrajet" "$TETRAJET" || fail "the module lacks its program"

# As on a machine that lacks a library which the build needs.
LC_ALL=C sed -i 's/libinih\.so\.[0-9]/libinih.so.X/' "$module/libtetrajet.so"
PYTHONPATH=$module/.. expect 1 "$PYTHON" -c 'import tetrajet'
contains err.txt "libinih.so.X"
contains err.txt "libinih-dev"

expect 0 make -C "$BUILD" DESTDIR="$SCRATCH/stage" uninstall
left=$(find stage -type f -o -path "$module")
[ -z "$left" ] || fail "uninstall left $left"
