# The sources of src/mesh/.
libtetrajet_a_SOURCES += src/mesh/boundary.c
libtetrajet_a_SOURCES += src/mesh/cells.c
libtetrajet_a_SOURCES += src/mesh/domain.c
libtetrajet_a_SOURCES += src/mesh/mesh.c
libtetrajet_a_SOURCES += src/mesh/track_buffer.c
libtetrajet_a_SOURCES += src/mesh/ranks.c
libtetrajet_a_SOURCES += src/mesh/refine.c
libtetrajet_a_SOURCES += src/mesh/split.c
libtetrajet_a_SOURCES += src/mesh/track.c
libtetrajet_a_SOURCES += src/mesh/halo.c
libtetrajet_a_SOURCES += src/mesh/jumps.c
libtetrajet_a_SOURCES += src/mesh/gas_table.c
libtetrajet_a_SOURCES += src/mesh/front.c
libtetrajet_a_SOURCES += src/mesh/wishes.c
libtetrajet_a_SOURCES += src/mesh/gas_frame.c
