"""A run's CSV and JSON files."""
import json
from typing import Any

import numpy as np

from ._units import MASS, TO_CGS, Array, PathLike

Table = dict[str, Array]

_NEWEST_FORMAT = 1


def refuse_newer(version: float, path: PathLike, newest: int = _NEWEST_FORMAT) -> None:
    if version > newest:
        raise ValueError(f"{path} has format version {version:g}, but this tetrajet reads only "
                         f"up to {newest}")


def read_table(path: PathLike) -> Table:
    """The columns, by name and in cgs, of a history, a light curve or a structure table, or of
    what `tetrajet observe` wrote. A last row that is still being written is left out."""
    with open(path, encoding="utf-8", errors="replace") as file:
        lines = [line for line in file if line.endswith("\n")]
    if not lines:
        raise ValueError(f"{path} has no header")
    names = lines[0].strip().split(",")
    if "verified" not in names:
        raise ValueError(f"{path} is not one of tetrajet's tables: it has no column `verified`")
    rows = np.empty((len(lines) - 1, len(names)))
    for index, line in enumerate(lines[1:]):
        try:
            rows[index] = np.array(line.split(","), dtype=float).reshape(len(names))
        except ValueError:
            raise ValueError(f"{path}, line {index + 2}: not {len(names)} numbers") from None
    scalar_totals = [name for name in names
                     if name.endswith("_mass") and f"{name}_residual" in names]
    units = TO_CGS | dict.fromkeys(scalar_totals, MASS)
    table = {name: column * units.get(name, 1.0) for name, column in zip(names, rows.T)}
    refuse_newer(max(table.get("format_version", ()), default=1), path)
    return table


def read_summary(path: PathLike) -> dict[str, Any]:
    with open(path, encoding="utf-8") as file:
        try:
            summary = json.load(file)
            version = summary["format_version"]
        except (ValueError, KeyError, TypeError) as cause:
            raise ValueError(f"{path} is damaged or is not a summary: {cause}") from None
    refuse_newer(version, path)
    return {key: value * TO_CGS[key] if key in TO_CGS and value is not None else value
            for key, value in summary.items()}
