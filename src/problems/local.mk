# The sources of src/problems/.
