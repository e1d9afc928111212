"""The values of a batch, which wait until the algorithm evaluates their points."""

import warnings
from collections import deque
from collections.abc import Callable
from typing import Any

from psobench.core.python_function import PythonFunction, as_numbers, whereabouts
from psobench.native.structs import Matrix, Vector


class ValuesAhead:
    """A stand-in for a `PythonFunction` that computes expected points ahead.

    Any other point is computed on its own, from a copy.
    """

    def __init__(self, source: PythonFunction) -> None:
        self._source, self._width, self._takes_rows = source, source.count or 1, True
        self._fill: Callable[[], None] = lambda: None
        self.waiting: deque[Any] = deque()
        self.computed = 0  # of the last batch

    def start_run(self, fill: Callable[[], None]) -> None:
        self._fill = fill
        self.forget()

    def forget(self) -> None:
        self.computed = 0
        self.waiting.clear()

    def at(self, x: Vector) -> float:
        if not self.waiting:
            self._fill()
        return self.waiting.popleft()[0] if self.waiting else self._source.at(x.copy())

    def all_at(self, x: Vector) -> Vector:
        if not self.waiting:
            self._fill()
        return self.waiting.popleft() if self.waiting else self._source.all_at(x.copy())

    def compute(self, points: Matrix, goes_on: Callable[[], bool]) -> None:
        source, self.computed = self._source, 0

        def deliver(returned: Any) -> bool:
            self._keep([source.checked(returned, self._width)])
            return goes_on()

        if source.has_workers:
            source.function.at_each(list(points[:, None] if source.vectorized else points), deliver)
        elif len(points) == self._width > 1:  # a square answer could lie either way round
            self._keep([*self._rows_at(points[:1]), *self._rows_at(points[1:])])
        else:
            self._keep(self._rows_at(points))

    def _keep(self, rows: list[Any]) -> None:
        self.waiting.extend(rows)
        self.computed += len(rows)

    def _rows_at(self, points: Matrix) -> list[Any]:
        source, is_batch = self._source, self._takes_rows and len(points) > 1
        if is_batch and (table := self._as_table(source.function(points.copy()), len(points))) is not None:
            return list(table.tolist())
        rows = [source.all_at(x.copy()) for x in points]
        if is_batch:
            self._takes_rows = False
            warnings.warn(
                f"the vectorized {source.role} {whereabouts(source.function)} did not return a value for each of "
                f"{len(points)} rows, so it gets one row at a time",
                RuntimeWarning,
                stacklevel=2,
            )
        return rows

    def _as_table(self, returned: Any, rows: int) -> Any:
        """Return the values with a row for each point, or None if they have neither a row nor a column for each."""
        values, shape = as_numbers(returned), (rows, self._width)
        if values is None:
            return None
        if values.shape == shape or (self._width == 1 and values.size == rows == max(values.shape)):
            return values.reshape(shape)
        return values.T if values.T.shape == shape else None
