# The sources of src/mesh/.
