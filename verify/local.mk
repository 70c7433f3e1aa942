# The sources of verify/.
