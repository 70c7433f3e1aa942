# The sources of plots/.
libtetrajet_a_SOURCES += plots/field.c
libtetrajet_a_SOURCES += plots/gnuplot.c
libtetrajet_a_SOURCES += plots/raster.c
libtetrajet_a_SOURCES += plots/scripts.c
EMBEDDED += plots/field.gp
EMBEDDED += plots/style.gp
