"""The objective that published code is handed: it takes points in the shapes that authors use, and ends the run."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from psobench.conventions.failures import ProgramError
from psobench.errors import RunOver

Reals = NDArray[np.float64]


class CountedObjective:
    """An objective that evaluates through a task, and lets the code run a little past the budget to see whether it was
    about to end.

    Nothing is evaluated in that overtime. The code is answered with a value that it has had before.
    """

    def __init__(self, task: Any, overtime: int = 0, by_columns: bool | None = None) -> None:
        self.task, self.dim, self.evaluate = task, task.dim, task.evaluate
        self.by_columns = by_columns  # how to read a square matrix; None until another shape has shown it
        self.has_seen_matrix = False
        self.overtime_left, self.overtime_used = overtime, 0
        self.has_stopped_the_code = False
        self.failure: BaseException | None = None  # which the code may have caught

    def at_point(self, x: Reals) -> float:
        """Return the value of one point of the right length."""
        try:
            return self.evaluate(x)
        except RunOver:
            return self.in_overtime(1)

    def at_rows(self, points: Reals) -> Reals:
        """Return the value of each row."""
        before = self.task.evaluations
        try:
            values = self.evaluate(points)
        except RunOver:
            values = np.empty(len(points))
        counted = self.task.evaluations - before
        if counted < len(points) and not self.task.running:
            values[counted:] = self.in_overtime(len(points) - counted)
        return values

    def is_by_columns(self, rows: int, columns: int) -> bool:
        """Return whether a matrix of this shape has a column for each point, as the CEC programs take them."""
        if self.dim not in (rows, columns):
            raise ProgramError(
                f"it called the objective with {rows} x {columns} numbers, but a point has {self.dim}. "
                "If its arguments were misunderstood, set them with algo.call=[...]"
            )
        if rows == columns:
            return bool(self.by_columns)
        is_matrix = min(rows, columns) > 1
        if self.by_columns is None or (is_matrix and not self.has_seen_matrix):
            self.by_columns = rows == self.dim
        self.has_seen_matrix |= is_matrix
        return rows == self.dim

    def in_overtime(self, count: int) -> float:
        """Return an answer for so many points past the end of the run, or raise `RunOver`."""
        task = self.task
        if count > self.overtime_left or task.evaluations < task.budget:  # with budget left, it has reached the target
            self.has_stopped_the_code, self.overtime_left = True, 0
            raise RunOver
        self.overtime_left -= count
        self.overtime_used += count
        return task.last_value if math.isfinite(task.last_value) else task.best
