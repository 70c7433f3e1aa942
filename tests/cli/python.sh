#!/bin/bash
# The Python module's own tests, in tests/python, on small runs.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/module.sh
source "$SOURCE/tests/cli/module.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"
need_modules numpy scipy h5py matplotlib astropy pandas emcee

expect 0 "$TETRAJET" run "${SMALL_AFTERGLOW[@]}" "time.end=8 yr" "output.times=4 yr" --out jet
expect 0 "$TETRAJET" run afterglow mesh.n_theta=16 output.times= output.plot=false --unverified --quiet \
    --out spreading
expect 0 "$TETRAJET" run sod mesh.n_theta=1 mesh.n_r=20 output.snapshots=1 scalars.names=ye,debt \
    scalars.ambient=0.25,-3 --out tube
expect 0 "$TETRAJET" run "${SMALL_KILONOVA[@]}" --out merger
ln -s "$SOURCE/tests/data" data
export TETRAJET
# With threads on offer, so that a pool would hang if the library started any before its fork.
OMP_NUM_THREADS=2 expect 0 "$PYTHON" -m unittest discover --start-directory "$SOURCE/tests/python"
cat err.txt
# Only unittest's own five lines.
if [ -s out.txt ] || [ "$(wc -l <err.txt)" != 5 ]; then fail "the module printed something"; fi
