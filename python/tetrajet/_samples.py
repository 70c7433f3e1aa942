"""A posterior's samples, and their file."""
from __future__ import annotations

import dataclasses
import json
import math
import os
from pathlib import Path
from typing import Any, Sequence

import numpy as np

from ._tables import refuse_newer
from ._units import Array, PathLike

_FORMAT_VERSION = 1
_ARRAYS = ("samples", "physical")
_UNITS = {"energy_iso": "erg", "energy": "erg", "opening_angle": "rad", "density": "cm-3"}


def _finite(values: Any) -> Any:
    """JSON has null for what is not a number."""
    if isinstance(values, dict):
        return {name: _finite(value) for name, value in values.items()}
    if isinstance(values, (list, np.ndarray)):
        return [_finite(value) for value in values]
    return None if isinstance(values, float) and not math.isfinite(values) else values


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Posterior:
    """Samples of equal weight, in cgs or radians. `posterior[name]` gives those of a free key or
    of a physical figure, and printing it gives a summary."""

    samples: dict[str, Array]  # of the free keys
    physical: dict[str, Array]  # energy_iso, energy, opening_angle and density
    priors: dict[str, str]
    converged: bool  # they passed the tests, and are as many as were wanted
    verdict: str  # the same in words, with the figures below
    independent: int  # how many independent samples they are worth
    autocorrelation_time: float  # in steps, for the worst key
    r_hat: float  # likewise
    steps: int  # of each walker, after the burn-in
    walkers: int
    seed: int
    warnings: list[str]
    verified: bool

    def __getitem__(self, name: str) -> Array:
        return (self.physical | self.samples)[name]

    @property
    def summary(self) -> dict[str, tuple[float, ...]]:
        """The 16th, 50th and 84th percentiles of each key, and of each figure that is known."""
        return {name: tuple(np.percentile(values, [16, 50, 84]).tolist())
                for name, values in (self.samples | self.physical | self.samples).items()
                if np.isfinite(values).all()}

    def __repr__(self) -> str:
        rows = [f"{name:18} {median:<11.4g} {low:.4g} to {high:.4g} "
                f"{'' if name in self.samples else _UNITS.get(name, '')}".rstrip()
                for name, (low, median, high) in self.summary.items()]
        return "\n".join([f"{'':18} {'median':11} 68% interval", *rows, self.verdict,
                          *(f"warning: {warning}" for warning in self.warnings)])

    def _is_scale(self, name: str) -> bool:
        if name in self.priors:
            return self.priors[name].startswith("LogUniform")
        return name != "opening_angle"

    def corner(self, names: Sequence[str] | None = None, figure: Any = None) -> Any:
        """Draws a corner plot, by default of the free keys, and returns matplotlib's figure.
        Scales are shown as their log10."""
        from ._corner import corner

        if figure is None:
            import matplotlib.pyplot as plt
            figure = plt.figure()
        for name in names or []:
            if not np.ptp(self[name]) > 0:
                raise ValueError(f"{name} does not vary, or is not known")
        corner(figure, dict((f"log10 {name}", np.log10(self[name])) if self._is_scale(name)
                            else (name, self[name]) for name in names or self.samples))
        return figure

    def save(self, path: PathLike) -> None:
        """As JSON, which `read_posterior` reads."""
        fields = {"format_version": _FORMAT_VERSION, "summary": self.summary, **vars(self)}
        lines = [f"  {json.dumps(name)}: {json.dumps(_finite(fields[name]))}"
                 for name in sorted(fields, key=lambda name: name in _ARRAYS)]
        partial = Path(f"{os.fspath(path)}.{os.getpid()}.partial")
        try:
            partial.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
            os.replace(partial, path)
        finally:
            partial.unlink(missing_ok=True)


def read_posterior(path: PathLike) -> Posterior:
    """Of a posterior.json, or of the folder that holds one."""
    path = Path(path, "posterior.json") if os.path.isdir(path) else Path(path)
    try:
        saved = json.loads(path.read_text(encoding="utf-8"))
        refuse_newer(saved["format_version"], path)
        fields = {field.name: math.inf if saved[field.name] is None else saved[field.name]
                  for field in dataclasses.fields(Posterior)}
    except (json.JSONDecodeError, KeyError, TypeError) as cause:
        raise ValueError(f"{path} is damaged or is not a posterior: {cause}") from None
    arrays: dict[str, Any] = {
        group: {name: np.array(values, dtype=float) for name, values in saved[group].items()}
        for group in _ARRAYS}
    return Posterior(**fields | arrays)
