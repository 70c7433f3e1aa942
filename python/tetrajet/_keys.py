"""Parameters: from Python's values in cgs to the program's texts in code units, and back."""
from __future__ import annotations

import functools
import math
import numbers
import os
import re
from typing import Any, Iterable, Iterator, Mapping, Union

import numpy as np

from . import _units
from ._program import ask
from ._units import PathLike, plain

Setting = Union[float, bool, str]

_PARSEC = 3.0856775814913674e18

# The dimensions whose bare number is not in cgs: the unit, and what the bare number 1 is in it.
_CGS = {
    "length": ("cm", _units.LENGTH),
    "time": ("s", _units.TIME),
    "mass": ("g", _units.MASS),
    "density": ("g/cm3", _units.DENSITY),
    "pressure": ("dyn/cm2", _units.PRESSURE),
    "energy": ("erg", _units.ENERGY),
    "power": ("erg/s", _units.ENERGY / _units.TIME),
    "mass rate": ("g/s", _units.MASS / _units.TIME),
    "angular speed": ("rad/s", 1 / _units.TIME),
    "magnetic field": ("G", _units.FIELD),
}


@functools.lru_cache(maxsize=None)
def kinds() -> dict[str, str]:
    """What each key takes, in the program's words: "energy", "list: time", "true, false"."""
    rows = re.findall(r"^\| `([\w.]+)` \| .*? \| (.*?) \|", ask("config", "--manual"), re.M)
    return {key: re.sub(r" in [\[(].*", "", allowed) for key, allowed in rows}


def _cgs(key: str) -> tuple[str, float]:
    return _CGS.get(kinds().get(key, "").removeprefix("list: "), ("", 1.0))


def to_cgs(key: str, bare: float) -> float:
    return bare * _cgs(key)[1]


def short_name(key: str) -> str:
    """A host's flux, such as host.R, is in no section."""
    return key if key.startswith("host.") else key.partition(".")[2]


def short_names(keys: Iterable[str]) -> list[str]:
    """Keys without their sections, but for those that would then be alike."""
    keys = list(keys)
    names = [short_name(key) for key in keys]
    return [name if names.count(name) == 1 else key for key, name in zip(keys, names)]


def full_key(name: str, keys: Iterable[str]) -> str | None:
    """The one of `keys` that a name stands for, with its section or without."""
    found = sorted({key for key in keys if name in (key, short_name(key))})
    if len(found) > 1:
        raise ValueError(f"{name} may be {' or '.join(found)}; give it with its section")
    return found[0] if found else None


def any_key(name: str) -> str:
    """The program names a key that it does not know, if it has a section."""
    key = name if "." in name else full_key(name, kinds())
    if key is None:
        raise ValueError(f"there is no key {name}")
    return key


def _number(key: str, number: float) -> str:
    if key == "radiation.distance" and 0 < number < _PARSEC:
        raise ValueError(f"distance is in cm, so {number:g} is less than a parsec; give a text "
                         f"with its unit, as in '{number:g} Mpc'")
    unit = _cgs(key)[0] if math.isfinite(number) else ""
    # A switch takes 1, but not 1.0.
    return f"{repr(number).removesuffix('.0')} {unit}".rstrip()


def text_of(key: str, value: object) -> str:
    """One value as the program takes it."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = plain(value, short_name(key)).item()
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, numbers.Real):
        return _number(key, float(value))
    if not isinstance(value, (str, os.PathLike)):
        raise TypeError(f"{short_name(key)} must be one number, a bool or a text, not "
                        f"{type(value).__name__}")
    text = os.fsdecode(value)
    if key == "radiation.distance" and not text.strip()[-1:].isalpha():
        raise ValueError("distance as a text needs a unit, as in '40 Mpc'")
    return text


def assignment(key: str, value: Any) -> str:
    """section.key=value, of one value or a list."""
    values = value if isinstance(value, (list, tuple, range)) or np.ndim(value) else [value]
    if hasattr(values, "unit"):
        plain(values, short_name(key))
    return f"{key}={', '.join(text_of(key, each) for each in values)}"


def assignments(settings: Mapping[str, Any]) -> list[str]:
    return [assignment(any_key(name), value) for name, value in settings.items()]


def _value(key: str, text: str) -> Any:
    kind = kinds().get(key, "text")
    if text.startswith('"'):
        return text[1:-1].replace('""', '"')
    if kind.startswith("list: "):
        return [to_cgs(key, float(each)) for each in text.split(",") if each]
    if kind == "true, false":
        return text == "true"
    if kind == "integer":
        return int(text)
    try:
        return to_cgs(key, float(text))
    except ValueError:
        return text


def read_entries(path: PathLike) -> Iterator[tuple[str, str]]:
    """Each section.key and its text, in an INI file that the program wrote."""
    section = ""
    with open(path, encoding="utf-8", errors="surrogateescape") as file:
        for line in map(str.strip, file):
            if line.startswith("["):
                section = line.strip("[]")
            elif line and not line.startswith("#"):
                name, _, text = map(str.strip, line.partition("="))
                yield f"{section}.{name}", text


def read_parameters(path: PathLike) -> dict[str, Any]:
    return {key: _value(key, text) for key, text in read_entries(path)}
