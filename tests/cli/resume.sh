#!/bin/bash
# However a run is broken off and taken up again, it ends with the bytes of an unbroken one.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

expect 0 "$TETRAJET" run "${SMALL_JET[@]}" --out whole

# From step 0, then from normal ends before, at and after the engine's end and the inner cut.
expect 0 "$TETRAJET" run "${SMALL_JET[@]}" time.max_steps=0 --out parts
expect 0 "$TETRAJET" resume parts time.max_steps=7
expect 0 "$TETRAJET" resume parts time.max_steps=1000000000000 time.end=100
for end in 149.5 150 200 201 2999.99 3000 3000; do
    expect 0 "$TETRAJET" resume parts "time.end=$end"
    [ "$(awk -v t="$(summary parts time)" -v end=$end 'BEGIN { print t == end }')" = 1 ] ||
        fail "did not end at $end"
done
same_run whole parts
[ "$(summary whole zone_steps)" = "$(summary parts zone_steps)" ] || fail "zone-steps miscounted"

expect 2 "$TETRAJET" resume parts mesh.n_theta=16
contains err.txt "mesh.n_theta"
expect 2 "$TETRAJET" resume parts time.end=10
contains err.txt "time.end"
expect 2 "$TETRAJET" resume nowhere
same_run whole parts

# The wall-clock limit. Each resume takes a step, however short the limit.
expect 3 "$TETRAJET" run "${SMALL_JET[@]}" output.wall_limit=1e-9 --out limited
contains err.txt "output.wall_limit"
[ "$(summary limited status)" = stopped ] || fail "not marked as stopped"
expect 3 "$TETRAJET" resume limited
[ "$(summary limited steps)" = 1 ] || fail "a resume made no headway"

# A run that died before its first checkpoint starts again.
mkdir early
cp whole/parameters.ini early
expect 0 "$TETRAJET" resume early
same_run whole early

# Signals, and the lock. With a distant end, the run is still going whenever they come.
longer() { [ "$(wc -l <limited/history.csv)" -gt "$1" ]; }
for signal in TERM INT USR1; do
    rows=$(wc -l <limited/history.csv)
    "$TETRAJET" resume limited time.end=1e12 output.wall_limit=0 output.checkpoint_every=0 2>signal.txt &
    wait_for longer "$rows"
    kill -STOP $!
    expect 2 "$TETRAJET" resume limited
    contains err.txt "in use"
    kill "-$signal" $!
    kill -CONT $!
    expect 3 wait $!
    contains signal.txt "SIG$signal"
done
steps=time.max_steps=$(($(summary limited steps) + 20))
expect 0 "$TETRAJET" run "${SMALL_JET[@]/time.end=3000/time.end=1e12}" "$steps" --out unbroken

# A damaged checkpoint gives way to the previous one; with both gone, nothing is touched.
cp -r limited truncated
cp -r limited hopeless
printf 'rot' | dd of=limited/checkpoint.h5 bs=1 seek=15000 conv=notrunc status=none
truncate -s 9000 truncated/checkpoint.h5 hopeless/checkpoint*.h5
for folder in limited truncated; do
    expect 0 "$TETRAJET" resume $folder "$steps" output.checkpoint_every=300 --quiet
    contains err.txt "falling back to the previous checkpoint"
    same_run unbroken $folder
done
cp hopeless/history.csv before.csv
expect 2 "$TETRAJET" resume hopeless
contains err.txt "truncated or corrupt"
cmp -s before.csv hopeless/history.csv || fail "a failed resume changed the history"

# A checkpoint of format version 1.
cp -r "$SOURCE/tests/data/format-1" old
chmod -R u+w old
expect 0 "$TETRAJET" resume old time.max_steps=5
[ "$(summary old steps)" = 5 ] || fail "the version 1 checkpoint did not continue"
contains old/parameters.ini "integrator = rk2"
expect 0 "$TETRAJET" config old/parameters.ini
[ ! -s err.txt ] || fail "the old defaults are taken for choices: $(cat err.txt)"
