#!/bin/bash
# The check of includes passes a sound tree, and fails on each kind of fault.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/../cli/common.sh"
command -v python3 >/dev/null || exit 77

# add FILE HEADER...: the file includes those headers.
add() {
    mkdir -p "tree/$(dirname "$1")"
    touch "tree/$1"
    for header in "${@:2}"; do
        echo "#include \"$header\"" >>"tree/$1"
    done
}

sound_tree() {
    rm -rf tree
    add src/base/error.h
    add src/mesh/track.h base/error.h
    add src/mesh/track.c mesh/track.h
    add src/mesh/refine/split.h mesh/track.h
    add src/mesh/cells.h mesh/refine/split.h
    add src/page/page.h
    add plots/chart.c base/error.h plots/chart.gp.inc
    add reference/sedov.h
    add verify/case.c mesh/cells.h reference/sedov.h
}

# finds MESSAGE FILE HEADER...
finds() {
    sound_tree
    add "${@:2}"
    expect 1 python3 "$SOURCE/tests/lint/includes.py" tree
    contains err.txt "$1"
}

sound_tree
expect 0 python3 "$SOURCE/tests/lint/includes.py" tree
expect 1 python3 "$SOURCE/tests/lint/includes.py" nowhere

circle="src/mesh/cells -> src/mesh/refine/split -> src/mesh/track -> src/mesh/cells"
finds "$circle" src/mesh/track.c mesh/cells.h
finds "$circle" src/mesh/track.c cells.h
finds "src/base/error includes src/mesh/track, which is above it" src/base/error.c mesh/track.h
finds "plots/chart includes src/page/page, which is above it" plots/chart.c page/page.h
finds "reference/sedov includes src/base/error" reference/sedov.c base/error.h
finds "src/mesh/cells includes reference/sedov" src/mesh/cells.c reference/sedov.h
finds "src/new/thing is in a folder that the list lacks" src/new/thing.c
