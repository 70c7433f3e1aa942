#!/bin/bash
# The kilonova preset refuses ejecta that it cannot lay out, and the example that holds a run
# against GW170817 finds the misfits that mock tables were given.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/module.sh
source "$SOURCE/tests/cli/module.sh"
# shellcheck source=tests/cli/small_jet.sh
source "$SOURCE/tests/cli/small_jet.sh"
need_modules numpy h5py matplotlib

refused "problem.delay must be at least 0.0167 s" kilonova problem.delay=0.3
refused "mesh.r_max must be beyond the ejecta" kilonova "mesh.r_max=1e4 km"
refused "must be well outside the horizon" kilonova spacetime.metric=kerr_schild mesh.r_min=4 engine.power=0

expect 0 "$TETRAJET" run "${SMALL_KILONOVA[@]}" --out merger
expect 0 "$TETRAJET" run merger/snap_00001.h5 time.max_steps=2 --unverified --out later
expect 0 "$PYTHON" - <<'END'
import tetrajet
run, day = tetrajet.Run("merger"), 86400
with open("luminosity.txt", "w") as out:
    for days in 0.3, 1, 7, 9:
        model = float(run.thermal(days * day).luminosity)
        print(days, 0, 0, 0, 0, 1.2 * model, 0.4 * model, 0.1 * model, file=out)
with open("magnitudes.txt", "w") as out:
    for days, name, miss in (2, "ps1::g", 0.3), (3, "2massks", -0.3), (9, "ps1::z", 2), (2, "sdssu", 2):
        model = float(run.thermal(days * day, name).magnitudes[name])
        print(f"2017-08-{17 + days}T12:41:04 {name} {model + miss} 0.1", file=out)
with open("fluxes.txt", "w") as out:
    for days, hertz in (100, 3e9), (200, 2.4e17):
        model = 1e3 * float(run.flux(days * day, hertz))
        print("date", days, "telescope", hertz, 1.3 * model, 0.1 * model, file=out)
with open("centroids.csv", "w") as out:
    print("time,reference_time,frequency,offset,error", file=out)
    for days in 150, 200:
        model = float(run.centroid(days * day, 4.5e9) - run.centroid(100 * day, 4.5e9))
        print(days, 100, 4.5, model + 0.4, 0.4, sep=",", file=out)
END
expect 0 "$PYTHON" "$SOURCE/examples/gw170817.py" merger luminosity.txt magnitudes.txt fluxes.txt \
    centroids.csv
contains out.txt "7.5 days: χ² = 8.0 for 2 points"
contains out.txt "7 days: 0.30 rms for 2 points"
contains out.txt "Afterglow: χ² = 18.0 for 2 detections"
contains out.txt "Centroids: χ² = 2.0 for 2 points"
[ -s gw170817.png ] || fail "there is no picture"
