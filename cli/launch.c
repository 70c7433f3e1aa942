#include "cli/launch.h"

#include <stdio.h>

#include "verify/gate.h"

tj_status tj_launch_gate(const tj_setup *setup, bool unverified, tj_run_options *options,
                         tj_error *error) {
    tj_status status = TJ_OK;
    options->verified = false;
    if (!unverified && tj_comm_leads(options->comm)) {
        if (setup->problem->production)
            status = tj_gate_require(options->quiet, error);
        options->verified = setup->problem->production ? status == TJ_OK : tj_gate_on_record();
    }
    status = tj_comm_await(options->comm, status, error);
    tj_comm_broadcast(options->comm, 0, &options->verified, sizeof options->verified);
    return status;
}

void tj_launch_conclude(const tj_setup *setup, const tj_run_options *options) {
    if (!tj_comm_leads(options->comm))
        return;
    if (!options->quiet)
        fprintf(stderr, "%s finished; the results are in %s\n", setup->problem->name,
                options->directory);
}
