#include "verify/gases.h"

#include "base/units.h"

static const double adiabatic_index = 1.4, mu = 0.6;

static const struct {
    const char *name;
    ref_gas_kind exact;
} gases[] = {[TJ_EOS_IDEAL] = {"ideal", REF_GAS_IDEAL},
             [TJ_EOS_TM] = {"tm", REF_GAS_TM},
             [TJ_EOS_RC] = {"rc", REF_GAS_RC},
             [TJ_EOS_GAS_RADIATION] = {.name = "gas_radiation"}};

tj_eos tj_trial_eos(tj_eos_kind kind) {
    return (tj_eos){.kind = kind, .gamma = adiabatic_index, .mu = mu};
}

ref_matter tj_matter_of(tj_eos_kind kind) {
    return (ref_matter){{gases[kind].exact, adiabatic_index},
                        kind == TJ_EOS_GAS_RADIATION ? mu : 0,
                        TJ_UNIT_DENSITY};
}

const char *tj_magnetic_gas_keys(tj_trial *trial, tj_eos_kind kind) {
    return tj_trial_text(trial, "hydro.field=toroidal hydro.eos=%s hydro.gamma=%g hydro.mu=%g",
                         gases[kind].name, adiabatic_index, mu);
}
