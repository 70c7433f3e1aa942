# The sources of src/mesh/.
libtetrajet_a_SOURCES += src/mesh/boundary.c
libtetrajet_a_SOURCES += src/mesh/cells.c
libtetrajet_a_SOURCES += src/mesh/domain.c
libtetrajet_a_SOURCES += src/mesh/mesh.c
libtetrajet_a_SOURCES += src/mesh/parcel.c
libtetrajet_a_SOURCES += src/mesh/ranks.c
libtetrajet_a_SOURCES += src/mesh/refine.c
libtetrajet_a_SOURCES += src/mesh/split.c
libtetrajet_a_SOURCES += src/mesh/track.c
