"""Numbers as people write them. Where a comma or a point could mean two things, the rest of the sheet decides."""

import math
import numbers
import re
import unicodedata
from decimal import Decimal
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from psobench.errors import InputError
from psobench.readers.cells.sheets import Sheet
from psobench.stats.precision import Reals

_MISSING = {"", "-", "--", "?", ".", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "<na>", "\\n"}
_SAME_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑", "-") | {"’": "'", "∞": "inf"})
_SUPERSCRIPT = re.compile("[⁻⁺⁰¹²³⁴-⁹]+")
_DIGITS = r"(?:\d{1,3}(?:[ ']\d{3})+[\d.,]*|[.,]?\d[\d.,]*)"
_NUMBER = rf"[-+]? ?(?:inf(?:inity)?|{_DIGITS}(?: ?(?:[ed]|[x×*·] ?10\^?) ?[-+]?\d+)?) ?%?"
# A value, its deviation if it has one, and the marks that papers add. In 1.5- the minus could be a sign.
_SPREAD = rf"(?:({_NUMBER})|nan|n/?a|-+)"
_AFTER_AN_EXPONENT = r"(?<=e[-+]\d)|(?<=e[-+]\d\d)|(?<=\^\d)|(?<=\^[-\d]\d)|(?<=\^-\d\d)"
_CELL = re.compile(
    rf"\**({_NUMBER})\**(?: ?(?:±|\+/?-) ?{_SPREAD}| ?\(±? ?{_SPREAD}\)|{_AFTER_AN_EXPONENT}|(?!-))"
    r"(?: ?[(\[]?[-+=≈~∼*∗†‡§↑↓•∘◦○●▲▼△▽][)\]]?)*"
)
_NO_RESULT = re.compile(r"\D*|#.*|err:\d+|-?1\.#(?:ind|qnan)\d*")
_PARTS = re.compile(r"([-+]?)([\d.,]+)(?:(?:[ed]|[x×*·]10\^?)([-+]?\d+))?(%?)")
_PLAIN = re.compile(r"-?(?:\d+|\d+\.(?:\d{1,2}|\d{4,})|0\.\d+|\d+(?:\.\d+)?[eE][-+]?\d{1,2})")
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+") for mark in ".,"}
_OTHER = {".": ",", ",": "."}


def is_missing(cell: Any) -> bool:
    return cell.translate(_SAME_SIGNS).lower() in _MISSING if isinstance(cell, str) else cell != cell


def stands_for_no_result(cell: Any) -> bool:
    """Return whether a cell says that there is no result, as `timeout`, `#DIV/0!` or any text without a digit does."""
    return bool(_NO_RESULT.fullmatch(cell.lower())) and not is_number(cell) if isinstance(cell, str) else cell != cell


def is_number(cell: Any) -> bool:
    if isinstance(cell, str):
        return bool(_texts(cell))
    return isinstance(cell, numbers.Real | Decimal) and not isinstance(cell, bool)


def _texts(cell: str) -> list[str]:
    """Return the one or two numbers of a cell, without spaces."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", _SUPERSCRIPT.sub(r"^\g<0>", cell)).translate(_SAME_SIGNS)
    match = _CELL.fullmatch(cell.lower()) if len(cell) < 200 else None
    return [re.sub("[ ']", "", text) for text in match.groups() if text] if match else []


def _readings(text: str) -> dict[str, float]:
    """Return the value under each decimal mark that the text allows."""
    if "inf" in text:
        return dict.fromkeys(".,", float(text.rstrip("%")))
    [(sign, digits, exponent, percent)] = _PARTS.findall(text)
    readings = {}
    for mark, other in _OTHER.items():
        whole, _, fraction = digits.partition(mark)
        grouped = _GROUPED[other].fullmatch(whole) and not exponent
        if (grouped or other not in whole) and not re.search("[.,]", fraction):
            readings[mark] = float(
                f"{sign}0{whole.replace(other, '')}.{fraction}e{int(exponent or 0) - 2 * len(percent)}"
            )
    return readings


class NumberReader:
    def __init__(self, sheet: Sheet, first_row: int, columns: list[int], decimal: str | None = None) -> None:
        self._sheet, self._first_row, self._columns, self._decimal = sheet, first_row, columns, decimal

    def value(self, row: int, column: int) -> float:
        return self.value_and_deviation(row, column)[0]

    def rows(self) -> Reals:
        """Return the chosen columns as a matrix, with NaN for an empty cell."""
        rows = range(self._first_row, len(self._sheet.rows))
        return np.array([[self.value(row, column) for column in self._columns] for row in rows])

    def complete_rows(self, purpose: str) -> Reals:
        rows = self.rows()
        if len(missing := np.argwhere(~np.isfinite(rows))):
            row, column = missing[0]
            place = self._sheet.place(self._first_row + row, self._columns[column])
            raise InputError(f"{place}: {purpose} needs a number in every cell")
        return rows

    def value_and_deviation(self, row: int, column: int) -> tuple[float, float]:
        """Return a cell's value and its standard deviation, with NaN for whichever it does not give."""
        cell = self._sheet.rows[row][column]
        if (_PLAIN.fullmatch(cell) and self._decimal != ",") if isinstance(cell, str) else is_number(cell):
            return float(cell), math.nan
        if is_missing(cell):
            return math.nan, math.nan
        place = self._sheet.place(row, column)
        if not isinstance(cell, str) or not (texts := _texts(cell)):
            hint = "; the spreadsheet may have turned a number into a date" if hasattr(cell, "year") else ""
            raise InputError(f"{place}: '{cell!s:.60}' is not a number{hint}")
        value, deviation, *_ = (*(self._read(text, cell, place) for text in texts), math.nan)
        if deviation < 0:
            raise InputError(f"{place}: the standard deviation in '{cell}' is negative; correct the cell")
        return value, deviation

    def _read(self, text: str, cell: str, place: str) -> float:
        readings = _readings(text)
        if self._decimal:
            readings = {mark: value for mark, value in readings.items() if mark == self._decimal}
        if not readings:
            raise InputError(
                f"{place}: '{cell}' is not a number" + (f" with decimal={self._decimal}" if self._decimal else "")
            )
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        # Such as 1,234. Its mark is a decimal one if the sheet uses it so, and groups if the sheet has other groups.
        mark = "." if "." in text else ","
        marks, grouping = self._habits
        if marks == {mark} or (not marks and mark == "." and self._sheet.delimiter != ";"):
            return readings[mark]
        if marks == {_OTHER[mark]} and grouping:
            return readings[_OTHER[mark]]
        raise InputError(
            f"{place}: '{cell}' could be {readings[mark]:g} or {readings[_OTHER[mark]]:g}; give decimal=. or decimal=,"
        )

    @cached_property
    def _habits(self) -> tuple[set[str], bool]:
        """The decimal marks that some cell proves, and whether such a cell has groups of thousands."""
        marks: set[str] = set()
        grouping = False
        for row in islice(self._sheet.rows, self._first_row, None):
            for text in (
                text for column in self._columns if isinstance(row[column], str) for text in _texts(row[column])
            ):
                if len(readings := _readings(text)) == 1:
                    marks |= readings.keys()
                    grouping |= _OTHER[next(iter(readings))] in text
        return marks, grouping
