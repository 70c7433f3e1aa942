#!/bin/bash
# The page of a run: finished, unfinished, damaged, and under awkward names.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/results.sh
source "$SOURCE/tests/cli/results.sh"

# holds FOLDER NAME...: these pictures and no others, each of them in the page too.
holds() {
    local folder=$1 name
    shift
    for name in "$@"; do
        printf 'src="data:image/png;base64,%s"' "$(base64 -w0 <"./$folder/plots/$name.png")" >wanted.txt
        grep -qFf wanted.txt "./$folder/index.html" || fail "the page lacks $name.png"
    done
    [ "$(grep -c '^<img' "./$folder/index.html")" = $# ] || fail "the page has other pictures"
}

# shellcheck disable=SC2016
awkward='<touch ran; "it'\''s" `touch ran` $(touch ran) @width </title><script>&'
folder=${awkward//\//}
expect 0 "$TETRAJET" run "${YOUNG_JET[@]}" \
    "output.title=$awkward" --out "$folder"
expect 0 "$TETRAJET" plot "$folder"
holds "$folder" history structure lorentz_terminal profiles {snap_00000,snap_00001,final}{,_structure}
[ -z "$(find . -name ran)" ] || fail "a path or a title was run as a command"
# shellcheck disable=SC2016
contains "./$folder/index.html" '<h1>&#60;touch ran; &#34;it&#39;s&#34; `touch ran` $(touch ran) @width &#60;/title&#62;&#60;script&#62;&#38;</h1>'
[ "$(grep -c '<script>' "./$folder/index.html")" = 1 ] || fail "the title became markup"
contains "./$folder/index.html" "<dd>unverified</dd>"
contains "./$folder/index.html" "t = 0.739 ms"

# A run that is still going has no final.h5, half a row of history, and a file in the making.
expect 0 "$TETRAJET" run riemann mesh.n_r=50 output.snapshots=2 --out tube
mv tube/final.h5 tube/snap_00002.h5.tmp
truncate -s -100 tube/history.csv
expect 0 "$TETRAJET" plot tube
holds tube history structure profiles snap_00000 snap_00001
contains tube/index.html "not finished"

# A damaged snapshot is named, and the rest is drawn, here without a history or structure tables.
truncate -s 1000 tube/snap_00001.h5
rm tube/*.csv
expect 1 "$TETRAJET" plot tube --units cgs
contains err.txt snap_00001.h5
holds tube profiles snap_00000

expect 1 env PATH=/nowhere "$TETRAJET" plot tube
contains err.txt "needs gnuplot"
expect 2 "$TETRAJET" plot nowhere
contains err.txt nowhere
expect 2 "$TETRAJET" plot tube/plots
contains err.txt "no snapshot"
