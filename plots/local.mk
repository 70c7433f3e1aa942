# The sources of plots/.
libtetrajet_a_SOURCES += plots/field.c
libtetrajet_a_SOURCES += plots/gnuplot.c
libtetrajet_a_SOURCES += plots/raster.c
libtetrajet_a_SOURCES += plots/sky.c
EMBEDDED += plots/sky.gp
EMBEDDED += plots/field.gp
EMBEDDED += plots/style.gp
libtetrajet_a_SOURCES += plots/chart.c
EMBEDDED += plots/chart.gp
EMBEDDED += plots/half.gp
libtetrajet_a_SOURCES += plots/ticks.c
libtetrajet_a_SOURCES += plots/overlay.c
EMBEDDED += plots/overlay.gp
