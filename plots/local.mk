# The sources of plots/.
