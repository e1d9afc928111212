"""Finding a sheet's header, which may have several rows, and the titles above it."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

from psobench.errors import InputError
from psobench.readers.cells.numbers import is_missing, is_number
from psobench.readers.cells.sheets import Sheet
from psobench.readers.layout.vocabulary import (
    ROLES,
    CellStatistic,
    ColumnRole,
    is_dimension,
    is_quantity,
    quantity_in,
    word,
)

_ROWS_TO_SEARCH = 50
_MOST_LEVELS = 4
_UNIT = re.compile(r"[(\[]\D*[)\]]|-|")


@dataclass(frozen=True)
class Header:
    row: int
    first_data_row: int
    levels: list[list[str]]  # its rows, from the top
    above: list[str]  # the text of each row before it

    @property
    def titles(self) -> list[str]:
        """The lowest heading of each column."""
        return [next(filter(None, reversed(cells)), "") for cells in zip(*self.levels, strict=True)]


def text_of(cell: Any) -> str:
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)


def find_header_row(sheet: Sheet) -> int:
    """Return the first row that is about as full as most rows, which passes over titles."""
    start = sheet.rows[:_ROWS_TO_SEARCH]
    for number, row in enumerate(start):
        if {ColumnRole.ALGORITHM, ColumnRole.PROBLEM} <= {ROLES.get(word(cell)) for cell in row}:
            return number
    filled = [len(row) - row.count("") for row in sheet.rows]
    widths = Counter(count for count in filled if count > 1)
    usual = max(widths, key=lambda width: (widths[width], width), default=1)
    for number, row in enumerate(start):
        if filled[number] >= usual or (filled[number] > 1 and ROLES.get(word(row[0])) == ColumnRole.PROBLEM):
            return number
        numbers_follow = any(is_number(cell) for below in sheet.rows[number + 1 : number + 2] for cell in below)
        if filled[number] >= usual - 1 > 0 and (row[0] == "" or (filled[number] > 1 and numbers_follow)):
            return number
    return 0


def read_header(sheet: Sheet) -> Header:
    first = last = find_header_row(sheet)
    while first and last - first < _MOST_LEVELS and _completes(sheet.rows[first - 1], sheet.rows[first : last + 1]):
        first -= 1
    while last + 1 < len(sheet.rows) and last - first < _MOST_LEVELS and _continues_header(sheet.rows[last + 1]):
        last += 1
    if last + 1 == len(sheet.rows):
        raise InputError(f"{sheet.name} has a header but no rows below it")
    levels = [[text_of(cell) for cell in row] for row in sheet.rows[first : last + 1]]
    levels[1:] = [level for level in levels[1:] if not _holds_units(level)]
    if len(levels) == 1 and _lacks_heading_of_row_names(sheet, levels[0], last + 1):
        levels = [["", *levels[0][:-1]]]
    above = [" ".join(text_of(cell) for cell in row if cell != "") for row in sheet.rows[:first]]
    return Header(first, last + 1, levels, above)


def _holds_units(level: list[str]) -> bool:
    return all(_UNIT.fullmatch(cell) for cell in level)


def _completes(above: list[Any], levels: list[list[Any]]) -> bool:
    """Return whether the row above tells apart columns whose headings are alike or missing."""
    headings = list(zip(*levels, strict=True))[1:]
    repeated = len(set(headings)) < len(headings) and sum(cell != "" for cell in above[1:]) > 1
    fills_gap = any(cell != "" and not any(heading) for cell, heading in zip(above[1:], headings, strict=True))
    return repeated or (fills_gap and not any(map(is_number, above)))


def _continues_header(row: list[Any]) -> bool:
    if any(map(is_number, row)):
        return False
    others = [str(cell) for cell in row[1:] if not is_missing(cell)]
    if row[0] == "":
        return bool(others) or _holds_units([str(cell) for cell in row])
    if word(row[0]) in ROLES and len(word(row[0])) > 1:
        return True
    return len(others) > 1 and all(_is_subheading(cell) for cell in others)


def _is_subheading(text: str) -> bool:
    return is_dimension(text) or (is_quantity(text) and quantity_in(text).statistic is not CellStatistic.PLAIN)


def _lacks_heading_of_row_names(sheet: Sheet, titles: list[str], first_data_row: int) -> bool:
    """Return whether the header is one cell short because the rows' names have no heading, as R writes a table."""
    if not sheet.delimiter or titles[-1] != "" or "" in titles[:-1]:
        return False
    rows = sheet.rows[first_data_row:]
    names = [row[0] for row in rows[:_ROWS_TO_SEARCH]]
    counts_rows = len(names) > 1 and names == [str(number + 1) for number in range(len(names))]
    if word(titles[0]) in ROLES:
        has_names = counts_rows and not is_number(rows[0][1])
    else:
        has_names = 2 * sum(map(is_number, names)) < len(names)
    return has_names and all(row[-1] != "" for row in rows)
