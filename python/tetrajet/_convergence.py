"""How far chains can be trusted. They are indexed [step, walker, coordinate]."""
import numpy as np

from ._units import Array


def autocorrelation_time(chain: Array) -> Array:
    """In steps, for each coordinate.

    emcee's own estimate measures each walker from its own mean, so a short chain or a stuck walker
    looks better than it is. Here all are measured from the common mean, and the sum over lags ends
    where the sums of pairs cease to be positive.
    """
    steps = len(chain)
    spectrum = np.fft.rfft(chain - chain.mean(axis=(0, 1)), 2 * steps, axis=0)
    covariance = np.fft.irfft(np.abs(spectrum)**2, axis=0)[:steps - steps % 2].mean(axis=1)
    with np.errstate(invalid="ignore"):
        pairs = (covariance[0::2] + covariance[1::2]) / covariance[0]
    time = 2 * np.sum(pairs, axis=0, where=np.logical_and.accumulate(pairs > 0)) - 1
    return np.where(covariance[0] > 0, np.maximum(time, 1), np.inf)


def split_r_hat(chain: Array) -> Array:
    """For each coordinate, the spread of all samples over that within half a walker's chain."""
    half = len(chain) // 2
    halves = np.concatenate([chain[:half], chain[half:2 * half]], axis=1)
    within = halves.var(axis=0, ddof=1).mean(axis=0)
    between = halves.mean(axis=0).var(axis=0, ddof=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(within > 0, np.sqrt(1 - 1 / half + between / within), np.inf)
