#!/bin/bash
# `tetrajet verify`: its reports, its baseline, bad input, and how `run` treats the gate's record.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
export TMPDIR=$SCRATCH

expect 0 "$TETRAJET" verify --list
contains out.txt ledger
expect 2 "$TETRAJET" verify no_such_case --out refused
contains err.txt "unknown case 'no_such_case'"
expect 2 "$TETRAJET" verify --tier huge --out refused
expect 2 "$TETRAJET" verify nozzle --tier paper --out refused
expect 2 "$TETRAJET" verify nozzle --baseline absent.tsv --out refused
[ ! -e refused ] || fail "bad input left output"
touch a_file
expect 1 "$TETRAJET" verify nozzle --out a_file/report
[ ! -s out.txt ] || fail "cases ran although their report could not be written"

expect 0 "$TETRAJET" verify nozzle --write-baseline baseline.tsv
grep -qE '^  pass +[0-9.e-]+ <= 1e-10 +injected energy$' out.txt || fail "no line for a check"
contains report.json '"passed": true'
expect 0 "$TETRAJET" verify nozzle --baseline baseline.tsv
sed -i 's/\(injected radial momentum\t\).*/\11e-6/' baseline.tsv
expect 1 "$TETRAJET" verify nozzle --baseline baseline.tsv
contains err.txt "'injected radial momentum' has worsened: baseline 1e-06, now"
contains report.json '"passed": false'

# Without gnuplot, everything but the pictures.
expect 0 env PATH=/nonexistent "$TETRAJET" verify uniform --out plain
contains plain/index.html "gnuplot was not found"
contains plain/junit.xml 'failures="0"'
contains plain/uniform-mesh.csv "r_inner,r_outer,value"

if command -v gnuplot >/dev/null; then
    # shellcheck disable=SC2016 # the name must reach the program as it is
    odd='a "b" `touch x` $(touch y)/report'
    expect 0 "$TETRAJET" verify stream --out "$odd"
    [ "$(grep -c 'src="data:image/png' "$odd/index.html")" = 4 ] || fail "pictures are missing"
    if [ -e x ] || [ -e y ]; then fail "a folder's name was run as a command"; fi
    if [ -x /usr/bin/python3 ]; then
        /usr/bin/python3 - "$odd" <<'END'
import json, sys, xml.etree.ElementTree as xml
report = json.load(open(sys.argv[1] + "/report.json"))
assert all({"case", "name", "value", "limit", "passed"} <= set(c) for c in report["checks"])
assert len(report["checks"]) == len(xml.parse(sys.argv[1] + "/junit.xml").findall("*/testcase")) > 0
END
    fi
fi

# Some of the gate is not the gate.
[ ! -e "$XDG_CACHE_HOME/tetrajet" ] || fail "a part of the gate was recorded as a pass"

# A record in format 1, written here so that this test need not run the gate.
id=$("$TETRAJET" --version | sed -n 's/^build //p')
mkdir -p "$XDG_CACHE_HOME/tetrajet"
printf 'tetrajet gate record, format 1\n%s passed\n' "$id" >"$XDG_CACHE_HOME/tetrajet/gate-$id"
jet=(run jet mesh.n_theta=4 time.max_steps=1 output.plot=false)
expect 0 "$TETRAJET" "${jet[@]}" --out passed
contains passed/summary.json '"verified": true'
if grep -q "running the gate" err.txt; then fail "the gate ran despite its record"; fi

# A binary that differs by one byte is not covered by it.
cp "$TETRAJET" changed
echo >>changed
expect 0 ./changed "${jet[@]}" --out overridden --unverified
contains overridden/summary.json '"verified": false'
./changed "${jet[@]}" --out gated 2>gate.txt &
while kill -0 $! 2>/dev/null && ! grep -qs "running the gate" gate.txt; do sleep 0.05; done
kill -KILL $! 2>/dev/null || true
wait $! 2>/dev/null || true
contains gate.txt "running the gate"
