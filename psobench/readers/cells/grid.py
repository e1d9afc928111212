"""Rows of equal length that are kept in one list, since a list for each row would triple a large table's memory."""

from collections.abc import Iterator, Sequence
from typing import Any


class Grid(Sequence[list[Any]]):
    """A sequence of rows. A row that is taken from it is a copy, so a cell is changed with `set`."""

    def __init__(self, cells: list[Any], width: int) -> None:
        self._cells, self._width = cells, width

    @classmethod
    def of_ragged(cls, cells: list[Any], lengths: Sequence[int], columns: list[int]) -> "Grid":
        """Return these columns of rows that follow each other in `cells`, with empty cells where a row is short."""
        if all(length == len(columns) for length in lengths) and columns == list(range(len(columns))):
            return cls(cells, len(columns))
        even, start = [], 0
        for length in lengths:
            even += [cells[start + column] if column < length else "" for column in columns]
            start += length
        return cls(even, len(columns))

    def __len__(self) -> int:
        return len(self._cells) // (self._width or 1)

    def __getitem__(self, row: Any) -> Any:
        if type(row) is slice:
            return [self[number] for number in range(len(self))[row]]
        start = (row if row >= 0 else row + len(self)) * self._width
        if not (cells := self._cells[start : start + self._width]):
            raise IndexError(row)
        return cells

    def __iter__(self) -> Iterator[list[Any]]:
        return map(self.__getitem__, range(len(self)))

    def column(self, column: int) -> list[Any]:
        return self._cells[column :: self._width]

    def set(self, row: int, column: int, cell: Any) -> None:
        self._cells[row * self._width + column] = cell
