#!/bin/bash
# What a magnetised engine refuses, and that each refusal names a cure that works.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

burst() {
    rm -rf run
    "$TETRAJET" run long_grb mesh.n_theta=6 time.max_steps=3 output.plot=false --unverified --quiet --out run "$@"
}

expect 2 burst engine.sigma=1
contains err.txt "engine.sigma (1) needs hydro.field = toroidal"
expect 2 burst hydro.field=toroidal mesh.n_phi=8
contains err.txt "needs mesh.n_phi = 1"
contains err.txt "poloidal"
expect 2 burst hydro.field=toroidal engine.sigma=101
contains err.txt "engine.sigma"
expect 2 burst hydro.field=toroidal engine.sigma=100
contains err.txt "engine.lorentz times 1 + engine.sigma (1010)"
expect 2 burst hydro.field=toroidal engine.sigma=100 engine.eta=2000
contains err.txt "engine.lorentz (10) must be above"
contains err.txt "fast wave"
expect 0 burst hydro.field=toroidal engine.sigma=100 engine.eta=2000 engine.lorentz=12
expect 0 burst hydro.field=toroidal engine.sigma=100 engine.eta=2000 engine.kind=nozzle "engine.radius=3e9 cm"
contains run/summary.json '"energy_magnetic"'
