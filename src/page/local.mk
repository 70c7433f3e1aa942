# The sources of src/page/.
