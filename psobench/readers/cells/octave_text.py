"""The text format in which Octave's `save` writes by default, for which there is no library."""

import re
from collections import deque
from math import prod
from typing import Any

import numpy as np

_FIELD = re.compile(r"# (name|type|rows|columns|ndims|length|elements): (.*)")
_NUMERIC = re.compile(r"(float |bool |u?int\d+ )?(scalar|matrix)|bool")


def read_octave_text(text: str) -> dict[str, Any]:
    """Return the variables, with a struct as a dict and a cell array as an array of objects."""
    lines, variables = deque(text.split("\n")), {}
    while any(line.startswith("# name: ") for line in lines):
        name, value = _variable(lines)
        variables[name] = value
    return variables


def _variable(lines: deque[str]) -> tuple[str, Any]:
    name, kind = _field(lines, "name"), _field(lines, "type").removeprefix("global ")
    if _NUMERIC.fullmatch(kind):
        return name, _matrix(lines) if kind.endswith("matrix") else _numbers(lines, 1)[0]
    if kind.endswith("string"):
        return name, _text(lines)
    if kind == "cell":
        shape, _ = _shape(lines)
        cells = np.empty(prod(shape), object)
        for place in range(len(cells)):
            cells[place] = _variable(lines)[1]
        return name, cells.reshape(shape, order="F").squeeze()
    if kind.endswith("struct"):
        fields = dict(_variable(lines) for _ in range(int(_field(lines, "length"))))
        if kind == "struct":
            records = zip(*(cells.ravel(order="F") for cells in fields.values()), strict=True)
            return name, [dict(zip(fields, record, strict=True)) for record in records]
        return name, fields
    return name, None  # such as a range or a function, which holds no results


def _field(lines: deque[str], *names: str) -> str:
    while not ((found := _FIELD.fullmatch(lines.popleft())) and found[1] in names):
        continue
    return found[2]


def _shape(lines: deque[str]) -> tuple[list[int], bool]:
    """Return the shape, and whether the numbers follow row by row."""
    if lines[0].startswith("# rows"):
        return [int(_field(lines, "rows")), int(_field(lines, "columns"))], True
    _field(lines, "ndims")
    return [int(size) for size in lines.popleft().split()], False


def _matrix(lines: deque[str]) -> Any:
    shape, by_rows = _shape(lines)
    return np.reshape(_numbers(lines, prod(shape)), shape, order="C" if by_rows else "F").squeeze()


def _numbers(lines: deque[str], count: int) -> list[float]:
    numbers: list[float] = []
    while len(numbers) < count:
        numbers += [np.nan if word == "NA" else float(word) for word in lines.popleft().split()]
    return numbers


def _text(lines: deque[str]) -> str | list[str]:
    rows = []
    for _ in range(int(_field(lines, "elements")) if lines[0].startswith("# elements") else 0):
        _field(lines, "length")
        rows.append(lines.popleft().strip())
    return rows if len(rows) > 1 else "".join(rows)
