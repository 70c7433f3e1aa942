#!/bin/bash
# SIGKILL at 50 seeded moments. With checkpoints back to back, many fall within a write.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

expect 0 "$TETRAJET" run "${SMALL_JET[@]}" --out whole
expect 3 "$TETRAJET" run "${SMALL_JET[@]}" output.wall_limit=1e-9 --out killed

# under_way ROWS: the resume has replaced parameters.ini and reached that row, or has ended.
under_way() {
    [ -e killed/parameters.ini ] && [ "$(wc -l <killed/history.csv)" -ge "$1" ] && return
    ! kill -0 $! 2>/dev/null
}

rows=$(wc -l <whole/history.csv)
RANDOM=2025
kills=0
during_write=0
while [ $kills -lt 50 ]; do
    rm -f killed/parameters.ini killed/*.tmp
    "$TETRAJET" resume killed output.wall_limit=0 "output.checkpoint_every=0.00$((kills % 2 * 3))" \
        2>err.txt &
    wait_for under_way $((rows * kills / 56))
    sleep "$(printf '0.%04d' $((RANDOM % 100)))"
    kill -KILL $! 2>/dev/null || true
    status=0
    wait $! 2>/dev/null || status=$?
    if [ $status = 0 ]; then
        # So fast a machine has finished: check this round, and go on with another.
        expect 0 "$TETRAJET" resume killed output.checkpoint_every=300
        same_run whole killed
        rm -r killed
        expect 3 "$TETRAJET" run "${SMALL_JET[@]}" output.wall_limit=1e-9 --out killed
        continue
    fi
    [ $status = 137 ] || fail "a resume ended with status $status: $(cat err.txt)"
    kills=$((kills + 1))
    if compgen -G 'killed/*.tmp' >/dev/null; then
        during_write=$((during_write + 1))
    fi
done
echo "$during_write of $kills kills fell within a write; step $(summary killed steps) was reached"
[ $during_write -gt 0 ] || fail "no kill fell within a write"

expect 0 "$TETRAJET" resume killed output.wall_limit=0 output.checkpoint_every=300
same_run whole killed
for snapshot in whole/snap_*.h5; do
    [ -s "killed/${snapshot#whole/}" ] || fail "${snapshot#whole/} is lost"
done
