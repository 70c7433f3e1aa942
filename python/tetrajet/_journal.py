"""The files that the program's reader leaves to Python: journals' tables, LaTeX and FITS."""
from __future__ import annotations

import collections
import csv
import importlib.util
import re
from pathlib import Path
from typing import Any

from ._cells import PLUS_MINUS, measure, without_markup
from ._columns import Column, Sheet, sheet_of, split_heading

# What marks each of Astropy's formats, near the start of a file.
_FORMATS = {
    "fits": rb"\ASIMPLE  =",
    "votable": rb"<VOTABLE",
    "ascii.cds": rb"Byte-by-byte Description",
    "ascii.aastex": rb"\\startdata",
    "ascii.latex": rb"\\begin\{tabular\}",
    "ascii.ipac": rb"\A(\\.*\n)*\|.*\|\s*\n\|\s*(char|int|long|double|float|real)",
}
_SNIFFED = 1 << 17
# Outside comments: a number with its error, a gap as the journals' sites write it, or some TeX.
_PRINTED = re.compile(rf"^[^#%!\n]*(\d\s*({PLUS_MINUS}\s*[\d.]|\^\{{?\+)|\tcdots|\$.+\$)", re.M)
_UNIT = re.compile(r"\(.*\)|\[.*\]|")


def _with_astropy(path: Path, form: str) -> Any:
    if not importlib.util.find_spec("astropy"):
        raise ImportError(f"{path} needs Astropy to be read: pip install astropy, or Debian's "
                          "python3-astropy")
    from astropy.table import Table

    options: dict[str, Any] = {"guess": False} if form.startswith("ascii") else {}
    source: Any = path
    if form in ("ascii.latex", "ascii.aastex"):
        # Astropy takes a second line of AASTeX's headings for more columns, and knows few rules.
        source = _as_tabular(path.read_text(encoding="utf-8", errors="replace"))
        form = "ascii.latex"
    elif form == "ascii.cds":
        # Some have a line of headings between the last rule and the rows.
        source = re.sub(r"(?m)^(-{20,}\n)[^\d\n]+\n(?![\s\S]*^-{20,})", r"\1",
                        path.read_text(encoding="utf-8", errors="replace")).splitlines()
        options["fill_values"] = [(gap, "0") for gap in ("", "-", "--", "---", "...")]
    try:
        return Table.read(source, format=form, **options)
    except Exception as cause:
        raise ValueError(f"{path}: Astropy cannot read it as {form}: {cause}") from cause


def _as_tabular(text: str) -> list[str]:
    """The first table, with one row a line."""
    text = re.sub(r"(?<!\\)%.*", "", text)
    deluxe = re.search(r"\\tablehead\s*\{(.*)\}[^}]*?\\startdata(.*?)\\enddata", text, re.S)
    plain = re.search(r"\\begin\{tabular\}(?:\[\w\])?\s*\{(?:[^{}]|\{[^{}]*\})*\}(.*?)"
                      r"\\end\{tabular\}", text, re.S)
    body = r"\\".join(deluxe.groups()) if deluxe else plain[1] if plain else ""
    body = re.sub(r"\\(hline|tableline|toprule|midrule|bottomrule|noalign\{[^}]*\})", "", body)
    rows = [without_markup(row) for row in re.split(r"\\\\(?:\[[^]]*\])?", body)]
    return [r"\begin{tabular}", *(row + r" \\" for row in rows if row), r"\end{tabular}"]


def _take_units(sheet: Sheet) -> Sheet:
    """From the first rows, if they hold only units or the columns' numbers."""
    while (any(first := [column.cells[0] for column in sheet.columns if column.cells])
           and all(map(_UNIT.fullmatch, first))):
        for column, cell in zip(sheet.columns, first):
            column.unit = column.unit or cell[1:-1] * (first[0] != "(1)")
            del column.cells[0]
    return sheet


def _fields(lines: list[str]) -> list[list[str]]:
    for delimiter in "\t&|;,":
        if 2 * sum(delimiter in line for line in lines) > len(lines):
            return [[without_markup(cell) for cell in row]
                    for row in csv.reader(lines, delimiter=delimiter)]
    return [re.sub(r" ?± ?", "±", re.sub(r"([<>]) ", r"\1", re.sub(r" ([(\[])", r"\1", line)))
            .split() for line in map(without_markup, lines)]


def _trimmed(row: list[str]) -> list[str]:
    return row[:max((index + 1 for index, cell in enumerate(row) if cell), default=0)]


def _printed_table(path: Path, text: str, listed: bool) -> Sheet:
    """A title, headings, their units, rows and notes, as a journal's site gives them. Astropy has
    no reader for these."""
    lines = [line for line in text.splitlines() if line.strip()]
    rows = [_trimmed(row) for row in _fields([line.lstrip("#") for line in lines])]
    numeric = [index for index, row in enumerate(rows) if not lines[index].startswith("#")
               and sum(measure(cell) is not None for cell in row) >= 2]
    if not numeric:
        raise ValueError(f"{path} has no rows of numbers")
    first, last = numeric[0], numeric[-1]
    body = [rows[index] for index in range(first, last + 1) if not lines[index].startswith("#")]
    width = max(map(len, body))
    heads = [index for index in range(first) if len(rows[index]) > 1
             and rows[index][0] != "(1)"][-2:]
    units = [""] * width
    if len(heads) == 2 and all(map(_UNIT.fullmatch, rows[heads[1]])):
        units = [cell[1:-1] for cell in rows[heads.pop()]]
    names = rows[heads[-1]] if heads else []
    usual = collections.Counter(map(len, body)).most_common(1)[0][0]
    # Some sites drop the empty cells that begin a line, so a short one cannot always be placed.
    if len(names) < usual or (len(units) < usual and units[0]):
        if not listed:
            raise ValueError(f"{path}: its headings and units do not line up with its {width} "
                             'columns. List those, as in columns="-, time [d], flux [uJy]"')
        names, units = [], []
    columns = []
    for index in range(width):
        name, unit = split_heading("".join(names[index:index + 1]) or f"col{index + 1}")
        columns.append(Column(name, unit or "".join(units[index:index + 1]),
                              ["".join(row[index:index + 1]) for row in body]))
    around = lines[:heads[-1] if heads else first] + lines[last + 1:]
    return Sheet(columns, [line.lstrip("#") for line in around])


def sheet_in(path: Path, listed: bool, always: bool = False) -> Sheet | None:
    """None for a file that the program can read by itself. If the user has `listed` the columns,
    the file's own headings are not needed."""
    with path.open("rb") as file:
        start = file.read(_SNIFFED)
    forms = [form for form, mark in _FORMATS.items() if re.search(mark, start)]
    forms += ["fits"] * path.name.endswith((".fits.gz", ".fit.gz"))
    forms += ["ascii.ecsv"] * (always and start.startswith(b"# %ECSV"))
    if forms:
        return _take_units(sheet_of(_with_astropy(path, forms[0])))
    if always or _PRINTED.search(start.decode(errors="replace")):
        return _printed_table(path, path.read_text(encoding="utf-8-sig", errors="replace"), listed)
    return None
