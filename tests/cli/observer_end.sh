#!/bin/bash
# time.observer_end, in a run, a resume and a study; and the errors of a jet's figures.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"

# ends_at FOLDER SECONDS: each of two light curves ends at that time, or at most two rows later.
ends_at() {
    awk -F, -v end="$2" 'NR > 1 { last[$1] = $3 }
        END { for (angle in last) good += last[angle] >= end && last[angle] < 1.6 * end; exit good != 2 }' \
        "$1/lightcurve.csv" || fail "the light curves of $1 do not end at $2 s"
}

star=(collapsar mesh.n_theta=6 problem.star_mass=3 "problem.star_radius=1e10 cm" "engine.duration=2.5 s"
    output.snapshots=4 output.plot=false --unverified)
light=("radiation.frequencies=1 keV" "radiation.theta_obs=0, 0.5" radiation.redshift=0.55
    radiation.energy_scale=27 radiation.sample_interval=0.05)

# The preset's time.end is 8 s.
expect 0 "$TETRAJET" run "${star[@]}" "${light[@]}" "time.observer_end=1e5 s" --out whole
contains err.txt "meets time.observer_end"
ends_at whole 1e5
[ -e whole/snap_00002.h5 ] || fail "a run without time.end has no snapshots"

# Whichever end comes first holds, and a resume can lift both.
expect 0 "$TETRAJET" run "${star[@]}" "${light[@]}" "time.observer_end=1000 s" "time.end=1 s" \
    output.snapshots=0 --out relay
contains err.txt "is short of time.observer_end"
expect 0 "$TETRAJET" resume relay "time.observer_end=2000 s"
ends_at relay 2000
OMP_NUM_THREADS=2 expect 0 "$TETRAJET" resume relay "time.observer_end=1e5 s" output.snapshots=4
same_run whole relay
cmp -s whole/lightcurve.csv relay/lightcurve.csv || fail "a resume changes the light"

# Nothing has left this star by then, and the run still ends.
expect 0 "$TETRAJET" run "${star[@]}" "${light[@]}" "engine.power=1e47 erg/s" "time.observer_end=20 s" --out dark
[ "$(summary dark jet_fate)" = choked ] || fail "the weak jet is not choked"

expect 2 "$TETRAJET" config collapsar "time.observer_end=1 d"
contains err.txt "time.observer_end needs radiation.frequencies"
expect 2 "$TETRAJET" config collapsar time.end=inf
contains err.txt "would never end"
expect 2 "$TETRAJET" config afterglow "time.observer_end=1e4 yr"
contains err.txt "radiation.time_max"

# The runs of a study end at different times, each with its light complete.
expect 0 "$TETRAJET" converge "${star[@]}" "${light[@]}" "time.observer_end=1e4 s" mesh.n_theta=8 --out study
for level in fine medium coarse; do
    ends_at study/$level 1e4
done
for key in breakout_time stop_jet_energy stop_cocoon_energy opening_angle axis_lorentz; do
    awk -F, -v key=$key -v fine="$(summary study/fine $key)" '$1 == key { good += $5 == fine && $6 > 0 }
        END { exit good != 1 }' study/convergence.csv || fail "convergence.csv has no error for $key"
done
awk -F, '$1 == "lorentz_terminal[theta=5deg]" && ($2 - 2.5)^2 < 1e-12 { good += $5 > 1 && $6 > 0 }
    END { exit good != 1 }' study/convergence.csv || fail "lorentz_terminal has no error at the engine's end"

# An inner boundary that never moves would keep the steps short for ever.
expect 0 "$TETRAJET" run long_grb mesh.n_theta=6 engine.power=0 time.max_steps=2 --unverified --out endless
contains err.txt "time.observer_end is out of reach"
