"""From data to a posterior in one call: a fit, then emcee from its best point."""
from __future__ import annotations

import importlib.util
import os
import secrets
import sys
import time
import warnings
from pathlib import Path
from typing import Any, Callable

import numpy as np

from ._fit import Fit, carry_out
from ._likelihood import Likelihood, Priors
from ._run import ModelLike
from ._samples import Posterior
from ._sampling import LEAST_LENGTH, MOST_R_HAT, Chains, sample
from ._space import Space
from ._units import Array, PathLike

_REPORT_INTERVAL = 15  # s
_KEPT_PER_INDEPENDENT = 8


def _figures(chains: Chains) -> str:
    return (f"{chains.independent} independent samples, from chains of "
            f"{len(chains.places) / chains.autocorrelation_time:.1f} autocorrelation times; "
            f"split R-hat is {chains.r_hat:.3f}")


def _reporter(quiet: bool) -> Callable[[Chains], None]:
    began = shown = time.monotonic()

    def report(chains: Chains) -> None:
        nonlocal shown
        if not quiet and time.monotonic() > shown + _REPORT_INTERVAL:
            shown = time.monotonic()
            print(f"after {shown - began:.0f} s: {_figures(chains)}", file=sys.stderr, flush=True)

    return report


def _result(space: Space, chains: Chains, fit: Fit, wanted: int, seed: int) -> Posterior:
    likelihood = space.likelihood
    converged = chains.converged and chains.independent >= wanted
    verdict = (f"converged: {_figures(chains)}" if converged else
               f"NOT converged when {chains.ending}: {_figures(chains)}. It needs {wanted} "
               f"samples, {LEAST_LENGTH} times and at most {MOST_R_HAT}")
    stride = max(1, int(min(chains.autocorrelation_time, len(chains.places))
                        / _KEPT_PER_INDEPENDENT))

    def named(names: list[str], chain: Array) -> dict[str, Array]:
        return {name: chain[::-stride, :, k].flatten() for k, name in enumerate(names)}

    return Posterior(
        samples=named(likelihood.names, space.values(chains.places)),
        physical=named(likelihood._task.about["physical"], chains.figures),
        priors={name: repr(prior) for name, prior in likelihood.priors.items()},
        converged=converged, verdict=verdict, independent=chains.independent,
        autocorrelation_time=chains.autocorrelation_time, r_hat=chains.r_hat,
        steps=len(chains.places), walkers=chains.places.shape[1], seed=seed,
        warnings=fit.warnings, verified=fit.json["verified"])


def _check_start(fit: Fit, likelihood: Likelihood) -> None:
    """The fit's warnings are passed on, so it must be a fit of this very likelihood."""
    if list(fit.free) != likelihood.names or "covariance" not in fit.json:
        raise ValueError(f"the fit in {fit.folder} does not have these free keys, with their "
                         f"covariance: {', '.join(likelihood.names)}")
    data = likelihood._task.about["data"]
    here: Any
    # The likelihood interpolates between times that are close, and a fit's table does not.
    for column, here, tolerance in (("observed", [row["flux"] for row in data], 1e-9),
                                    ("error_upper", [row["upper"] for row in data], 1e-9),
                                    ("model", likelihood.predict(fit.free), 0.05)):
        if len(data) != len(fit.table[column]) or not np.allclose(
                np.sort(here), np.sort(fit.table[column]), tolerance, 0, equal_nan=True):
            raise ValueError(f"the fit in {fit.folder} is of other data, options or runs: its "
                             f"column `{column}` is not what these give")


def _cores() -> int:
    if (stated := os.environ.get("OMP_NUM_THREADS", "")).isdecimal() and int(stated) > 0:
        return int(stated)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def posterior(model: ModelLike, data: Any, *, priors: Priors | None = None, samples: int = 400,
              time_limit: float = 1800, seed: int | None = None, threads: int | None = None,
              start: Fit | None = None, out: PathLike | None = None, unverified: bool = False,
              quiet: bool = False, **options: Any) -> Posterior:
    """Fits a run or a bank to data, and samples the posterior about the best fit with emcee.

    It takes the data and options of `fit`, and the `priors` of `Likelihood`. It ends when it has
    that many independent `samples` and has converged, or after `time_limit` seconds of sampling,
    or at Ctrl-C; see the result's `converged`. It writes posterior.json, corner.png and the fit's
    files into `out`, or the model's posterior/. A `seed` repeats on any number of `threads`.
    A `start` is an earlier fit with the same data and options, which saves making another.
    """
    for module in "emcee", "matplotlib", "scipy":
        if not importlib.util.find_spec(module):
            raise ImportError(f"a posterior needs {module}: pip install {module}, or Debian's "
                              f"python3-{module}")
    if not (samples >= 1 and time_limit > 0 and (threads is None or threads >= 1)):
        raise ValueError("samples, time_limit and threads must be above 0")
    seed = secrets.randbits(32) if seed is None else int(seed)
    random = np.random.default_rng(seed)
    space = Space(Likelihood(model, data, priors=priors, **options))
    folder = Path(out or space.likelihood.model.folder / "posterior")
    if start:
        _check_start(start, space.likelihood)
        folder.mkdir(parents=True, exist_ok=True)
    fit = start or carry_out(space.likelihood.model, space.likelihood._request, folder, unverified,
                             quiet)
    for stale in "posterior.json", "corner.png":
        (folder / stale).unlink(missing_ok=True)

    chains = sample(space.target, *space.approximation(fit), wanted=samples, seconds=time_limit,
                    random=random, threads=threads or _cores(), report=_reporter(quiet))
    result = _result(space, chains, fit, samples, seed)
    result.save(folder / "posterior.json")
    from ._corner import save
    save(lambda figure: result.corner(figure=figure), folder / "corner.png")
    if not quiet:
        print(f"\n{result}\nthe samples and their corner plot are in {folder}", file=sys.stderr)
    if not result.converged:
        warnings.warn(result.verdict, stacklevel=2)
    return result
