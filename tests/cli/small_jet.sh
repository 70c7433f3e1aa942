# shellcheck shell=bash
# Sourced after common.sh: a jet of a few hundred steps, through the engine's end and the inner cut.
export OMP_NUM_THREADS=1 OMP_WAIT_POLICY=passive
# shellcheck disable=SC2034
SMALL_JET=(jet mesh.n_theta=8 engine.duration=150 boundary.cut_time=200 time.end=3000
    output.snapshots=0 "output.times=100, 900" output.plot=false --unverified --quiet)
# The same for a top-hat jet with its light curves.
# shellcheck disable=SC2034
SMALL_AFTERGLOW=(afterglow mesh.n_theta=8 problem.lorentz=6 problem.theta_jet=0.4
    problem.fineness=0.3 refine.crossing_min=0.2 output.times= output.plot=false --unverified --quiet)
# And for a magnetised shell, with its reverse shock's light.
# shellcheck disable=SC2034
SMALL_SHELL=("${SMALL_AFTERGLOW[@]}" problem.start=coasting "problem.shell_duration=1 d" hydro.field=toroidal
    problem.sigma=0.3 refine.crossing_min=0.02 mesh.n_theta=4 radiation.reverse_shock=true "output.times=1 yr"
    "time.end=5 yr")

# And for a merger with a kilonova, of few packets.
# shellcheck disable=SC2034
SMALL_KILONOVA=(kilonova mesh.n_theta=4 mesh.axis_focus=1 "mesh.r_min=1000 km" "engine.angle=25 deg"
    engine.eta=10 engine.lorentz=2 "engine.duration=0.1 s" refine.crossing_min=0.2 problem.n_ambient=0.1
    radiation.layers=2 radiation.sample_interval=0.1 "radiation.theta_obs=0.5, 1.5" radiation.thermal=true
    "radiation.frequencies=3 GHz, 5e14 Hz" "thermal.snapshot_time=1000 s" thermal.packets=10000
    problem.tail_mass=3e-4 problem.tail_speed=1.4 problem.tail_polar=3 problem.dynamical_polar=0.02
    problem.wind_polar=0.015 problem.wind_speed=0.16 problem.wind_ye=0.27 "engine.power=5e50 erg/s"
    radiation.epsilon_e=0.01 radiation.epsilon_b=0.001 "hydro.transparent_time=2000 s"
    "time.end=5 yr" output.snapshots=0 output.times= output.plot=false --unverified --quiet)

# same_run A B: the two folders hold the same bytes.
same_run() {
    local file
    for file in final.h5 final_angles.csv final_speeds.csv history.csv parameters.ini; do
        cmp -s "$1/$file" "$2/$file" || fail "$file differs between $1 and $2"
    done
}

# summary FOLDER KEY
summary() {
    sed -n "s/^  \"$2\": \"\{0,1\}\([^\",]*\).*/\1/p" "$1/summary.json"
}

# wait_for COMMAND...: until it succeeds, for a minute at most.
wait_for() {
    local deadline=$((SECONDS + 60))
    until "$@"; do
        [ "$SECONDS" -lt "$deadline" ] || fail "gave up waiting for: $*"
        sleep 0.005
    done
}

# agree A B LIMIT LEAST: at least LEAST rows have the same angle, frequency and time in both, and in
# each of those the fluxes differ by less than LIMIT.
agree() {
    awk -F, -v limit="$3" -v least="$4" '
        FNR == 1 { next }
        { key = sprintf("%g %g %g", $1, $2, $3) }
        NR == FNR { flux[key] = $4; next }
        key in flux { shared++; miss = ($4 / flux[key] - 1)^2; if (!(miss <= worst)) worst = miss }
        END { printf "%d rows differ by at most %.3g\n", shared, sqrt(worst)
              exit !(shared >= least && sqrt(worst) < limit) }' "$1" "$2"
}
