#!/bin/bash
# The medium's keys and its table: what they imply, resumes, and what is refused.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

small=(afterglow mesh.n_theta=1 mesh.n_r=60 problem.theta_jet=pi/2 radiation.theta_obs=0
    radiation.frequencies=5e9 output.times= output.plot=false --unverified --quiet)

# implies KIND PRESET KEYS...
implies() {
    expect 0 "$TETRAJET" config "${@:2}"
    grep -qx "medium = $1" out.txt || fail "${*:2} does not give medium = $1"
}

cp "$SOURCE/examples/wind_bubble.csv" bubble.csv
for preset in afterglow merger gw170817 kilonova jet collapsar long_grb blast table; do
    implies power_law $preset problem.medium_slope=0
    implies table $preset problem.medium_file=bubble.csv
done
implies own long_grb problem.wind=2
implies uniform long_grb problem.n_ambient=2
implies wind table problem.wind_density=2
implies wind afterglow problem.medium=wind problem.medium_slope=1

# A resume gives the same bytes, and needs the same numbers. Light needs no table.
expect 0 "$TETRAJET" run "${small[@]}" problem.medium_file=bubble.csv --out whole
[ ! -s err.txt ] || fail "the example is warned of: $(cat err.txt)"
expect 0 "$TETRAJET" run "${small[@]}" problem.medium_file=bubble.csv time.max_steps=50 --out parts
sed -i 's/1\.2/1.3/' bubble.csv
expect 2 "$TETRAJET" resume parts time.max_steps=1000000 --unverified
contains err.txt "problem.medium_file does not hold"
rm bubble.csv
expect 0 "$TETRAJET" resume parts time.max_steps=1000000 --unverified \
    "problem.medium_file=$SOURCE/examples/wind_bubble.csv"
cmp -s whole/lightcurve.csv parts/lightcurve.csv || fail "the resumed run differs"
expect 0 "$TETRAJET" observe whole --times "100 d" --unverified
[ "$(wc -l <out.txt)" = 2 ] || fail "a run cannot be observed without its medium's table"

# says TEXT STATUS ARGUMENTS...
says() {
    rm -rf out
    expect "$2" "$TETRAJET" run "${small[@]}" "${@:3}" time.max_steps=0 --out out
    contains err.txt "$1"
}

# table_says TEXT STATUS ROWS
table_says() {
    printf '%b' "$3" >medium.csv
    says "$1" "$2" problem.medium_file=medium.csv
}

says "needs problem.medium_file" 2 problem.medium=table
says "give problem.medium_core" 2 problem.medium_slope=3
says "problem.medium = power_law" 0 problem.medium=wind problem.medium_slope=1
says "needs problem.start = coasting" 2 problem.lorentz=1.05
head='r [cm], n\n'
table_says "r [cm], or r [code]" 2 'r, n\n1e15, 1\n1e18, 1\n'
table_says "or n [cm-3] for protons" 2 'r [cm], density\n1e15, 1\n1e18, 1\n'
table_says "needs a header" 2 '1e15, 1\n1e18, 1\n'
table_says "line 3" 2 "${head}1e15, 1\n1e18, 0\n"
table_says "line 3" 2 'r [cm], density [cm-3]\n1e15, 1\n1e18, x\n'
table_says "line 4, column r" 2 "${head}1e15, 1\n1e18, 1\n1e17, 1\n"
table_says "line 4, column r" 2 "${head}1e15, 1\n1e15, 2\n1e15, 3\n1e17, 1\n"
table_says "at least two radii" 2 "${head}1e15, 1\n"
table_says "outermost two rows go as r^-10" 0 "${head}1e15, 1\n1e19, 1\n1e20, 1e-10\n"
table_says "cold and at rest" 0 'r [cm], n, v [km/s]\n1e15, 1, 10\n1e18, 1, 10\n'
table_says "far from the one power law" 0 "${head}1e15, 1\n8e16, 1\n8e16, 10\n1e18, 10\n"

# One medium, as protons, as mass, in logarithms and from the outside in.
for rows in 'r [cm], density [cm-3]\n1e16, 100\n1e18, 1\n' \
    'radius [km], density [g/cm3]\n1e11, 1.67262192369e-22\n1e13, 1.67262192369e-24\n' \
    'log_r [cm], log_n\n18, 0\n16, 2\n'; do
    printf '%b' "$rows" >medium.csv
    rm -rf out
    expect 0 "$TETRAJET" run afterglow mesh.n_theta=2 problem.medium_file=medium.csv \
        time.max_steps=0 output.plot=false --unverified --out out
    contains err.txt "100 protons per cm^3 at 1e+16 cm, and goes as r^-1 inside that; and 1 at 1e+18"
done

# A shell is a shell until it has slowed, though a wave of its age would be slower and further out.
for lorentz in 1.05 2; do
    expect 0 "$TETRAJET" run "${small[@]}" problem.start=coasting problem.lorentz=$lorentz \
        problem.shell_load=0.1 problem.medium_slope=-2 time.max_steps=0 --out "shell$lorentz"
done

# A slow blast in a steep medium leaves a vacuum. Round-off decides what happens at its edge, so
# several are tried.
for cfl in 0.400000001 0.400000002 0.400000003 0.400000004; do
    expect 0 "$TETRAJET" run afterglow mesh.n_theta=1 mesh.n_r=100 problem.theta_jet=pi/2 \
        problem.medium_slope=2.5 problem.n_ambient=1e6 problem.start=coasting problem.lorentz=1.05 \
        problem.shell_load=0.01 hydro.rho_floor=1e-70 radiation.frequencies= time.end=3.8e16 \
        time.cfl=$cfl output.times= output.plot=false --unverified --quiet --out "hollow$cfl"
done
