# The sources of src/physics/.
