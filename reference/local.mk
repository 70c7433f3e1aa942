# The sources of reference/.
