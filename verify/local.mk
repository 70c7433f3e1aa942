# The sources of verify/.
libtetrajet_a_SOURCES += verify/baseline.c
libtetrajet_a_SOURCES += verify/case.c
libtetrajet_a_SOURCES += verify/conduct.c
libtetrajet_a_SOURCES += verify/contents.c
libtetrajet_a_SOURCES += verify/figure.c
libtetrajet_a_SOURCES += verify/figure_output.c
libtetrajet_a_SOURCES += verify/gate.c
libtetrajet_a_SOURCES += verify/magnetic.c
libtetrajet_a_SOURCES += verify/norms.c
libtetrajet_a_SOURCES += verify/page.c
libtetrajet_a_SOURCES += verify/record.c
libtetrajet_a_SOURCES += verify/report.c
libtetrajet_a_SOURCES += verify/scratch.c
libtetrajet_a_SOURCES += verify/fitting.c
libtetrajet_a_SOURCES += verify/formula.c
libtetrajet_a_SOURCES += verify/staged_wave.c
libtetrajet_a_SOURCES += verify/staging.c
libtetrajet_a_SOURCES += verify/suite.c
libtetrajet_a_SOURCES += verify/trial.c
libtetrajet_a_SOURCES += verify/verdict.c
libtetrajet_a_SOURCES += verify/cases/uniform.c
libtetrajet_a_SOURCES += verify/cases/stream.c
libtetrajet_a_SOURCES += verify/cases/nozzle.c
libtetrajet_a_SOURCES += verify/cases/cone.c
libtetrajet_a_SOURCES += verify/cases/start_remnant.c
libtetrajet_a_SOURCES += verify/cases/start_kilonova.c
libtetrajet_a_SOURCES += verify/cases/start_blast.c
libtetrajet_a_SOURCES += verify/cases/start_jet.c
libtetrajet_a_SOURCES += verify/cases/shell.c
libtetrajet_a_SOURCES += verify/cases/start_table.c
libtetrajet_a_SOURCES += verify/cases/structure.c
libtetrajet_a_SOURCES += verify/cases/light.c
libtetrajet_a_SOURCES += verify/cases/covered.c
libtetrajet_a_SOURCES += verify/cases/power_table.c
libtetrajet_a_SOURCES += verify/cases/fit_exact.c
libtetrajet_a_SOURCES += verify/cases/fit_options.c
libtetrajet_a_SOURCES += verify/cases/fit_wave.c
libtetrajet_a_SOURCES += verify/cases/error_bars.c
libtetrajet_a_SOURCES += verify/cases/ledger.c
libtetrajet_a_SOURCES += verify/cases/regrid.c
libtetrajet_a_SOURCES += verify/cases/resume.c
EMBEDDED += verify/figure.gp
EMBEDDED += verify/page.css

# CASES narrows check-full, baseline and plots to some cases, and TIER chooses what plots draws.
BASELINE = $(srcdir)/verify/baseline.tsv
TIER = gate
EXTRA_DIST += verify/baseline.tsv
.PHONY: check-gate check-full baseline plots

check-local: check-gate
check-gate: tetrajet$(EXEEXT)
	./tetrajet verify --baseline $(BASELINE) --out verification/gate

check-full: tetrajet$(EXEEXT)
	./tetrajet verify $(CASES) --tier full --accept-shortfalls --baseline $(BASELINE) \
	  --out verification/full

# A named case that the gate lacks runs at the full tier both times.
baseline: tetrajet$(EXEEXT)
	./tetrajet verify $(CASES) --accept-shortfalls --write-baseline $(BASELINE) \
	  --out verification/gate
	./tetrajet verify $(CASES) --tier full --accept-shortfalls --write-baseline $(BASELINE) \
	  --out verification/full

plots: tetrajet$(EXEEXT)
	./tetrajet verify $(CASES) --tier $(TIER) --accept-shortfalls --out verification/$(TIER)

clean-local:
	rm -rf verification mutant
libtetrajet_a_SOURCES += verify/cases/afterglow.c
libtetrajet_a_SOURCES += verify/cases/spectrum.c
libtetrajet_a_SOURCES += verify/cases/reddening.c
libtetrajet_a_SOURCES += verify/cases/reverse_shock.c
libtetrajet_a_SOURCES += verify/reverse_light.c
libtetrajet_a_SOURCES += verify/cases/magnetic_light.c
libtetrajet_a_SOURCES += verify/cases/magnetic_outflow.c
libtetrajet_a_SOURCES += verify/accretion.c
libtetrajet_a_SOURCES += verify/cases/bondi.c
libtetrajet_a_SOURCES += verify/cases/bondi_moving.c
libtetrajet_a_SOURCES += verify/cases/bondi_kerr_schild.c
libtetrajet_a_SOURCES += verify/cases/tov.c
libtetrajet_a_SOURCES += verify/cases/collapsar.c
libtetrajet_a_SOURCES += verify/cases/polytrope.c
libtetrajet_a_SOURCES += verify/cases/dust.c
libtetrajet_a_SOURCES += verify/cases/torus.c
libtetrajet_a_SOURCES += verify/cases/torus_kerr.c
libtetrajet_a_SOURCES += verify/cases/fast_wave.c
libtetrajet_a_SOURCES += verify/cases/pinch.c
libtetrajet_a_SOURCES += verify/cases/magnetic_wind.c
libtetrajet_a_SOURCES += verify/cases/magnetic_torus.c
libtetrajet_a_SOURCES += verify/cases/magnetic_ledger.c
libtetrajet_a_SOURCES += verify/smooth.c
libtetrajet_a_SOURCES += verify/gases.c
libtetrajet_a_SOURCES += verify/prediction.c
libtetrajet_a_SOURCES += verify/cases/magnetic_predictor.c
libtetrajet_a_SOURCES += verify/cases/rayleigh_taylor.c
libtetrajet_a_SOURCES += verify/cases/bubble.c
libtetrajet_a_SOURCES += verify/tubes.c
libtetrajet_a_SOURCES += verify/plasma_tube.c
libtetrajet_a_SOURCES += verify/cases/sod.c
libtetrajet_a_SOURCES += verify/cases/magnetic_tubes.c
libtetrajet_a_SOURCES += verify/cases/magnetic_engine.c
libtetrajet_a_SOURCES += verify/cases/magnetic_expansion.c
libtetrajet_a_SOURCES += verify/cases/magnetic_shell.c
libtetrajet_a_SOURCES += verify/cases/magnetic_sideways.c
libtetrajet_a_SOURCES += verify/cases/magnetic_table.c
libtetrajet_a_SOURCES += verify/cases/weak_field.c
libtetrajet_a_SOURCES += verify/cases/magnetic_mirror.c
libtetrajet_a_SOURCES += verify/cases/contact.c

# FAULTS narrows check-mutants to some faults.
EXTRA_DIST += tests/mutants/faults.txt tests/mutants/run.sh
.PHONY: check-mutants check-mutants-apply
check-mutants: tetrajet$(EXEEXT)
	+bash $(srcdir)/tests/mutants/run.sh . $(FAULTS)
check-mutants-apply:
	bash $(srcdir)/tests/mutants/run.sh --applies

# The faulty copy comes before the library, and so takes the place of its original.
mutant/tetrajet: OPTIMISE = $(OPTIMISE_KERNELS)
mutant/tetrajet: mutant/fault.c
	$(COMPILE) -w $(LDFLAGS) -o $@ mutant/fault.c $(tetrajet_OBJECTS) $(tetrajet_LDADD) $(LIBS)
libtetrajet_a_SOURCES += verify/cases/wind.c
libtetrajet_a_SOURCES += verify/cases/offset_wind.c
libtetrajet_a_SOURCES += verify/cases/column.c
libtetrajet_a_SOURCES += verify/cases/jet_head.c
libtetrajet_a_SOURCES += verify/cases/photon_shock.c
libtetrajet_a_SOURCES += verify/cases/photon_ejecta.c
libtetrajet_a_SOURCES += verify/cases/photon_escape.c
libtetrajet_a_SOURCES += verify/cases/eddington.c
libtetrajet_a_SOURCES += verify/gas_radiation.c
libtetrajet_a_SOURCES += verify/cases/scalar_advection.c
libtetrajet_a_SOURCES += verify/cases/scalar_bits.c
libtetrajet_a_SOURCES += verify/cases/scalar_ledger.c
libtetrajet_a_SOURCES += verify/scalars.c
libtetrajet_a_SOURCES += verify/star.c
libtetrajet_a_SOURCES += verify/cases/bank.c
libtetrajet_a_SOURCES += verify/cases/blast.c
libtetrajet_a_SOURCES += verify/cases/start_medium.c
libtetrajet_a_SOURCES += verify/cases/medium.c
libtetrajet_a_SOURCES += verify/cases/transient.c
libtetrajet_a_SOURCES += verify/ejecta.c
libtetrajet_a_SOURCES += verify/media.c
libtetrajet_a_SOURCES += verify/cases/coasting.c
libtetrajet_a_SOURCES += verify/cases/impact.c
libtetrajet_a_SOURCES += verify/cases/piston.c
libtetrajet_a_SOURCES += verify/cases/causality.c
libtetrajet_a_SOURCES += verify/cases/funnel.c
libtetrajet_a_SOURCES += verify/cases/settings.c
libtetrajet_a_SOURCES += verify/cases/axisymmetry.c
libtetrajet_a_SOURCES += verify/cases/pole_stream.c
libtetrajet_a_SOURCES += verify/cases/offset_blast.c
libtetrajet_a_SOURCES += verify/cases/tilted_torus.c
libtetrajet_a_SOURCES += verify/cases/tilted_jet.c
libtetrajet_a_SOURCES += verify/cases/leaning_nozzle.c
libtetrajet_a_SOURCES += verify/cases/predictor.c
libtetrajet_a_SOURCES += verify/cases/rk2.c
libtetrajet_a_SOURCES += verify/cases/substeps.c
libtetrajet_a_SOURCES += verify/cases/seams.c
libtetrajet_a_SOURCES += verify/thermal.c
libtetrajet_a_SOURCES += verify/cases/thermal_sphere.c
libtetrajet_a_SOURCES += verify/cases/thermal_funnel.c
libtetrajet_a_SOURCES += verify/cases/thermal_shell.c
libtetrajet_a_SOURCES += verify/cases/thermal_offset.c
libtetrajet_a_SOURCES += verify/cases/thermal_matter.c
libtetrajet_a_SOURCES += verify/cases/thermal_ejecta.c
libtetrajet_a_SOURCES += verify/cases/thermal_sky.c
