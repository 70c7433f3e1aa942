# shellcheck shell=bash
# Sourced by the tests of banks, after common.sh.
export OMP_NUM_THREADS=2
# shellcheck disable=SC2034
SMALL=(mesh.n_theta=4 time.max_steps=20 radiation.theta_obs=0 "radiation.frequencies=3 GHz" --unverified)

# states BANK STATUS: how many of its runs bank.csv lists so.
states() {
    grep -c ",$2," "$1/bank.csv" || true
}

# same_runs BANK BANK: the same runs, with the same bits.
same_runs() {
    [ "$(ls "$1/runs")" = "$(ls "$2/runs")" ] || fail "$1 and $2 have other runs"
    for run in "$1"/runs/*; do
        for file in final_angles.csv history.csv lightcurve.csv; do
            cmp -s "$run/$file" "$2/runs/${run##*/}/$file" || fail "$run/$file differs in $2"
        done
    done
}

# each_once BANK: no run was taken up twice.
each_once() {
    for log in "$1"/runs/*/log.txt; do
        [ "$(grep -c "the mesh has" "$log")" = 1 ] || fail "$log shows two starts"
    done
}

# eventually COMMAND...: it succeeds within a minute.
eventually() {
    for ((try = 0; try < 1200; try++)); do
        if "$@" >/dev/null 2>&1; then return; fi
        sleep 0.05
    done
    fail "'$*' never held"
}
