"""Reading numbers from a text file, with errors that name the line."""

import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from psobench.errors import InputError
from psobench.files import read_text
from psobench.names import first_true

_LARGEST_FILE = 100_000_000
_LARGEST_NUMBER = 1e15  # whole numbers are exact up to here


class Lines:
    """The lines that are not blank, one after another. `number` is that of the last one taken."""

    def __init__(self, path: Path) -> None:
        self.path, self.number = path, 1
        lines = enumerate(read_text(path, _LARGEST_FILE).replace("\u2212", "-").split("\n"), 1)
        self._left = [(number, text.strip()) for number, text in lines if text.strip()][::-1]

    def __iter__(self) -> Iterator[str]:
        while self._left:
            self.number, text = self._left.pop()
            yield text

    def peek(self) -> tuple[int, str]:
        """Return the next line and its number, or no text at the end."""
        return self._left[-1] if self._left else (self.number, "")

    def words_left(self) -> int:
        return sum(len(text.replace(",", " ").split()) for _, text in self._left)

    def error(self, message: str, line: int | None = None) -> InputError:
        return InputError(f"{self.path}, line {line or self.number}: {message}")

    def rows(self, until_word: bool = False) -> Iterator[NDArray[np.float64]]:
        """Yield the numbers of each line, to the end of the file or to a line that starts with a letter."""
        while (text := self.peek()[1]) and not (until_word and text[0].isalpha()):
            yield self._numbers(next(iter(self)).replace(",", " ").split())

    def _numbers(self, words: list[str]) -> NDArray[np.float64]:
        try:
            numbers = np.array(words, float)
        except ValueError:
            numbers = np.array([_number_or_nan(word) for word in words])
        if (place := first_true(~(np.abs(numbers) <= _LARGEST_NUMBER))) is not None:
            raise self.error(f"'{words[place][:30]}' is not a number within ±{_LARGEST_NUMBER:g}")
        return numbers

    def size(self, value: object, most: int, what: str) -> int:
        size = _number_or_nan(str(value))
        if not (size >= 2 and size.is_integer()):
            raise self.error(f"the size must be a whole number of 2 or more, not '{str(value)[:30]}'")
        if size > most:
            raise self.error(f"the size is {size:,.0f}; the limit for {what} is {most:,}")
        return int(size)

    def take(
        self, count: int, what: str, rows: Iterator[NDArray[np.float64]]
    ) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
        """Return exactly this many numbers, however they are wrapped, and the line of each."""
        found, lines, total = [], [], 0
        for row in rows:
            total += len(row)
            if total > count:
                raise self.error(f"{what} should have ended after {count:,} numbers")
            found.append(row)
            lines.append(self.number)
        if total < count:
            raise self.error(f"{what} ends after {total:,} of {count:,} numbers")
        return np.concatenate(found), np.repeat(np.array(lines, np.int32), [len(row) for row in found])

    def as_permutation(self, numbers: NDArray[np.float64], lines: NDArray[np.int64]) -> NDArray[np.int64]:
        """Return a permutation counted from 0, whether the file counts from 0 or from 1."""
        first, seen = int(0 not in numbers), set()
        for number, line in zip(numbers.tolist(), lines.tolist(), strict=True):
            if not (number.is_integer() and first <= number < first + len(numbers)):
                raise self.error(f"{number:g} is not one of {first} to {first + len(numbers) - 1}", line)
            if number in seen:
                raise self.error(f"{number:g} comes a second time", line)
            seen.add(number)
        return numbers.astype(np.int64) - first


def _number_or_nan(word: str) -> float:
    try:
        return float(word)
    except ValueError:
        return math.nan
