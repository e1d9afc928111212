"""A bare matrix of numbers, as a C program, Matlab or a spreadsheet writes it."""

import re
from pathlib import Path

import numpy as np

from psobench.errors import InputError
from psobench.files import check_size, decode
from psobench.readers.cells.grid import Grid
from psobench.readers.cells.matlab import is_matlabs, is_vector, read_variables
from psobench.readers.cells.numbers import NumberReader, is_number
from psobench.readers.cells.sheets import Sheet
from psobench.stats.precision import Reals

LARGEST_FILE = 10_000_000

_CELL = {".": re.compile(r'"[^"]*"|[^\s,;|]+'), ",": re.compile(r'"[^"]*"|[^\s;|]+')}
_ONE_COMMA = re.compile(r"[^,]*\d,\d[^,]*")


def read_matrix(path: Path, decimal: str | None = None, encoding: str | None = None) -> Reals:
    """Read a matrix of numbers, leaving out titles, a heading that numbers the columns and a column of labels."""
    check_size(path, LARGEST_FILE)
    if is_matlabs(path):
        return _matlab_matrix(path)
    text = decode(path, LARGEST_FILE, encoding)[0]
    cell = _CELL[decimal or _likely_decimal(text, path)]
    lines = {number: cell.findall(line) for number, line in enumerate(text.split("\n"), 1)}
    lines = {number: [cell.strip('"') for cell in cells if cell != '""'] for number, cells in lines.items()}
    numbers = [number for number, cells in lines.items() if cells]
    while numbers and _is_heading(lines[numbers[0]]):
        del numbers[0]
    if not numbers:
        raise InputError(f"{path} holds no numbers")
    rows = [lines[number] for number in numbers]
    for number, row in zip(numbers, rows, strict=True):
        if len(row) != len(rows[0]):
            raise InputError(f"{path}, row {number} has {len(row)} cells, and row {numbers[0]} has {len(rows[0])}")
    grid = Grid([cell for row in rows for cell in row], len(rows[0]))
    return _numbers(Sheet(str(path), grid, numbers, list(range(len(rows[0])))), decimal)


def _likely_decimal(text: str, path: Path) -> str:
    """Return the decimal mark. A comma is a decimal mark only if something else parts the numbers."""
    rows = [_CELL[","].findall(line) for line in text.split("\n") if re.search(r"\d,\d", line)]
    with_commas = [cell for row in rows for cell in row if "," in cell]
    if not rows or '","' in text or not all(map(_ONE_COMMA.fullmatch, with_commas)):
        return "."
    if any(len(row) > 1 for row in rows):
        return ","
    if any("." in cell for cell in with_commas):
        return "."
    raise InputError(f"{path}: '{with_commas[0]:.40}' could be one number or two; give decimal=, or decimal=.")


def _is_heading(cells: list[str]) -> bool:
    if 2 * sum(not is_number(cell) for cell in cells) >= len(cells) and not (len(cells) == 2 and "." in cells[1]):
        return True
    counts = [[str(number) for number in range(first, first + len(cells))] for first in (0, 1)]
    return len(cells) > 2 and any(cells == count or cells[1:] == count[:-1] for count in counts)


def _numbers(sheet: Sheet, decimal: str | None) -> Reals:
    has_labels = len(sheet.rows[0]) > 1 and not any(is_number(row[0]) for row in sheet.rows)
    first = 1 if has_labels else 0
    columns = sheet.column_numbers[first:]
    try:
        matrix = np.array([row[first:] for row in sheet.rows], float)
    except ValueError:
        matrix = NumberReader(sheet, 0, columns, decimal).rows()
    if len(missing := np.argwhere(np.isnan(matrix))):
        row, column = missing[0]
        raise InputError(f"{sheet.place(row, columns[column])}: '{sheet.rows[row][columns[column]]}' is not a number")
    return matrix


def _matlab_matrix(path: Path) -> Reals:
    variables = read_variables(path).values()
    matrices = [np.array(v, float, ndmin=2) for v in variables if getattr(v, "ndim", 0) == 2 or is_vector(v)]
    if len(matrices) != 1:
        raise InputError(f"{path} cannot be read as a matrix of Matlab's: it holds {len(matrices)} matrices, not one")
    [matrix] = matrices
    if np.isnan(matrix).any():
        raise InputError(f"{path} holds NaN, and every cell must be a number")
    return matrix
