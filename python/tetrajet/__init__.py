"""The runs and banks of tetrajet: making them, their light, and fits to observations, in cgs.

    bank = tetrajet.bank("afterglow", vary={"theta_jet": [0.05, 0.07, 0.1]}, out="jets")
    bank.flux(seconds, hertz, theta_jet=0.06, theta_obs=0.3, epsilon_b=1e-3)
    bank.runs[0].snapshot().draw("rho")
    tetrajet.posterior(bank, "fluxes.csv", distance="40 Mpc")

The manual's pages are how-to/python.md, how-to/posteriors.md and how-to/grmhd.md.
"""
from ._fit import Fit, fit
from ._fluxes import Fluxes, read_fluxes
from ._handover import Handover, Rates, inflow_from_athena
from ._library import VERSION as __version__
from ._likelihood import Likelihood
from ._posterior import posterior
from ._priors import LogUniform, Normal, Prior, Sine, Uniform
from ._program import Stopped
from ._record import Image, Light, Thermal
from ._run import Bank, Run, bank, run
from ._samples import Posterior, read_posterior
from ._snapshot import Snapshot
from ._tables import Table, read_table

__all__ = ["Bank", "Fit", "Fluxes", "Handover", "Image", "Light", "Likelihood", "LogUniform",
           "Normal", "Posterior", "Prior", "Rates", "Run", "Sine", "Snapshot", "Stopped", "Table",
           "Thermal", "Uniform", "bank", "fit", "inflow_from_athena", "posterior", "read_fluxes",
           "read_posterior", "read_table", "run", "__version__"]
