"""Computing a generation at once, for the user's functions that are vectorised or have workers.

An algorithm announces points with `task.expect`, and then evaluates them one by one in that order. The first of those
evaluations computes them all. Counting, constraints and the trace thus see what they would see without a batch.
"""

from collections.abc import Callable, Sequence

import numpy as np

from psobench.core.task import Task
from psobench.core.values_ahead import ValuesAhead
from psobench.native.structs import Matrix

_MOST_ROWS, _MOST_COORDINATES = 100_000, 5_000_000  # further points of a generation are computed one at a time


class Batches:
    def __init__(self, task: Task, functions: Sequence[ValuesAhead], as_reported: Callable[[Matrix], Matrix]) -> None:
        """Set up batches for these functions, of which the first is the objective."""
        rows = min(task.budget, _MOST_ROWS, _MOST_COORDINATES // task.dim)
        task.assign(expected=np.empty((rows, task.dim)))
        self._task, self._functions, self._as_reported = task, functions, as_reported
        self._points, self.largest = task.expected[:0], 0
        for function in functions:
            function.start_run(self._compute)

    def _compute(self) -> None:
        task = self._task
        if count := task.expected_count:
            self._points, task.expected_count = task.expected[:count].copy(), 0
            self.largest = max(self.largest, count)
            for function in self._functions:
                function.compute(self._as_reported(self._points), lambda: task.running)

    def forget(self) -> None:
        """Forget the expected points after an exception, which an algorithm may catch before it evaluates others."""
        self._task.expected_count = self._task.promised = 0
        for function in self._functions:
            function.forget()

    @property
    def uncounted(self) -> Matrix:
        """The points whose values are known, although the run ended before it asked for them."""
        objective = self._functions[0]
        return self._points[objective.computed - len(objective.waiting) : objective.computed]
