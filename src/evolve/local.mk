# The sources of src/evolve/.
