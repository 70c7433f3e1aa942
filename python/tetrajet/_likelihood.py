"""The fit's own measure of misfit, with priors, for samplers."""
from __future__ import annotations

import functools
import math
import warnings
from typing import Any, Mapping

import numpy as np
from numpy.typing import ArrayLike

from ._keys import full_key, short_names
from ._priors import LogUniform, Prior, chosen_prior, usual_prior
from ._run import ModelLike, as_model
from ._task import Task, open_task, request_of
from ._units import Array

Priors = Mapping[str, "Prior | tuple[float, float]"]


class Likelihood:
    """Of data, given a run or a bank. Threads may share it, and it may be pickled.

    It takes the data and options of `fit`, and ln L is -1/2 of what the fit minimises. `priors`
    maps some of the free keys to narrower bounds, or to other priors.

    For emcee there is `log_posterior(x)`. In x, a key with a log-uniform prior is its log10; see
    `labels`. For bilby, pass the likelihood itself and its `bilby_priors()`.
    """

    def __init__(self, model: ModelLike, data: Any, *, priors: Priors | None = None,
                 **options: Any) -> None:
        self.model = as_model(model)
        self._request = request_of(self.model, data, **options)
        keys = self._task.about["keys"]
        full_names = [key["name"] for key in keys]
        self.names = short_names(full_names)
        self.priors = {name: usual_prior(name, key["low"], key["high"], key["origin"])
                       for name, key in zip(self.names, keys)}
        for given, choice in (priors or {}).items():
            if not (key := full_key(given, full_names)):
                raise ValueError(f"{given} has a prior but is not free; the free keys are "
                                 + ", ".join(self.names))
            name = self.names[full_names.index(key)]
            self.priors[name] = chosen_prior(name, self.priors[name], choice)
        self._logged = np.array([isinstance(each, LogUniform) for each in self.priors.values()])
        self.warnings: list[str] = self._task.about["warnings"]
        for warning in self.warnings:
            warnings.warn(warning, stacklevel=2)
        # What bilby asks of a likelihood.
        self.parameters: dict[str, Any] = dict.fromkeys(self.names)
        self.marginalized_parameters: list[str] = []
        self.meta_data = {"model": str(self.model.folder)}

    @functools.cached_property
    def _task(self) -> Task:
        return open_task(self.model._record, self._request)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_task"}

    def _ordered(self, parameters: Mapping[str, float]) -> Array:
        return np.array([parameters[name] for name in self.names], dtype=float)

    @property
    def labels(self) -> list[str]:
        """What each element of x is."""
        return ["log10 " * bool(log) + name for name, log in zip(self.names, self._logged)]

    @property
    def bounds(self) -> Array:
        """Of x, as rows of a lower and an upper one."""
        return np.column_stack([self.x_of({name: getattr(prior, end)
                                           for name, prior in self.priors.items()})
                                for end in ("low", "high")])

    def x_of(self, parameters: Mapping[str, float]) -> Array:
        """From the keys' values, such as a fit's `free`."""
        x = self._ordered(parameters)
        x[self._logged] = np.log10(x[self._logged])
        return x

    def parameters_of(self, x: ArrayLike) -> dict[str, Any]:
        """The inverse, for one x or for rows of them."""
        columns = np.moveaxis(np.asarray(x, dtype=float), -1, 0)
        if len(columns) != len(self.names):
            raise ValueError(f"x needs {len(self.names)} elements: {', '.join(self.labels)}")
        with np.errstate(over="ignore"):
            return {name: 10**column if log else column
                    for name, log, column in zip(self.names, self._logged, columns)}

    def _log_posterior(self, values: Array) -> tuple[float, Array]:
        """Its density in the keys' own values, and the physical figures."""
        log_prior = sum(prior.log_density(value)
                        for prior, value in zip(self.priors.values(), values.tolist()))
        if log_prior == -math.inf:
            return -math.inf, np.full(len(self._task.about["physical"]), np.nan)
        cost, _, physical = self._task.evaluate(values)
        return log_prior - cost / 2, physical

    def log_posterior(self, x: ArrayLike) -> float:
        """The log of the posterior's density in x, up to a constant; -inf outside the priors."""
        values = self._ordered(self.parameters_of(x))
        log_density = self._log_posterior(values)[0]
        if log_density == -math.inf:
            return log_density
        return log_density + float(np.log(math.log(10) * values[self._logged]).sum())

    __call__ = log_posterior

    def log_likelihood(self, parameters: Mapping[str, float] | None = None) -> float:
        """For the free keys' values, or else those in `self.parameters`. It lacks the constant that
        the errors give."""
        return -self._task.evaluate(self._ordered(parameters or self.parameters))[0] / 2

    def predict(self, parameters: Mapping[str, float]) -> Array:
        """The model of each datum: the flux densities, then the bands, then the centroids. Tables
        that have their own error floors come one after another."""
        return self._task.evaluate(self._ordered(parameters))[1]

    def physical(self, parameters: Mapping[str, float]) -> dict[str, float]:
        """The energies, the opening angle and the density that these values stand for."""
        figures = self._task.evaluate(self._ordered(parameters))[2]
        return dict(zip(self._task.about["physical"], figures.tolist()))

    def noise_log_likelihood(self) -> float:
        """There is no model of noise alone, which bilby writes as NaN."""
        return math.nan

    def log_likelihood_ratio(self, parameters: Mapping[str, float] | None = None) -> float:
        return math.nan

    def bilby_priors(self) -> Any:
        """The priors as bilby's PriorDict."""
        import bilby
        return bilby.core.prior.PriorDict({name: prior.for_bilby(name)
                                           for name, prior in self.priors.items()})
