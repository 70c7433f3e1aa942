# The sources of src/page/.
libtetrajet_a_SOURCES += src/page/catalog.c
libtetrajet_a_SOURCES += src/page/charts.c
libtetrajet_a_SOURCES += src/page/history.c
libtetrajet_a_SOURCES += src/page/maps.c
libtetrajet_a_SOURCES += src/page/page.c
libtetrajet_a_SOURCES += src/page/slice.c
EMBEDDED += src/page/page.css
EMBEDDED += src/page/player.js
libtetrajet_a_SOURCES += src/page/lightcurves.c
libtetrajet_a_SOURCES += src/page/html.c
libtetrajet_a_SOURCES += src/page/convergence.c
libtetrajet_a_SOURCES += src/page/fit.c
libtetrajet_a_SOURCES += src/page/fit_pictures.c
libtetrajet_a_SOURCES += src/page/across.c
libtetrajet_a_SOURCES += src/page/band_curve.c
libtetrajet_a_SOURCES += src/page/bolometric.c
