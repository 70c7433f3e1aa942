#!/bin/bash
# The examples of the manual's pages on Python run as they stand, but for the gate, and the posterior
# finds the true parameters. Those for bilby and redback are marked `py`, and are not run.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/module.sh
source "$SOURCE/tests/cli/module.sh"
need_modules numpy h5py matplotlib emcee astropy scipy

cat >examples.py <<'END'
import functools, tetrajet
for name in "run", "bank":
    setattr(tetrajet, name, functools.partial(getattr(tetrajet, name), unverified=True, plot=False))
for name in "fit", "posterior":
    setattr(tetrajet, name, functools.partial(getattr(tetrajet, name), unverified=True))
END
awk '/^```/ { inside = $0 == "```python"; next } inside' "$SOURCE"/docs/how-to/{python,posteriors}.md \
    >>examples.py
cat >>examples.py <<'END'
assert len(np.unique(plt.imread("density.png")[..., 1])) > 50, "the picture is blank"
assert result.converged
for name in free:
    assert abs(np.median(result[name]) - truth[name]) < result[name].std(), "the truth was missed"
    assert abs(result[name].std() / fit.errors[name] - 1) < 0.25, "it is not as wide as the fit"
END
expect 0 "$PYTHON" examples.py
cat out.txt err.txt
