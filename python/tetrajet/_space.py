"""The coordinates in which a posterior is sampled."""
from __future__ import annotations

import math
from typing import Any, Mapping

import numpy as np

from ._fit import Fit
from ._keys import kinds
from ._likelihood import Likelihood
from ._priors import Normal
from ._units import Array


class Space:
    """They are the fit's, weight * ln(value - origin), in which degeneracies are nearly straight.

    But data fix the ratio of the viewing angle to the jet's far better than either. So where a
    jet's angle is free, it takes the place of the viewing angle's origin. That straightens this
    ridge too, and makes the chains several times shorter.
    """

    def __init__(self, likelihood: Likelihood) -> None:
        self.likelihood = likelihood
        keys = likelihood._task.about["keys"]
        self._origin = np.array([key["origin"] for key in keys], dtype=float)
        self._weight = np.array([key["weight"] for key in keys], dtype=float)
        viewing = np.array([key["name"] == "radiation.theta_obs" for key in keys])
        jets = [k for k, key in enumerate(keys) if kinds().get(key["name"]) == "angle"
                and not viewing[k] and key["low"] > 0]
        # The sampler's place is weight * ln(mixing @ value - shift).
        self._mixing, self._shift = np.eye(len(keys)), self._origin.copy()
        if jets:
            self._mixing[viewing, min(jets, key=lambda k: float(keys[k]["low"]))] = 1
            self._shift[viewing] = 0
        self._unmixing = 2 * np.eye(len(keys)) - self._mixing

    def values(self, places: Array) -> Array:
        with np.errstate(over="ignore", invalid="ignore"):
            return np.asarray((self._shift + np.exp(places / self._weight)) @ self._unmixing.T)

    def target(self, place: Array) -> tuple[float, Array]:
        """The log of the posterior's density in these coordinates, and the physical figures."""
        log_density, figures = self.likelihood._log_posterior(self.values(place))
        return log_density + float(np.sum(place / self._weight)), figures

    def _fit_place(self, values: Any) -> Array:
        return np.asarray(self._weight * np.log(values - self._origin))

    def _climb(self, place: Array, low: Array, high: Array) -> Array:
        """Far from a fit's minimum its covariance misleads, and walkers are slow to climb."""
        from scipy.optimize import minimize

        def depth(place: Array) -> float:
            values = self._origin + np.exp(np.clip(place, low, high) / self._weight)
            return -max(self.likelihood._log_posterior(values)[0], -1e30)

        # The method's first step is as long as the slope, which is steep with precise data.
        scale = 10 * max(abs(depth(place)), 1)
        found = minimize(lambda place: depth(place) / scale, place, method="SLSQP",
                         bounds=list(zip(low, high)),
                         options={"eps": 1e-5, "ftol": 1e-4 / scale, "maxiter": 200})
        return min(place, np.clip(found.x, low, high), key=depth)

    def _with_priors(self, minimum: Array, covariance: Array) -> tuple[Array, Array]:
        """In the fit's coordinates. Each prior acts as one more measurement."""
        priors, peak = list(self.likelihood.priors.values()), minimum
        low = self._fit_place([prior.low for prior in priors])
        high = self._fit_place([prior.high for prior in priors])
        means = np.array([np.clip(getattr(prior, "mean", prior.low), prior.low, prior.high)
                          for prior in priors])
        for k, prior in enumerate(priors):
            centre, width = peak[k], (high[k] - low[k]) / math.sqrt(12)
            if isinstance(prior, Normal):
                centre = self._fit_place(means)[k]
                width = min(width, prior.sigma * self._weight[k] / (means[k] - self._origin[k]))
            gain = covariance[k] / (covariance[k, k] + width**2)
            peak = peak + gain * (centre - peak[k])
            covariance = covariance - np.outer(gain, covariance[k])
        # A key that is out of bounds comes in along the line of least misfit.
        margin = 0.01 * np.sqrt(np.diag(covariance))
        for k in list(range(len(priors))) * 10:
            inside = np.clip(peak[k], low[k] + margin[k], high[k] - margin[k])
            peak = peak + covariance[k] / covariance[k, k] * (inside - peak[k])
        low, high = low + margin, high - margin
        peak = np.clip(peak, low, high)
        if np.any(np.abs(peak - minimum) > np.sqrt(np.diag(covariance))):
            peak = self._climb(peak, low, high)
        return peak, covariance

    def _near(self, minimum: Mapping[str, float], covariance: Array) -> tuple[Array, Array]:
        peak, covariance = self._with_priors(self._fit_place(self.likelihood._ordered(minimum)),
                                             covariance)
        above_origin = np.exp(peak / self._weight)
        mixed = self._mixing @ (self._origin + above_origin) - self._shift
        slopes = np.outer(self._weight / mixed, above_origin / self._weight) * self._mixing
        return self._weight * np.log(mixed), slopes @ covariance @ slopes.T

    def approximation(self, fit: Fit) -> tuple[Array, Array]:
        """The posterior's peak and covariance, as far as a fit can tell them. The priors may favour
        another of its minima than the best."""
        covariance = np.array(fit.json["covariance"], dtype=float)
        return max((self._near(minimum, covariance) for minimum in [fit.free, *fit.other_minima]),
                   key=lambda near: self.target(near[0])[0])
