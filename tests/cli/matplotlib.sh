#!/bin/bash
# The manual's own lines of h5py and matplotlib draw a snapshot.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/results.sh
source "$SOURCE/tests/cli/results.sh"
need_modules h5py matplotlib

awk '/^```/ { inside = /python/; next } inside' "$SOURCE/docs/results.md" >draw.py
[ "$(wc -l <draw.py)" = 10 ] || fail "the manual's example is not ten lines long"
cat >>draw.py <<'END'
drawn = np.concatenate([mesh.get_array().ravel() for mesh in plt.gca().collections])
assert np.array_equal(drawn, np.log10(f["fluid/rho"])), "not every cell was drawn once"
assert len(np.unique(plt.imread("density.png")[..., 1])) > 50, "the picture is blank"
END
expect 0 "$TETRAJET" run "${YOUNG_JET[@]}" --out jet
cd jet
expect 0 env MPLBACKEND=agg "$PYTHON" ../draw.py
