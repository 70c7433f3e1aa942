/* The table of cases, alone in its file so that the tests of the harness can link another. */
#include "verify/case.h"

/* One line a case, in the order of the report: X(name) stands for the tj_case tj_name_case. */
/* clang-format off */
#define CASES(X) \
    X(sod) \
    X(uniform) \
    X(stream) \
    X(axisymmetry) \
    X(pole_stream) \
    X(predictor) \
    X(substeps) \
    X(seams) \
    X(rk2) \
    X(offset_blast) \
    X(tilted_torus) \
    X(tilted_jet) \
    X(leaning_nozzle) \
    X(nozzle) \
    X(power_table) \
    X(cone) \
    X(start_remnant) \
    X(start_kilonova) \
    X(start_blast) \
    X(start_jet) \
    X(start_table) \
    X(structure) \
    X(light) \
    X(covered) \
    X(fit_exact) \
    X(fit_options) \
    X(fit_wave) \
    X(bank) \
    X(error_bars) \
    X(regrid) \
    X(ledger) \
    X(resume) \
    X(afterglow) \
    X(spectrum) \
    X(reddening) \
    X(reverse_shock) \
    X(magnetic_light) \
    X(magnetic_outflow) \
    X(bondi) \
    X(bondi_moving) \
    X(bondi_kerr_schild) \
    X(tov) \
    X(polytrope) \
    X(dust) \
    X(collapsar) \
    X(torus) \
    X(torus_kerr) \
    X(bubble) \
    X(rayleigh_taylor) \
    X(funnel) \
    X(coasting) \
    X(impact) \
    X(shell) \
    X(piston) \
    X(causality) \
    X(settings) \
    X(contact) \
    X(blast) \
    X(start_medium) \
    X(medium) \
    X(transient) \
    X(wind) \
    X(offset_wind) \
    X(column) \
    X(jet_head) \
    X(magnetic_tubes) \
    X(magnetic_expansion) \
    X(magnetic_shell) \
    X(magnetic_table) \
    X(weak_field) \
    X(magnetic_mirror) \
    X(magnetic_sideways) \
    X(photon_shock) \
    X(photon_ejecta) \
    X(photon_escape) \
    X(eddington) \
    X(scalar_advection) \
    X(scalar_ledger) \
    X(scalar_bits) \
    X(fast_wave) \
    X(pinch) \
    X(magnetic_wind) \
    X(magnetic_torus) \
    X(magnetic_predictor) \
    X(magnetic_ledger) \
    X(magnetic_engine) \
    X(thermal_sphere) \
    X(thermal_funnel) \
    X(thermal_shell) \
    X(thermal_offset) \
    X(thermal_matter) \
    X(thermal_ejecta) \
    X(thermal_sky) \
    /* end of the table */
/* clang-format on */

#define DECLARE(name) extern const tj_case tj_##name##_case;
#define ADDRESS(name) &tj_##name##_case,

CASES(DECLARE)

const tj_case *tj_case_at(int index) {
    static const tj_case *const table[] = {CASES(ADDRESS) NULL};
    _Static_assert(sizeof table / sizeof table[0] <= TJ_MAX_CASES, "a suite must hold every case");
    return index >= 0 && index < (int)(sizeof table / sizeof table[0]) ? table[index] : NULL;
}
