"""Mechanical changes to one operator, sign or constant of a line of C."""
import random
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from executed import Line

SWAPS = {"+": "-", "-": "+", "*": "/", "/": "*", "+=": "-=", "-=": "+=", "*=": "/=", "/=": "*=",
         "<": ">", ">": "<", "<=": ">=", ">=": "<=", "==": "!=", "!=": "==", "&&": "||", "||": "&&",
         "fmin": "fmax", "fmax": "fmin", "tj_min": "tj_max", "tj_max": "tj_min"}

# clang-format puts blanks around a binary operator, and around no other.
TOKEN = re.compile(r"""
    (?P<swap> (?<=\ ) (?:[-+*/<>]=?|==|!=|&&|\|\|) (?=\ |$) | \b(?:f|tj_)(?:min|max)(?=\() )
  | (?P<unary> (?<![-\w]) [-!] (?=[\w(]) )
  | (?P<number> (?<![\w.]) \d+ (?P<real> \.\d*(?:e[-+]?\d+)? | e[-+]?\d+ )? (?![\w.]) )
""", re.VERBOSE)

NOT_CODE = re.compile(r'/\*.*?\*/|"(?:\\.|[^"\\])*"|^[ ]*#[^\n]*', re.DOTALL | re.MULTILINE)


@dataclass(frozen=True)
class Mutant:
    file: str
    line: int
    text: str  # the whole line, as it was
    column: int
    old: str
    new: str

    def changed_text(self) -> str:
        return self.text[:self.column] + self.new + self.text[self.column + len(self.old):]

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column + 1}: '{self.old}' -> '{self.new}'"


def read_lines(path: Path) -> list[str]:
    return path.read_text().split("\n")


def changes(code: str) -> Iterator[tuple[int, str, str]]:
    """A real constant is doubled, or made 1 if it is 0, and an integer gains 1."""
    for token in TOKEN.finditer(code):
        old = token[0]
        if token["number"]:
            new = repr(2 * float(old) or 1.0) if token["real"] else str(int(old) + 1)
        else:
            new = SWAPS[old] if token["swap"] else ""
        yield token.start(), old, new


def shuffled(source: Path, lines: set[Line], seed: int) -> list[Mutant]:
    """Every mutant of these lines, in the seed's order."""
    found: list[Mutant] = []
    for file in sorted({file for file, _ in lines}):
        whole = (source / file).read_text()
        masked = NOT_CODE.sub(lambda match: re.sub(".", " ", match[0]), whole)
        for number, (text, code) in enumerate(zip(whole.split("\n"), masked.split("\n")), 1):
            if (file, number) in lines:
                found += [Mutant(file, number, text, *change) for change in changes(code)]
    random.Random(seed).shuffle(found)
    return found


def relocated(source: Path, mutant: Mutant) -> Mutant | None:
    """The same change to the nearest line that still has the mutant's text."""
    path = source / mutant.file
    lines = read_lines(path) if path.exists() else []
    numbers = [number for number, text in enumerate(lines, 1) if text == mutant.text]
    if not numbers:
        return None
    return replace(mutant, line=min(numbers, key=lambda number: abs(number - mutant.line)))


def function_lines(source: Path, mutant: Mutant) -> set[Line]:
    """The lines from the end of the previous function to the end of the mutant's."""
    lines = read_lines(source / mutant.file)
    ends = [0, *(number for number, text in enumerate(lines, 1) if text == "}"), len(lines)]
    first = max(end for end in ends if end < mutant.line) + 1
    last = min(end for end in ends if end >= mutant.line)
    return {(mutant.file, number) for number in range(first, last + 1)}


def write(source: Path, mutant: Mutant, folder: Path) -> None:
    """Puts the changed file under `folder`, at its place in the tree."""
    lines = read_lines(source / mutant.file)
    lines[mutant.line - 1] = mutant.changed_text()
    (folder / mutant.file).parent.mkdir(parents=True)
    (folder / mutant.file).write_text("\n".join(lines))
