"""Any table in memory as plain CSV, for the program's own reader to make sense of."""
from __future__ import annotations

import csv
import dataclasses
import datetime
import io
import re
from typing import Any, Mapping, Sequence, Union

import numpy as np

from ._cells import measure, without_markup

Names = Union[str, Sequence[str], Mapping[str, str], None]

# The program knows these. Any unit of the same kind is converted to the first that suits it.
_UNITS = {"d": "d", "Hz": "Hz", "cm": "cm", "keV": "keV", "mJy": "mJy", "mas": "mas",
          "erg / (s cm2)": "erg/s/cm2"}
_HEADING = re.compile(r"(.*?) *(?:\[([^[]*)\]|\(((?:[^()]|\([^()]*\))*)\))")
_NOT_A_FLUX = re.compile(r"(t|dt|nu|z)(_|\b)|time|date|epoch|delta|mjd|freq|wave|lambda|exp", re.I)


@dataclasses.dataclass
class Column:
    name: str
    unit: str
    cells: list[str]  # a gap is empty
    scale: float = 1.0  # which takes the cells' numbers to the unit
    dated: bool = False


@dataclasses.dataclass
class Sheet:
    columns: list[Column]
    comments: list[str]


def split_heading(heading: str) -> tuple[str, str]:
    heading = without_markup(heading)
    found = _HEADING.fullmatch(heading)
    return (found[1], found[2] or found[3] or "") if found else (heading, "")


def _unit(unit: Any) -> tuple[str, float]:
    """One that the program does not know is left for it to refuse, if it needs that column."""
    if not hasattr(unit, "is_equivalent"):
        return str(unit or ""), 1.0
    if str(unit) == "mag(AB)":
        return "AB mag", 1.0
    if not hasattr(unit, "physical_unit"):
        for known, text in _UNITS.items():
            if unit.is_equivalent(known):
                return text, float(unit.to(known))
    return str(unit), 1.0


def _cell(value: Any) -> str:
    if isinstance(value, bytes):
        value = value.decode(errors="replace")
    if isinstance(value, (datetime.datetime, datetime.date)):
        return date_text(value)
    return "" if value is None else without_markup(value) if isinstance(value, str) else str(value)


def date_text(date: Any) -> str:
    """In UTC, which a date with no zone is taken to be in already."""
    if hasattr(date, "isot"):
        return str(type(date)(date, precision=6).utc.isot)
    if isinstance(date, datetime.datetime) and date.tzinfo:
        date = date.astimezone(datetime.timezone.utc).replace(tzinfo=None)
    return str(date.isoformat() if hasattr(date, "isoformat") else date)


def _column(heading: str, given: Any) -> Column:
    name, unit = split_heading(heading)
    gaps = given.isna() if hasattr(given, "isna") else getattr(given, "mask", False)
    scale = 1.0
    if hasattr(given, "jd1"):  # Astropy's Time or TimeDelta
        unit, given = ("MJD", given.utc.mjd) if "mjd" in given.FORMATS else ("s", given.sec)
    elif getattr(given, "unit", None) is not None and given.dtype.kind not in "mM":
        if str(given.unit).startswith("dex"):
            raise ValueError(f"column {name} holds logarithms; give the values themselves")
        unit, scale = _unit(given.unit)
    values = np.asarray(getattr(given, "unmasked", given))
    if values.dtype.kind == "m":
        unit, values = "s", values / np.timedelta64(1, "s")
    elif values.dtype.kind == "M":
        values = values.astype("datetime64[us]")
    cells = np.atleast_1d(values).tolist()
    dated = unit == "MJD" or any(isinstance(cell, datetime.date) for cell in cells)
    gaps = np.broadcast_to(gaps, len(cells))
    return Column(name, unit, ["" if gap else _cell(cell) for gap, cell in zip(gaps, cells)], scale,
                  dated)


def _gathered(values: Any) -> Any:
    """A list of Astropy's quantities or times as one such array."""
    if isinstance(values, (list, tuple)) and values and (hasattr(values[0], "unit")
                                                         or hasattr(values[0], "jd1")):
        return type(values[0])(values)
    return values


def sheet_of(table: Any) -> Sheet:
    """Of an Astropy table, a pandas frame, a record array or a mapping. A mapping's single values
    hold for every row."""
    if hasattr(table, "colnames"):
        names = table.colnames
    elif hasattr(table, "keys"):
        names = list(table.keys())
    elif not (names := getattr(getattr(table, "dtype", None), "names", None)):
        raise TypeError("data must be a path, an Astropy table, a pandas frame or a dict of "
                        f"arrays, not {type(table).__name__}")
    given = {name: _gathered(table[name]) for name in names}
    # A column of arrays can be no time or flux, and if one of those is missing the reader says so.
    flat = [name for name in names if len(np.shape(given[name])) <= 1]
    columns = [_column(str(name), given[name]) for name in flat]
    lengths = {len(column.cells) for name, column in zip(flat, columns) if np.shape(given[name])}
    if len(lengths) > 1:
        raise ValueError(f"the columns have unlike lengths: {sorted(lengths)}")
    for name, column in zip(flat, columns):
        column.cells *= 1 if np.shape(given[name]) else max(lengths, default=1)

    comments = list(table.meta.get("comments", [])) if hasattr(table, "colnames") else []
    for name in flat if hasattr(table, "colnames") else []:
        if re.search(r"\b(Vega|AB)\b", description := table[name].info.description or ""):
            comments.append(description)
    return Sheet(columns, comments)


def _renamed(columns: list[Column], names: Names) -> list[Column]:
    """A new heading that gives no unit keeps the old one's."""
    if names is None:
        return columns
    if isinstance(names, Mapping):
        new = {split_heading(old)[0]: heading for old, heading in names.items()}
        if absent := set(new) - {column.name for column in columns}:
            raise ValueError(f"there is no column {min(absent)}; the table has "
                             + ", ".join(column.name for column in columns))
        new = {prefix + old: prefix + split_heading(heading)[0] if heading != "-" else heading
               for old, heading in new.items() for prefix in ("l_", "e_", "E_")} | new
        headings = [new.get(column.name, column.name) for column in columns]
    else:
        headings = names.split(",") if isinstance(names, str) else list(names)
        if len(headings) > len(columns):
            raise ValueError(f"the list has {len(headings)} columns, and the table {len(columns)}")
    return [Column(name, unit or old.unit, old.cells, 1.0 if unit else old.scale, old.dated)
            for old, (name, unit) in zip(columns, map(split_heading, headings)) if name != "-"]


def _unpacked(column: Column) -> list[Column]:
    """The column with plain numbers, and then the errors that its cells held."""
    measures = [measure(cell) for cell in column.cells]

    def part(name: str, values: list[float | None]) -> Column:
        return Column(name, column.unit,
                      ["" if value is None else repr(value * column.scale) for value in values])

    # A bare number may be a flag or a name, such as a filter's.
    cells = [cell if not found or (column.scale == 1 and re.fullmatch(r"[\d.]+", cell))
             else found.mark + repr(found.value * column.scale)
             for cell, found in zip(column.cells, measures)]
    lower = [found.lower if found else None for found in measures]
    upper = [found.upper if found else None for found in measures]
    errors = ([part(f"e_{column.name}", lower), part(f"E_{column.name}", upper)] if lower != upper
              else [part(f"e_{column.name}", lower)] * any(each is not None for each in lower))
    return [Column(column.name, column.unit, cells), *errors]


def _joined(columns: list[Column]) -> list[Column]:
    """The journals' l_X is the mark of a limit on X, and e_X and E_X are its lower and upper
    errors. The program's reader is blind to letter case, and wants the mark in the cell."""
    named = {column.name: column for column in columns}
    measured = [name for name in named if f"e_{name}" in named and not _NOT_A_FLUX.match(name)]
    kept = []
    for column in columns:
        prefix, of = column.name[:2], column.name[2:]
        if prefix == "l_" and of in named:
            named[of].cells = [mark + cell if cell else ""
                               for mark, cell in zip(column.cells, named[of].cells)]
            continue
        if prefix in ("e_", "E_") and of in measured:
            side = "_upper" if prefix == "E_" else "_lower" if f"E_{of}" in named else ""
            column.name = ("error" if len(measured) == 1 else f"{of}_err") + side
        if prefix not in ("e_", "E_") or of in measured or of not in named:
            kept.append(column)
    return kept


def csv_of(sheet: Sheet, names: Names) -> str:
    """Its comments come first, then one line of headings."""
    columns = _renamed(sheet.columns, names)
    dated = [column for column in columns if column.dated]
    if len(dated) == 1:  # whatever it is called
        dated[0].name, dated[0].unit = "date", ""
    columns = _joined([part for column in columns for part in _unpacked(column)])
    text = io.StringIO()
    text.writelines(f"# {' '.join(str(comment).split())}\n" for comment in sheet.comments)
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(f"{column.name} [{column.unit}]" if column.unit else column.name
                    for column in columns)
    # A row that began with the mark of a comment would be lost.
    writer.writerows([re.sub(r"^[#%!/]+", "", row[0]), *row[1:]]
                     for row in zip(*(column.cells for column in columns)))
    return text.getvalue()
