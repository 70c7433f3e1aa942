# shellcheck shell=bash
# Sourced after common.sh by the tests of what is made from a run.
export OMP_NUM_THREADS=1
# shellcheck disable=SC2034
YOUNG_JET=(jet mesh.n_theta=8 time.end=150 output.snapshots=0 output.times=100 output.plot=false
    --unverified --quiet)
PYTHON=${PYTHON:-/usr/bin/python3}

# need_modules NAME...: skips the test, and says why, if one is missing.
need_modules() {
    local module
    for module in "$@"; do
        if ! "$PYTHON" -c "import importlib.util as u, sys; sys.exit(not u.find_spec('$module'))"; then
            echo "SKIP: $PYTHON has no module $module"
            exit 77
        fi
    done
}
