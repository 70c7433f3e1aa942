#!/bin/bash
# A seeded sweep of short jets and blasts. Each must reach its end with finite numbers and a closed
# mass ledger. One line a run goes to standard output, with the fallbacks and floors that it used.
# From number 101 on they are jets and coasting shells with a field, whose flux must close too.
#
#     tests/sweep.sh PROGRAM [FIRST LAST]      runs 1 to 140 by default
#     tests/sweep.sh --print NUMBER            the arguments of one run, one a line
set -euo pipefail
export LC_ALL=C

# Park and Miller's generator gives the same draws in every shell. Each function sets `value`.
draw() {
    seed=$((seed * 48271 % 2147483647))
    value=$((seed / 16 % $1))
}

choose() {
    local choices=("$@")
    draw $#
    value=${choices[value]}
}

# About evenly in the logarithm, from 10^$1 to 10^$2.
decades() {
    local mantissas=(1 1.5 2 3 4.5 7)
    draw $((6 * ($2 - $1) + 1))
    value=${mantissas[value % 6]}e$(($1 + value / 6))
}

# vary KEY UNIT DRAW...
vary() {
    "${@:3}"
    arguments+=("$1=$value$2")
}

# Through the engine's end and the inner cut, until the jet has left the starting domain far behind.
jet() {
    arguments=(jet engine.duration=10ms boundary.cut_time=10ms time.end=300ms)
    vary mesh.n_theta '' choose 8 12 16
    vary engine.power erg/s decades 49 54
    vary engine.angle '' choose 0.05 0.1 0.15 0.2 0.3 0.5
    vary engine.eta '' choose 20 50 100 300 1000 1000
    vary engine.lorentz '' choose 1.5 5 15
    vary problem.cloud_mass '' decades -7 -1
    vary problem.cloud_slope '' choose 3.5 5 8
    vary problem.ambient_rho '' decades -34 -16
    vary problem.ambient_theta '' decades -9 -2
}

blast() {
    arguments=(blast time.end=1yr)
    choose 1 8 8
    arguments+=("mesh.n_theta=$value" "mesh.n_r=$((value == 1 ? 200 : 40))")
    choose wave point
    if [ "$value" = point ]; then
        # From a Newtonian ball to one with over 1000 times its rest energy.
        arguments+=(problem.start=point)
        vary problem.energy erg decades 45 51
    else
        # This energy starts the wave inside the preset's domain.
        vary problem.lorentz '' choose 5 30 100 300 1000
        arguments+=("problem.energy=$((value * value))e48erg")
    fi
    vary problem.slope '' choose 0 0 1 2
    vary problem.temperature '' decades -12 -4
    vary problem.ripple '' choose 0 0.1 0.9
}

magnetised_jet() {
    jet
    arguments+=(hydro.field=toroidal engine.eta=1000)
    vary engine.sigma '' choose 0.01 0.3 1 3 10 30
}

# Through the reverse shock, and until the blast has slowed.
magnetised_shell() {
    arguments=(afterglow problem.start=coasting hydro.field=toroidal radiation.frequencies= time.end=1yr)
    vary mesh.n_theta '' choose 1 4 8
    vary problem.sigma '' choose 0.001 0.1 1 10 100
    vary problem.lorentz '' choose 3 10 100 300
}

arguments_of() {
    seed=$(($1 * $1 * 7919 % 2147483646 + 1))
    draw 1
    if (($1 > 100)); then
        if (($1 % 2)); then magnetised_jet; else magnetised_shell; fi
    elif (($1 % 2)); then jet; else blast; fi
    vary hydro.riemann '' choose hllc hlle
    choose rc tm 4/3 5/3
    case $value in
    */*) arguments+=(hydro.eos=ideal "hydro.gamma=$value") ;;
    *) arguments+=("hydro.eos=$value") ;;
    esac
}

summary() {
    sed -n "s/^  \"$1\": \"\{0,1\}\([^\",]*\).*/\1/p" "$folder/run/summary.json"
}

# A run that needs this many steps has stalled.
most_steps=200000

is_sound() {
    [ "$(summary steps)" -lt "$most_steps" ] && ! grep -qiE 'nan|inf' <(tail -n +2 "$folder/run/history.csv") &&
        awk -v mass="$(summary mass_residual)" -v flux="$(summary magnetic_flux_residual)" \
            'BEGIN { exit !(mass ^ 2 + flux ^ 2 < 1e-20) }'
}

if [ "${1:-}" = --print ]; then
    arguments_of "$2"
    printf '%s\n' "${arguments[@]}"
    exit
fi

program=${1:?give the path of tetrajet}
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
counts=(zone_steps retries bracketed first_order cold floors)
format='%4s %-9s %-7s %12s %8s %10s %12s %10s %8s\n'
totals=()
failures=0
# shellcheck disable=SC2059
row() { printf "$format" "$@"; }

row run problem outcome "${counts[@]}"
for ((number = ${2:-1}; number <= ${3:-140}; number++)); do
    arguments_of "$number"
    rm -rf "$folder/run"
    if ! "$program" run "${arguments[@]}" output.snapshots=0 output.times= output.plot=false \
        time.max_steps=$most_steps --out "$folder/run" --unverified --quiet || ! is_sound; then
        row "$number" "${arguments[0]}" FAILED
        echo "$program run ${arguments[*]}" >&2
        failures=$((failures + 1))
        continue
    fi
    values=()
    for i in "${!counts[@]}"; do
        values[i]=$(summary "${counts[i]}")
        totals[i]=$((${totals[i]:-0} + values[i]))
    done
    row "$number" "${arguments[0]}" ok "${values[@]}"
done
row all "" "$failures bad" "${totals[@]}"
[ "$failures" = 0 ]
