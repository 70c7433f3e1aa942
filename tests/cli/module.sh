# shellcheck shell=bash
# Sourced after common.sh by the tests of the Python module, which they take from the build tree.
# shellcheck source=tests/cli/results.sh
source "$SOURCE/tests/cli/results.sh"
BUILD=$(dirname "$TETRAJET")
export PYTHONPATH=$BUILD/python PYTHONDONTWRITEBYTECODE=1 MPLBACKEND=agg
if grep -qx 'S\["WITH_PYTHON_TRUE"\]="#"' "$BUILD/config.status"; then
    echo "SKIP: configure left out the Python module"
    exit 77
fi
