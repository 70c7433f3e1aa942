"""Observed fluxes. Whatever holds them, the program's reader decides what they mean."""
from __future__ import annotations

import dataclasses
import os
import re
import tempfile
import warnings
from pathlib import Path
from typing import Any, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from ._columns import Names, csv_of, date_text, sheet_of
from ._journal import sheet_in
from ._library import call_for_json, library, texts
from ._units import MILLIJANSKY, Array


@dataclasses.dataclass(frozen=True, eq=False)
class Fluxes:
    """Observations, as the fit takes them. An index or a mask picks some: `data[data.time > 1e4]`.

    A flux over a band is held as the mean flux density: the energy flux over the band's width.
    """

    time: Array  # s since the explosion
    frequency: Array  # Hz; of a band, the geometric mean of its ends
    flux: Array  # mJy; of a limit, the limit itself
    error_lower: Array  # mJy; 0 for a limit, or if none was given
    error_upper: Array
    is_limit: NDArray[np.bool_]
    band_low: Array  # Hz; 0 at one frequency
    band_high: Array
    notes: tuple[str, ...] = ()  # which columns and units were taken
    bare_times: bool = False  # they had no unit, so a fit will ask whether they might be days

    def __len__(self) -> int:
        return len(self.time)

    def __getitem__(self, rows: Any) -> Fluxes:
        return _fluxes({name: np.atleast_1d(getattr(self, name)[rows]) for name in _COLUMNS},
                       self.notes, self.bare_times)

    def __repr__(self) -> str:
        limits = int(self.is_limit.sum())
        return f"<tetrajet.Fluxes: {len(self) - limits} detections and {limits} upper limits>"


_COLUMNS = [field.name for field in dataclasses.fields(Fluxes)
            if field.default is dataclasses.MISSING]


def _fluxes(columns: Mapping[str, Any], notes: Sequence[str], bare_times: bool) -> Fluxes:
    arrays: dict[str, Any] = {
        name: np.array(columns[name], dtype=bool if name == "is_limit" else float)
        for name in _COLUMNS}
    return Fluxes(**arrays, notes=tuple(notes), bare_times=bare_times)


def is_path(data: object) -> bool:
    return isinstance(data, (str, os.PathLike))


def plain_table(data: Any, columns: Names = None) -> str | None:
    """The table as CSV, or None for a file that the program can read as it is."""
    if not is_path(data):
        return csv_of(sheet_of(data), columns)
    renamed = isinstance(columns, Mapping)
    sheet = sheet_in(Path(data), listed=bool(columns) and not renamed, always=renamed)
    return csv_of(sheet, columns) if sheet else None


def frequency_text(value: Any) -> str:
    if hasattr(value, "unit"):
        from astropy.units import spectral
        value = value.to_value("Hz", spectral())
    return value if isinstance(value, str) else f"{float(value)!r} Hz"


def table_options(columns: Names = None, frequency: Any = None, band: Any = None,
                  epoch: Any = None) -> list[str]:
    """As the command line has them."""
    options = []
    if columns is not None:
        options += ["--columns", columns if isinstance(columns, str) else ", ".join(columns)]
    if frequency is not None:
        options += ["--frequency", frequency_text(frequency)]
    if band is not None:
        options += ["--band", band if isinstance(band, str)
                    else ", ".join(map(frequency_text, band))]
    if epoch is not None:
        options += ["--epoch", date_text(epoch)]
    return options


def _read_file(path: str, options: list[str]) -> Any:
    return call_for_json(library.tetrajet_read_fluxes, texts(["--observed", path, *options]))


def _read_text(table: str, label: str, options: list[str]) -> Any:
    """What the reader says names the user's table and its rows, and not the copy."""
    above = len(re.findall("^#", table, re.M)) + 1

    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "table.csv")

        def retold(message: str) -> str:
            return re.sub(r"\bline (\d+)", lambda found: f"row {int(found[1]) - above}"
                          if int(found[1]) > above else "its header", message
                          ).replace(str(path), label)

        path.write_text(table, encoding="utf-8")
        try:
            answer = _read_file(str(path), options)
        except ValueError as cause:
            raise ValueError(retold(str(cause))) from None
        return answer | {name: list(map(retold, answer[name])) for name in ("notes", "warnings")}


def _read_one(data: Any, columns: Names, **options: Any) -> Fluxes:
    if isinstance(data, Fluxes):
        return data
    table = plain_table(data, columns)
    if table is None:
        answer = _read_file(os.fspath(data), table_options(columns, **options))
    else:
        answer = _read_text(table, os.fspath(data) if is_path(data) else "the table",
                            table_options(**options))
    for warning in answer["warnings"]:
        warnings.warn(warning, stacklevel=4)
    return _fluxes({name: [row[name.removeprefix("error_")] for row in answer["rows"]]
                    for name in _COLUMNS}, answer["notes"], answer["bare_times"])


def read_fluxes(data: Any, *, columns: Names = None, frequency: Any = None, band: Any = None,
                epoch: Any = None) -> Fluxes:
    """Reads a path, an Astropy table, a pandas frame or a dict of arrays, or joins a list of such.

    `columns` lists the headings in order, with "-" for one to skip, or maps some to new ones. For
    a table that gives none, `frequency` is in Hz or is a text such as "3 GHz" or a filter's name,
    and `band` is a pair of such. `epoch` is the burst's date, for a table of dates. These hold for
    every table of a list: read those that differ one by one, and list the results.
    """
    tables = data if isinstance(data, (list, tuple)) else [data]
    if not tables:
        raise ValueError("the list of tables is empty")
    parts = [_read_one(table, columns, frequency=frequency, band=band, epoch=epoch)
             for table in tables]
    return _fluxes({name: np.concatenate([getattr(part, name) for part in parts])
                    for name in _COLUMNS}, [note for part in parts for note in part.notes],
                   any(part.bare_times for part in parts))


def as_tables(fluxes: Fluxes) -> list[str]:
    """CSV that reads back as these fluxes: one table of flux densities, and one of bands."""
    if not len(fluxes):
        raise ValueError("there are no fluxes")
    tables = []
    for over_band in sorted(set((fluxes.band_high > 0).tolist())):
        part = fluxes[(fluxes.band_high > 0) == over_band]
        unit, scale = (("erg/s/cm2", MILLIJANSKY * (part.band_high - part.band_low)) if over_band
                       else ("mJy", np.ones(len(part))))
        columns = {"time" if fluxes.bare_times else "time [s]": part.time}
        columns |= ({"band_low [Hz]": part.band_low, "band_high [Hz]": part.band_high} if over_band
                    else {"frequency [Hz]": part.frequency})
        columns |= {f"{name} [{unit}]": scale * getattr(part, name)
                    for name in ("flux", "error_lower", "error_upper")}
        tables.append(csv_of(sheet_of({**columns, "upper_limit": part.is_limit}), None))
    return tables
