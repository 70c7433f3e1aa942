#!/bin/bash
# pip makes a wheel of the sdist of a checkout, and the wheel works in a virtual environment, with
# the source gone. Nothing is downloaded. It costs a build, so it is no part of `make check`.
# Arguments go to `pip wheel`.
# shellcheck source=tests/cli/common.sh
TETRAJET=/ source "$(dirname "$0")/common.sh"
unset MAKEFLAGS PYTHONPATH PIP_FIND_LINKS
export PIP_NO_INDEX=1 PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1 OMP_NUM_THREADS=1

"${PYTHON:-/usr/bin/python3}" -m venv --system-site-packages env
export PATH=$SCRATCH/env/bin:$PATH

# A repository of the source as it stands, in a folder with an awkward name.
git init --quiet "the source"
git -C "the source" --work-tree="$SOURCE" add --all
git -C "the source" -c user.name=test -c user.email=test@invalid commit --quiet --message source
git -C "the source" reset --quiet --hard

PKG_CONFIG_LIBDIR=/nonexistent expect 1 pip install "git+file://$SCRATCH/the%20source"
contains err.txt "GSL was not found. Debian and Ubuntu have it in libgsl-dev"
CC=absent-cc PKG_CONFIG=absent-pc expect 1 pip install "./the source"
contains err.txt "absent-cc (in Debian's gcc), absent-pc (in Debian's pkgconf)"

PYTHONPATH="the source/python/backend" expect 0 python -B -c \
    'import tetrajet_build; tetrajet_build.build_sdist(".")'
[ -z "$(git -C "the source" status --porcelain --ignored)" ] || fail "the checkout was written to"
rm -rf "the source"
expect 0 pip wheel --no-deps "$@" tetrajet-*.tar.gz
rm tetrajet-*.tar.gz
expect 0 pip install tetrajet-*-py3-none-linux_"$(uname -m)".whl

[ "$(command -v tetrajet)" = "$SCRATCH/env/bin/tetrajet" ] || fail "pip brought no program"
expect 2 tetrajet run nothing
expect 0 tetrajet run afterglow mesh.n_theta=8 problem.lorentz=6 problem.theta_jet=0.4 \
    problem.fineness=0.3 "time.end=8 yr" output.plot=false --unverified --out jet
expect 0 python - <<'END'
import importlib.metadata, sys, tetrajet
assert tetrajet.__file__.startswith(sys.prefix), tetrajet.__file__
assert tetrajet.__version__ == importlib.metadata.version("tetrajet")
assert tetrajet.Run("jet").flux(300 * 86400, 3e9) > 0
assert tetrajet.run("sod", n_theta=1, plot=False, out="tube", unverified=True).summary["steps"] > 0
entry, = importlib.metadata.distribution("tetrajet").entry_points
assert entry.group == "redback.model.modules" and callable(entry.load().tetrajet_bank)
END

expect 0 pip uninstall --yes tetrajet
left=$(find env -ipath '*tetrajet*' -type f)
[ -z "$left" ] || fail "pip left $left"
