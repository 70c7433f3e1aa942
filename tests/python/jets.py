"""A small bank and mock data of it, which several tests share."""
import functools
from typing import Any

import numpy as np

import tetrajet

DAY = 86400
YEAR = 365.25 * DAY
PLAINLY: dict[str, Any] = {"unverified": True, "quiet": True}
SMALL_JET = {"n_theta": 8, "problem.lorentz": 6, "fineness": 0.3, "crossing_min": 0.2,
             "output.times": [], "time.end": 8 * YEAR, "output.plot": False}
ANGLES = [0.3, 0.4, 0.5]
TRUTH = {"theta_obs": 0.6, "epsilon_b": 3e-3, "p": 2.3, "theta_jet": 0.36}


@functools.lru_cache(maxsize=None)
def bank() -> tetrajet.Bank:
    return tetrajet.bank("afterglow", SMALL_JET, vary={"theta_jet": ANGLES}, out="bank", **PLAINLY)


def data(error: float) -> dict[str, Any]:
    """The bank's light at TRUTH, without noise, and with errors of this part of it."""
    time, frequency = np.tile([200, 300, 500], 2) * DAY, np.repeat([1e10, 1e17], 3)
    flux = bank().flux(time, frequency, **TRUTH)
    return {"time": time, "frequency": frequency, "flux": flux, "error": error * flux}
