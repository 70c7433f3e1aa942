"""Cells and headings as journals print them: "12.3 +or- 0.4", "$<$0.5", "Flux ($\\\\mu$Jy)"."""
from __future__ import annotations

import re
from typing import NamedTuple

PLUS_MINUS = r"(?:±|\+or-|\+/-|\+-|\\pm\b)"

# Applied in order, they leave plain text.
_MARKUP = [(re.compile(pattern), plain) for pattern, plain in (
    (r"\\(tablenotemark|footnotemark|footnote|tnote|tablefootmark)(\{[^}]*\}|\[[^]]*\])?", ""),
    (r"\\(nodata|dots|ldots|cdots)\b|\b(sdot){3}\b|\b[cl]?dots\b|⋯|…", "..."),
    (r"\\(lt|leq?|lesssim|textless)(?![a-z])|≤|≲|<=|<or=|&lt;", "<"),
    (r"\\(gt|geq?|gtrsim|textgreater)(?![a-z])|≥|≳|>=|>or=|&gt;", ">"),
    (r"\\pm(?![a-z])|" + PLUS_MINUS, "±"),
    (r"\\(times|cdot)(?![a-z])", "×"),
    (r"\\(mu|micro)(?![a-z])\s*", "µ"),
    (r"\\(nu|lambda|Delta|delta|sigma|AA)(?![a-z])", r"\1"),
    (r"\\(colhead|mathrm|textrm|text|rm|textbf|bf|textit|it|phn|phs|phd|left|right)(?![a-z])", ""),
    (r"\^?\{?\\(d?dagger|ast|star|S)(?![a-zA-Z])", ""),
    (r"\\[,;:! ]|~|\s", " "),
    (r"−|–", "-"),
    (r"[${}]", ""),
    (r"\^ ?[a-z*†](,[a-z])*(?![a-z])", ""),  # a footnote's mark
    (r"µ ", "µ"),
    (r" +", " "),
)]

_SIZE = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_CELL = re.compile(
    rf"(?P<mark>[<>]?)\(?(?P<value>[-+]?{_SIZE})"
    rf"(?:±(?P<both>{_SIZE})|\((?P<digits>\d+)\)"
    rf"|\^?\+(?P<upper>{_SIZE})[_/,]?-(?P<lower>{_SIZE})\^?"
    rf"|_?-(?P<lower_first>{_SIZE})[\^/,]?\+(?P<upper_last>{_SIZE}))?"
    r"\)?(?:(?:[×x]10\^?|[eE])(?P<power>[-+]?\d+)\^?)?")


class Measure(NamedTuple):
    mark: str  # "<", ">" or ""
    value: float
    lower: float | None  # errors
    upper: float | None


def without_markup(text: str) -> str:
    for pattern, plain in _MARKUP:
        text = pattern.sub(plain, text)
    return text.strip()


def measure(text: str) -> Measure | None:
    """The number in a cell that has no markup left, if it holds one and nothing else."""
    found = None if re.search(r"[\d.] [\d.]", text) else _CELL.fullmatch(text.replace(" ", ""))
    if not found or text.count("(") != text.count(")") or re.fullmatch(r"\([^±+]*\)", text):
        return None  # brackets around a lone number mean something else
    scale = float(f"1e{found['power'] or 0}")
    errors = [found["both"] or found["lower"] or found["lower_first"],
              found["both"] or found["upper"] or found["upper_last"]]
    if found["digits"]:  # 20.31(5) has an error of 5 in its last place
        if "." not in found["value"] or "e" in found["value"].lower():
            return None
        errors = [f"{found['digits']}e-{len(found['value'].partition('.')[2])}"] * 2
    lower, upper = (scale * float(error) if error else None for error in errors)
    return Measure(found["mark"], scale * float(found["value"]), lower, upper)
