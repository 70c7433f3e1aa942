# The sources of src/radiation/.
