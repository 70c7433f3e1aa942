#!/bin/bash
# The examples of docs/how-to/python.md run as they stand, and the posterior finds the true parameters.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/module.sh
source "$SOURCE/tests/cli/module.sh"
need_modules numpy h5py matplotlib emcee

blocks() {
    awk -v start="\`\`\`$1" '/^```/ { inside = $0 == start; next } inside' "$SOURCE/docs/how-to/python.md"
}

tetrajet() {
    "$TETRAJET" "$@" --unverified --quiet output.plot=false
}

eval "$(blocks sh)"
blocks python >examples.py
cat >>examples.py <<'END'
assert len(np.unique(plt.imread("density.png")[..., 1])) > 50, "the picture is blank"
width = samples.std(axis=0)
assert np.all(np.abs(np.median(samples, axis=0) - truth) < 3 * width), "the truth was missed"
assert np.all(width < 0.1 * (high - low)), "the data taught nothing"
assert np.all(np.abs(guess - truth) > 5 * width), "the walkers began at the answer"
END
expect 0 "$PYTHON" examples.py
cat out.txt
