"""Priors on one key, in cgs or radians. Each is normalised between its bounds."""
from __future__ import annotations

import abc
import dataclasses
import math
from typing import Any


@dataclasses.dataclass(frozen=True)
class Prior(abc.ABC):
    low: float
    high: float

    def __post_init__(self) -> None:
        if not self.low < self.high:
            raise ValueError(f"a prior's lower bound must be below its upper: {self}")

    def log_density(self, value: float) -> float:
        density = self._density(value) if self.low <= value <= self.high else 0
        return math.log(density) if density > 0 else -math.inf

    @abc.abstractmethod
    def _density(self, value: float) -> float:
        """Within the bounds."""

    def for_bilby(self, name: str) -> Any:
        import bilby
        return getattr(bilby.core.prior, type(self).__name__)(
            minimum=self.low, maximum=self.high, name=name)


class Uniform(Prior):
    def _density(self, value: float) -> float:
        return 1 / (self.high - self.low)


class LogUniform(Prior):
    def __post_init__(self) -> None:
        super().__post_init__()
        if self.low <= 0:
            raise ValueError(f"a log-uniform prior must lie above 0: {self}")

    def _density(self, value: float) -> float:
        return 1 / (value * math.log(self.high / self.low))


class Sine(Prior):
    """That of an angle from an axis which may point anywhere."""

    def _density(self, value: float) -> float:
        return math.sin(value) / (math.cos(self.low) - math.cos(self.high))


@dataclasses.dataclass(frozen=True, init=False)
class Normal(Prior):
    """A measurement from elsewhere. A likelihood cuts it off at the key's bounds."""

    mean: float
    sigma: float

    def __init__(self, mean: float, sigma: float, low: float = -math.inf,
                 high: float = math.inf) -> None:
        self.__dict__.update(mean=mean, sigma=sigma)
        super().__init__(low, high)
        if not (sigma > 0 and self._share() > 0):
            raise ValueError(f"this prior has no weight between its bounds: {self}")

    def _share(self) -> float:
        low, high = ((end - self.mean) / (math.sqrt(2) * self.sigma)
                     for end in (self.low, self.high))
        return (math.erf(high) - math.erf(low)) / 2

    def _density(self, value: float) -> float:
        return (math.exp(-0.5 * ((value - self.mean) / self.sigma)**2)
                / (math.sqrt(2 * math.pi) * self.sigma * self._share()))

    def for_bilby(self, name: str) -> Any:
        import bilby
        return bilby.core.prior.TruncatedGaussian(self.mean, self.sigma, self.low, self.high,
                                                  name=name)


def usual_prior(name: str, low: float, high: float, origin: float) -> Prior:
    """A key is a scale if the fit takes its plain logarithm."""
    if name == "theta_obs":
        return Sine(low, high)
    is_scale = origin == 0 and low > 0 and name not in ("p", "reverse_p")
    return LogUniform(low, high) if is_scale else Uniform(low, high)


def chosen_prior(name: str, usual: Prior, choice: Prior | tuple[float, float]) -> Prior:
    """A pair narrows the usual prior, and a prior replaces it. Neither may pass its bounds."""
    if isinstance(choice, Normal):
        return Normal(choice.mean, choice.sigma, max(choice.low, usual.low),
                      min(choice.high, usual.high))
    if not isinstance(choice, (Prior, tuple, list)):
        raise TypeError(f"the prior of {name} must be a pair of bounds, or tetrajet's Uniform, "
                        "LogUniform, Sine or Normal. To fix a key, leave it out of `free`")
    prior = choice if isinstance(choice, Prior) else type(usual)(*map(float, choice))
    low, high = max(prior.low, usual.low), min(prior.high, usual.high)
    # The bounds of a grid have been to code units and back.
    if not (math.isclose(low, prior.low) and math.isclose(high, prior.high)):
        raise ValueError(f"the prior of {name} must lie within {usual.low:g} to {usual.high:g}. A "
                         "start beyond a bound moves the bound, unless it is that of a bank's grid")
    return dataclasses.replace(prior, low=low, high=high)
