#!/bin/bash
# Ranks share the record of light, and its files and light curves have the bytes of one process.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"
# shellcheck source=tests/cli/launchers.sh
source "$SOURCE/tests/cli/launchers.sh"

need_ranks

same_light() {
    [ "$(wc -l <"$1/lightcurve.csv")" -gt 10 ] || fail "$1 has too little light to compare"
    cmp -s "$1/lightcurve.csv" "$2/lightcurve.csv" || fail "the light curves of $2 depend on the ranks"
    cmp -s "$1/record.h5" "$2/record.h5" || fail "the record of $2 depends on the ranks"
}

# Both shocks shine, and at the lower frequency the gas of one track dims that of others.
lit=("${SMALL_AFTERGLOW[@]}" "radiation.frequencies=1e7, 1e15" "radiation.theta_obs=0, 0.3, 1.5"
    radiation.reverse_shock=true)
expect 0 "$TETRAJET" run "${lit[@]}" "time.end=5 yr" --out lit
expect 0 ranks 3 run "${lit[@]}" "time.end=2 yr" --out shared
expect 0 "$TETRAJET" resume shared "time.end=3 yr" --quiet
OMP_NUM_THREADS=2 expect 0 ranks 2 resume shared "time.end=5 yr" --quiet
same_light lit shared

# A magnetised shell, whose reverse shock shines in its own field.
expect 0 "$TETRAJET" run "${SMALL_SHELL[@]}" --out field1
expect 0 ranks 2 run "${SMALL_SHELL[@]}" --out field2
same_light field1 field2
same_run field1 field2

# One rank does the transport of thermal light.
expect 0 "$TETRAJET" run "${SMALL_KILONOVA[@]}" --out merger1
expect 0 ranks 2 run "${SMALL_KILONOVA[@]}" "time.end=1 d" --out merger2
expect 0 ranks 2 resume merger2 "time.end=5 yr" --quiet
contains merger2/lightcurve.csv thermal_mjy
same_light merger1 merger2

# The resume takes no step, so it writes the files from what it has read.
solid=("${lit[@]}" mesh.n_phi=4 start.tilt=0.05 radiation.phi_obs=1 radiation.layers=3 "time.end=5 yr")
expect 0 "$TETRAJET" run "${solid[@]}" --out solid1
cp -r solid1 solid3
rm solid3/record.h5 solid3/lightcurve.csv
expect 0 ranks 3 resume solid3 --quiet
same_light solid1 solid3

# A stored checkpoint's record is shared out too.
cp -r "$SOURCE/tests/data/format-3" stored1
chmod -R u+w stored1
cp -r stored1 stored3
expect 0 "$TETRAJET" resume stored1 "time.end=10 yr" --quiet
expect 0 ranks 3 resume stored3 "time.end=10 yr" --quiet
same_light stored1 stored3

# Rank 0 still takes every sample that it cannot write, so the others are not left waiting.
mkdir -p blocked/record.h5.tmp
expect 1 ranks 2 run "${lit[@]}" --out blocked
contains err.txt "cannot write blocked/record.h5"

# Each machine is held to its own ranks' share of the record.
large=(run afterglow mesh.n_theta=64 radiation.layers=64 time.max_steps=0 output.plot=false --unverified --quiet)
TETRAJET_MEMORY_GB=0.015 expect 2 ranks 2 "${large[@]}" --out together
contains err.txt "the record of light would need 0.0189 GB of memory here"
if [ "$LIBRARY" = mpich ]; then
    MPIR_CVAR_NUM_CLIQUES=2 TETRAJET_MEMORY_GB=0.015 expect 0 ranks 2 "${large[@]}" --out apart
fi
