#!/bin/bash
# hydro.transparent_time: the same bits however a run gets past it, and starts on either side.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

# The engine is still on at the switch.
star=(long_grb mesh.n_theta=4 engine.angle=0.3 "time.end=1 s" time.observer_end=0
    radiation.frequencies= output.snapshots=0 output.plot=false --unverified --quiet)
switch="hydro.transparent_time=0.5 s"

same_end() {
    [ "$(tail -n 1 "$1/history.csv")" = "$(tail -n 1 "$2/history.csv")" ] ||
        fail "$1 and $2 end differently"
}

OMP_NUM_THREADS=1 expect 0 "$TETRAJET" run "${star[@]}" "$switch" --out plain
# Side steps end just before the switch, on it and just after it.
OMP_NUM_THREADS=2 expect 0 "$TETRAJET" run "${star[@]}" "$switch" \
    "output.times=0.4999 s, 0.5 s, 0.5001 s" --out watched
same_end plain watched
for stop in 0.4 0.5 0.7; do
    expect 0 "$TETRAJET" run "${star[@]}" "$switch" "time.end=$stop s" --out "$stop"
    expect 0 "$TETRAJET" resume "$stop" "time.end=1 s" --unverified
    same_end plain "$stop"
done
awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == "energy_residual") k = i; next }
    $k > 1e-12 || $k < -1e-12 { open = 1 } END { exit open || !k }' plain/history.csv ||
    fail "the ledger does not close"

before=(start.snapshot=watched/snap_00001.h5)
after=(start.snapshot=watched/snap_00002.h5)
expect 0 "$TETRAJET" run "${star[@]}" "$switch" "${after[@]}" --out same_keys
expect 0 "$TETRAJET" run "${star[@]}" hydro.eos=rc "${after[@]}" --out rc
same_end same_keys rc
nozzle=(engine.kind=nozzle "engine.radius=3e9 cm" "time.end=0.6 s")
expect 0 "$TETRAJET" run "${star[@]}" "$switch" "${after[@]}" "${nozzle[@]}" --out nozzle
expect 0 "$TETRAJET" run "${star[@]}" hydro.eos=rc "${after[@]}" "${nozzle[@]}" --out nozzle_rc
same_end nozzle nozzle_rc
expect 0 "$TETRAJET" run "${star[@]}" "$switch" "${before[@]}" --out earlier
expect 2 "$TETRAJET" run "${star[@]}" hydro.eos=rc "${before[@]}" --out refused
contains err.txt "hydro.eos must be as in"
expect 2 "$TETRAJET" run "${star[@]}" "${after[@]}" --out refused
contains err.txt "hydro.transparent_time must be as in"
expect 2 "$TETRAJET" run blast hydro.eos=gas_radiation "$switch" --unverified --out refused
contains err.txt "must be after the start"

# The wave is fast after one year, and slow after twenty.
wave=(blast hydro.eos=gas_radiation "radiation.frequencies=3 GHz" mesh.n_r=40 problem.lorentz=10
    "mesh.r_max=5e17 cm"
    problem.fineness=0.3 "time.end=30 yr" output.snapshots=0 output.plot=false --unverified)
for late in "20 yr" "40 yr" inf; do
    expect 0 "$TETRAJET" run "${wave[@]}" "hydro.transparent_time=$late" --out "late $late"
    [ "$(grep -c "traps the photons" err.txt)" = 1 ] || fail "not one warning at $late"
done
expect 0 "$TETRAJET" run "${wave[@]}" "hydro.transparent_time=1 yr" "output.times=2 yr" --out early
if grep "traps the photons" err.txt; then
    fail "a warning, though the shock was fast at the switch"
fi
expect 0 "$TETRAJET" run long_grb mesh.n_theta=4 time.max_steps=5 output.plot=false --unverified --out begun
if grep "traps the photons" err.txt; then
    fail "a warning, though the run ended before its first flux"
fi
if grep "complete to -" err.txt; then
    fail "light from before the explosion"
fi
expect 0 "$TETRAJET" run early/snap_00001.h5 --unverified --out lit
expect 0 "$TETRAJET" run early/snap_00001.h5 hydro.eos=rc --unverified --out lit_rc
cmp -s lit/lightcurve.csv lit_rc/lightcurve.csv || fail "the light after the switch is not that of rc"
