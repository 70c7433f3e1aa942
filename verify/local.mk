# The sources of verify/.
libtetrajet_a_SOURCES += verify/baseline.c
libtetrajet_a_SOURCES += verify/case.c
libtetrajet_a_SOURCES += verify/figure.c
libtetrajet_a_SOURCES += verify/figure_output.c
libtetrajet_a_SOURCES += verify/gate.c
libtetrajet_a_SOURCES += verify/norms.c
libtetrajet_a_SOURCES += verify/page.c
libtetrajet_a_SOURCES += verify/record.c
libtetrajet_a_SOURCES += verify/report.c
libtetrajet_a_SOURCES += verify/suite.c
libtetrajet_a_SOURCES += verify/trial.c
libtetrajet_a_SOURCES += verify/verdict.c
EMBEDDED += verify/figure.gp
EMBEDDED += verify/page.css
