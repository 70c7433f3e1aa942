# The sources of src/run/.
