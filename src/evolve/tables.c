#include "evolve/tables.h"
#include "input/gas_reader.h"

static tj_status read_power(tj_sim *sim, tj_error *error) {
    tj_power_table *table = &sim->engine.table;
    const tj_status status = tj_power_table_read(table, sim->config.engine.power_file, error);
    if (status == TJ_OK) {
        sim->input_digest[TJ_INPUT_POWER] = table->grid.table.digest;
        sim->engine.config.duration = tj_grid_last(&table->grid, 0);
        sim->config.boundary.cut_time =
            fmax(sim->config.boundary.cut_time, sim->engine.config.duration);
    }
    return status;
}

static tj_status read_inflow(tj_sim *sim, tj_error *error) {
    const char *path = sim->config.boundary.inflow_file;
    tj_inflow *inflow = &sim->boundary.inflow;
    const tj_status status = tj_gas_table_load(
        &inflow->table, (tj_gas_source){path, .along = TJ_GAS_IN_TIME}, &sim->variables, error);
    if (status != TJ_OK) {
        return status;
    }
    tj_gas_table_settle(&inflow->table, path, &sim->gas, sim->config.mesh.r_min);
    tj_inflow_check_tracer(inflow, path);
    const tj_grid *grid = &inflow->table.grid;
    const bool steady = grid->count[0] == 1;
    inflow->from = grid->axis[0][0];
    inflow->until = steady ? HUGE_VAL : tj_grid_last(grid, 0);
    sim->input_digest[TJ_INPUT_INFLOW] = inflow->table.digest;
    sim->config.boundary.cut_time = fmax(sim->config.boundary.cut_time, inflow->until);
    return tj_gas_table_covers(&inflow->table, path, &sim->config.mesh, error);
}

tj_status tj_tables_read(tj_sim *sim, tj_error *error) {
    const tj_sim_config *config = &sim->config;
    const tj_status power = tj_is_set(config->engine.power_file) ? read_power(sim, error) : TJ_OK;
    const tj_status inflow =
        tj_is_set(config->boundary.inflow_file) ? read_inflow(sim, error) : TJ_OK;
    if (sim->cone.engine != NULL) {
        sim->config.boundary.cut_time =
            fmax(config->boundary.cut_time, sim->engine.config.duration);
    }
    sim->boundary.config.cut_time = config->boundary.cut_time;
    return power != TJ_OK ? power : inflow;
}

void tj_tables_free(tj_sim *sim) {
    tj_power_table_free(&sim->engine.table);
    tj_gas_table_free(&sim->boundary.inflow.table);
}

const char *tj_table_key(tj_input input) {
    static const char *const keys[TJ_INPUTS] = {[TJ_INPUT_PROBLEM] = "problem.file",
                                                [TJ_INPUT_POWER] = "engine.power_file",
                                                [TJ_INPUT_INFLOW] = "boundary.inflow_file",
                                                [TJ_INPUT_MEDIUM] = "problem.medium_file"};
    return keys[input];
}
