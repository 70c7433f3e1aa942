# The sources of src/io/.
