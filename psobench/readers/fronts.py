"""A front of the user's: a row for each point, and a column for each objective."""

import re
from pathlib import Path

from psobench.errors import InputError
from psobench.readers.cells.numbers import NumberReader, is_number
from psobench.readers.cells.sheets import read_sheets
from psobench.readers.layout.headers import find_header_row, word
from psobench.stats.precision import Reals


def read_front(path: Path) -> Reals:
    """Read a Pareto front from a table. If it has the headings f1, f2 and so on, they choose the columns."""
    sheet, *others = read_sheets(path)
    if others:
        raise InputError(f"{path} has several sheets; save the front on its own")
    first = find_header_row(sheet)
    named: dict[str, int] = {}
    while first < len(sheet.rows) and not any(map(is_number, sheet.rows[first])):
        named |= {word(cell): k for k, cell in enumerate(sheet.rows[first]) if re.fullmatch(r"f\d", word(cell))}
        first += 1
    if first == len(sheet.rows):
        raise InputError(f"{path} has no points")
    columns = [named[name] for name in sorted(named)] or list(range(len(sheet.rows[0])))
    return NumberReader(sheet, first, columns).complete_rows("a front")
