"""The program's fit, and its results."""
from __future__ import annotations

import csv
import json
from pathlib import Path
from typing import Any

import numpy as np

from ._keys import short_names, to_cgs
from ._model import Model
from ._program import execute
from ._run import ModelLike, as_model
from ._tables import refuse_newer
from ._task import Request, request_of
from ._units import PathLike


def _entry(text: str) -> Any:
    try:
        return float(text)
    except ValueError:
        return text


class Fit:
    """The folder of a fit. Keys go without their sections, and numbers are in cgs or radians.

    `best` may be passed on as keywords, as in `model.flux(time, frequency, **fit.best)`.
    """

    def __init__(self, folder: PathLike) -> None:
        self.folder = Path(folder).absolute()
        path = self.folder / "fit.json"
        self.json: dict[str, Any] = json.loads(path.read_text(encoding="utf-8", errors="replace"))
        refuse_newer(self.json["format_version"], path)
        with open(self.folder / "fit.csv", encoding="utf-8", newline="") as file:
            names, *rows = csv.reader(file)
        self.table = {name: np.array([_entry(row[index]) for row in rows])
                      for index, name in enumerate(names)}

    def __repr__(self) -> str:
        return f"tetrajet.Fit({str(self.folder)!r})"

    def _in_cgs(self, values: dict[str, Any]) -> dict[str, Any]:
        def converted(key: str, value: Any) -> Any:
            if isinstance(value, list):
                return tuple(converted(key, each) for each in value)
            if isinstance(value, (bool, str)):
                return value
            return float("nan") if value is None else to_cgs(key, value)

        names = dict(zip(values, short_names(values)))
        return {names[key]: converted(key, value) for key, value in values.items()}

    @property
    def best(self) -> dict[str, Any]:
        """The free keys, and any others that are not the run's own."""
        return self._in_cgs(self.json["best"])

    @property
    def free(self) -> dict[str, float]:
        """The best values of the free keys alone, with any host's fluxes in mJy."""
        values = self.json["best"] | self.json.get("host", {})
        return self._in_cgs({key: values[key] for key in self.json["free"]})

    @property
    def other_minima(self) -> list[dict[str, float]]:
        """The free keys at each, from the best down."""
        return [self._in_cgs(other["values"]) for other in self.json.get("other_minima", [])]

    @property
    def errors(self) -> dict[str, float]:
        """Of the free keys, at 1 sigma."""
        return self._in_cgs({key: each["error"] for key, each in self.json["free"].items()})

    @property
    def intervals(self) -> dict[str, tuple[float, float]]:
        """Likewise; they need not be symmetric."""
        return self._in_cgs({key: each["interval"] for key, each in self.json["free"].items()})

    @property
    def physical(self) -> dict[str, Any]:
        """The energies, the opening angle and the density: each one's `value`, `error`, `interval`
        and `unit`."""
        return dict(self.json.get("physical", {}))

    @property
    def chi2(self) -> float:
        """Of the detections and centroids."""
        return float(self.json["chi2_flux"] + self.json["chi2_centroid"])

    @property
    def by_table(self) -> list[dict[str, Any]]:
        """If tables were kept apart: each one's `chi2`, `rms_mag`, `detections` and so on."""
        return list(self.json.get("by_table", []))

    @property
    def warnings(self) -> list[str]:
        return list(self.json["warnings"])


def carry_out(model: Model, request: Request, out: Path, unverified: bool, quiet: bool) -> Fit:
    """The folder keeps the tables that the fit names, unless it is refused."""
    out.mkdir(parents=True, exist_ok=True)
    new = [path for path in request.paths(out) if not path.exists()]
    try:
        execute(["fit", str(model.folder), *request.arguments(out), *request.overrides,
                 "--out", str(out)], unverified=unverified, quiet=quiet, alone=True)
    except ValueError:
        for path in new:
            path.unlink(missing_ok=True)
        raise
    return Fit(out)


def fit(model: ModelLike, data: Any, *, out: PathLike | None = None, unverified: bool = False,
        quiet: bool = False, **options: Any) -> Fit:
    """Fits a run or a bank to data, as `tetrajet fit` does, into `out` or the model's fit/.

    `data` and the options `columns`, `frequency`, `band` and `epoch` are those of `read_fluxes`.
    `centroids`, `free`, `error_floor` and `host` are the command's. A list of floors, such as
    `[None, "0.5 mag"]`, gives each table of a list its own. Any other keyword is a key, as for
    `flux`, and sets a fixed value or the start of a free one.
    """
    model = as_model(model)
    return carry_out(model, request_of(model, data, **options), Path(out or model.folder / "fit"),
                     unverified, quiet)
