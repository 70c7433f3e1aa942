#include "verify/magnetic.h"

static bool has_field(const tj_sim_config *run) {
    return tj_hydro_has_field(&run->hydro);
}

const tj_gate_part tj_magnetic_part = {"magnetic", has_field};
