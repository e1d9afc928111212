"""TSPLIB's format (Reinelt 1991), for the symmetric and the asymmetric TSP."""

import re
from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from psobench.instances.instance import EXPLICIT, Instance
from psobench.instances.lines import Lines
from psobench.names import listing

MOST_CITIES, MOST_EXPLICIT = 100_000, 3000
# How many coordinates each weight type has.
AXES = dict.fromkeys(("EUC_2D", "MAX_2D", "MAN_2D", "CEIL_2D", "ATT", "GEO"), 2)
AXES |= dict.fromkeys(("EUC_3D", "MAX_3D", "MAN_3D", "XRAY1", "XRAY2"), 3)
# Read row by row, with its distance from the diagonal. A triangle's columns are the other triangle's rows.
_TRIANGLES = {
    **dict.fromkeys(("UPPER_ROW", "LOWER_COL"), (np.triu_indices, 1)),
    **dict.fromkeys(("LOWER_ROW", "UPPER_COL"), (np.tril_indices, -1)),
    **dict.fromkeys(("UPPER_DIAG_ROW", "LOWER_DIAG_COL"), (np.triu_indices, 0)),
    **dict.fromkeys(("LOWER_DIAG_ROW", "UPPER_DIAG_COL"), (np.tril_indices, 0)),
}
_CHOICES = {
    "TYPE": ("TSP", "ATSP"),
    "EDGE_WEIGHT_TYPE": (EXPLICIT, *AXES),
    "EDGE_WEIGHT_FORMAT": ("FUNCTION", "FULL_MATRIX", *_TRIANGLES),
}
_NODES, _DISPLAY, _WEIGHTS = "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION"


def _entries(lines: Lines) -> Iterator[tuple[str, str]]:
    """Yield each keyword with its value. The caller takes a section's rows before asking for the next."""
    seen = set()
    for text in lines:
        if not (match := re.fullmatch(r"([A-Za-z_]+)\s*(:?)\s*(.*)", text)):
            raise lines.error(f"a keyword such as DIMENSION was expected, not '{text[:30]}'")
        key = match[1].upper()
        if key == "EOF":
            return
        if key in seen and key != "COMMENT":
            raise lines.error(f"{key} comes a second time")
        seen.add(key)
        yield key, match[3]


def _one_of(lines: Lines, key: str, value: str, choices: Iterable[str]) -> str:
    word = re.split(r"[\s(]", value.upper())[0]  # a remark may follow
    if word not in choices:
        raise lines.error(f"{key} must be {listing(choices, 'or')}, not '{value[:30]}'")
    return word


def read_tsp(lines: Lines, name: str) -> Instance:
    header: dict[str, str] = {}
    sections: dict[str, NDArray[np.float64]] = {}
    size = 0
    for key, value in _entries(lines):
        if key in _CHOICES:
            header[key] = _one_of(lines, key, value, _CHOICES[key])
        elif key == "DIMENSION":
            size = lines.size(value, MOST_CITIES, "a TSP")
        elif key in (_NODES, _DISPLAY, _WEIGHTS):
            if not size or "EDGE_WEIGHT_TYPE" not in header:
                raise lines.error(f"DIMENSION and EDGE_WEIGHT_TYPE must come before {key}")
            axes = AXES.get(header["EDGE_WEIGHT_TYPE"], 0) if key == _NODES else 2
            sections[key] = _matrix(lines, size, header) if key == _WEIGHTS else _points(lines, key, size, axes)
        elif key.endswith("_SECTION"):
            raise lines.error(f"{key} is not part of a plain TSP")
    rule = header.get("EDGE_WEIGHT_TYPE", "")
    needed = _WEIGHTS if rule == EXPLICIT else _NODES
    if needed not in sections:
        raise lines.error(f"the file ends without its {needed}")
    display = sections.get(_DISPLAY, sections.get(_NODES))
    if display is not None:  # GEO has the latitude first
        display = display[:, ::-1] if rule == "GEO" and _DISPLAY not in sections else display[:, :2]
    return Instance(name, rule, sections[needed], display)


def _points(lines: Lines, section: str, size: int, axes: int) -> NDArray[np.float64]:
    def whole_rows() -> Iterator[NDArray[np.float64]]:
        for row in lines.rows(until_word=True):
            if len(row) != 1 + axes:
                raise lines.error(f"a city has a number and {axes} coordinates, but here are {len(row)} values")
            yield row

    axes = axes or (3 if len(lines.peek()[1].split()) == 4 else 2)
    numbers, places = lines.take(size * (1 + axes), section, whole_rows())
    rows = numbers.reshape(size, 1 + axes)
    return rows[np.argsort(lines.as_permutation(rows[:, 0], places[:: 1 + axes])), 1:]


def _matrix(lines: Lines, size: int, header: dict[str, str]) -> NDArray[np.float64]:
    layout, rows = header.get("EDGE_WEIGHT_FORMAT", "FUNCTION"), lines.rows(until_word=True)
    if layout == "FUNCTION" or header["EDGE_WEIGHT_TYPE"] != EXPLICIT:
        raise lines.error(f"{_WEIGHTS} needs the EDGE_WEIGHT_TYPE {EXPLICIT}, and the matrix's EDGE_WEIGHT_FORMAT")
    lines.size(size, MOST_EXPLICIT, "a TSP with a matrix")
    if layout == "FULL_MATRIX":
        numbers, places = lines.take(size * size, _WEIGHTS, rows)
        matrix = numbers.reshape(size, size)
        for i, j in np.argwhere(np.tril(matrix != matrix.T))[:1] if header.get("TYPE") == "TSP" else ():
            message = f"the weights between {j + 1} and {i + 1} differ by direction, so TYPE must be ATSP"
            raise lines.error(message, places[i * size + j])
    elif header.get("TYPE") == "ATSP":
        raise lines.error(f"an ATSP needs a FULL_MATRIX, not {layout}")
    else:
        indices, offset = _TRIANGLES[layout]
        numbers, _ = lines.take(size * (size + (-1 if offset else 1)) // 2, _WEIGHTS, rows)
        matrix, (i, j) = np.zeros((size, size)), indices(size, offset)
        matrix[i, j] = matrix[j, i] = numbers
    np.fill_diagonal(matrix, 0.0)  # a placeholder
    return matrix


def read_tour(lines: Lines, size: int) -> NDArray[np.int64]:
    def until_the_end_mark() -> Iterator[NDArray[np.float64]]:
        for row in lines.rows(until_word=True):
            yield row[: int(np.argmax(row == -1))] if -1 in row else row
            if -1 in row:
                return

    for key, value in _entries(lines):
        if key == "DIMENSION" and lines.size(value, MOST_CITIES, "a tour") != size:
            raise lines.error(f"the tour has {value} cities, but the instance has {size}")
        if key == "TOUR_SECTION":
            return lines.as_permutation(*lines.take(size, key, until_the_end_mark()))
    raise lines.error("the file ends without its TOUR_SECTION")
