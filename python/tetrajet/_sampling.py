"""Runs emcee from a known peak until its chains have converged."""
from __future__ import annotations

import math
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Callable, NamedTuple

import numpy as np

from ._convergence import autocorrelation_time, split_r_hat
from ._ridge import Ridge, volume
from ._units import Array

# The log of a density, and figures to keep with each sample.
Target = Callable[[Array], "tuple[float, Array]"]

LEAST_LENGTH = 15  # of what is kept, in autocorrelation times
MOST_R_HAT = 1.1
_BURN_IN = 0.25  # of the chain
_FEWEST_STEPS = 8  # that can be judged at all
_FIRST_CHECK = 100  # steps
_CHECK_GROWTH = 1.07
# After this many steps, the chains begin again if straightening would shrink their volume so far.
_SCOUTING, _WORTHWHILE = 300, 0.6


class Chains(NamedTuple):
    """After the burn-in; arrays are indexed [step, walker, ...]."""

    places: Array
    figures: Array
    log_density: Array
    autocorrelation_time: float  # in steps; the worst of any coordinate
    r_hat: float  # likewise
    ending: str  # why they were cut short, if they were

    @property
    def independent(self) -> int:
        return int(self.log_density.size / self.autocorrelation_time)

    @property
    def converged(self) -> bool:
        return (len(self.places) >= LEAST_LENGTH * self.autocorrelation_time
                and self.r_hat <= MOST_R_HAT)


def _walkers(target: Target, peak: Array, covariance: Array, count: int,
             random: np.random.Generator, pool: ThreadPoolExecutor) -> Array:
    """Draws from the normal approximation. Where that fails, as off a curved ridge, a draw is
    pulled in until it is probable: a walker that began far out might never return."""
    variances, axes = np.linalg.eigh(covariance)
    offsets = (random.standard_normal((count, len(peak))) * np.sqrt(np.abs(variances))) @ axes.T
    least = target(peak)[0] - 2 - len(peak)
    if not math.isfinite(least):
        raise ValueError("the posterior is zero where the walkers were to start")

    def pulled_in(offset: Array) -> Array:
        # The mirror image serves at a bound.
        tries = (peak + offset * (-0.7)**attempt for attempt in range(30))
        return next((place for place in tries if target(place)[0] >= least), peak + 1e-6 * offset)

    return np.array(list(pool.map(pulled_in, offsets)))


def _moves(emcee: Any, dimensions: int) -> list[tuple[Any, float]]:
    """Differential evolution, in strides that suit a normal density, shorter ones for a curved
    ridge, and some that reach from one peak to another."""
    stride = 2.38 / math.sqrt(2 * dimensions)
    return [(emcee.moves.DEMove(gamma0=gamma), share)
            for gamma, share in ((0.9 * stride, 0.55), (stride / 3, 0.3), (1.0, 0.15))]


def _kept(sampler: Any, ridge: Ridge | None, ending: str = "") -> Chains:
    burn_in = int(_BURN_IN * sampler.iteration)
    places = sampler.get_chain(discard=burn_in)
    places = ridge.restore(places) if ridge else places
    return Chains(places, sampler.get_blobs(discard=burn_in).reshape(*places.shape[:2], -1),
                  sampler.get_log_prob(discard=burn_in),
                  float(autocorrelation_time(places).max()), float(split_r_hat(places).max()),
                  ending)


def _straighter(chains: Chains, ridge: Ridge | None, wanted: int) -> Ridge | None:
    """A better ridge than the present one, unless the chains are too young or nearly done."""
    if len(chains.places) < (1 - _BURN_IN) * _SCOUTING or chains.independent > wanted / 2:
        return None
    samples = chains.places.reshape(-1, chains.places.shape[-1])
    found = Ridge(samples)
    present = volume(ridge.straighten(samples) if ridge else samples)
    return found if volume(found.straighten(samples)) < _WORTHWHILE * present else None


def sample(target: Target, peak: Array, covariance: Array, *, wanted: int, seconds: float,
           random: np.random.Generator, threads: int, report: Callable[[Chains], None]) -> Chains:
    """Until the chains have converged and hold `wanted` independent samples, or the time is up, or
    Ctrl-C is pressed. They are judged at set steps, so that a seed repeats on any machine."""
    import emcee

    deadline = time.monotonic() + seconds
    count = 6 * max(math.ceil(len(peak) / 2), 2)  # a move takes a half or a third at a time
    ridge: Ridge | None = None
    with ThreadPoolExecutor(threads) as pool:
        sampler = emcee.EnsembleSampler(
            count, len(peak), lambda place: target(ridge.restore(place) if ridge else place),
            pool=pool, moves=_moves(emcee, len(peak)))
        state = emcee.State(
            _walkers(target, peak, covariance, count, random, pool),
            random_state=np.random.RandomState(random.integers(2**32)).get_state())
        steps = _FIRST_CHECK
        try:
            while True:
                for state in sampler.sample(state, iterations=steps, skip_initial_state_check=True):
                    if time.monotonic() > deadline and sampler.iteration >= _FEWEST_STEPS:
                        return _kept(sampler, ridge, "the time was up")
                chains = _kept(sampler, ridge)
                report(chains)
                if chains.converged and chains.independent >= wanted:
                    return chains
                steps = math.ceil(sampler.iteration * (_CHECK_GROWTH - 1))
                if better := _straighter(chains, ridge, wanted):
                    state.coords = better.straighten(chains.places[-1])
                    ridge, steps = better, _FIRST_CHECK
                    sampler.reset()
        except KeyboardInterrupt:
            if sampler.iteration >= _FEWEST_STEPS:
                return _kept(sampler, ridge, "it was interrupted")
            if ridge:
                return chains._replace(ending="it was interrupted")
            raise
