"""The progress bar. It goes by evaluations, so that it moves, and knows the time left, while trials are long."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn, TimeRemainingColumn

from psobench.console import messages
from psobench.runner.trial_set import Batch
from psobench.store.schema import FinishedTrial

_SECONDS_BETWEEN_LOOKS = 0.5


class Bar:
    """A finished trial counts with its whole budget, even if it ended early."""

    def __init__(self, trials: int, evaluations: int) -> None:
        self._planned, self._total = trials, evaluations
        self._trials = self._budgets = self._evaluations = self._most_under_way = 0
        self._lock, self.is_shown = threading.Lock(), False
        columns = (BarColumn(20), TextColumn("{task.description}"), TimeElapsedColumn())
        left = (TextColumn("with"), TimeRemainingColumn(), TextColumn("left"))
        self._progress = Progress(
            *columns, *left, console=messages(), refresh_per_second=4, speed_estimate_period=600, redirect_stdout=False
        )
        self._bar = self._progress.add_task(self._text(), start=False, total=evaluations)

    @contextmanager
    def shown(self, evaluations_under_way: Callable[[], int]) -> Iterator[None]:
        over, self.is_shown = threading.Event(), True

        def watch() -> None:
            while not over.wait(_SECONDS_BETWEEN_LOOKS):
                self.see_under_way(evaluations_under_way())

        self._progress.start_task(self._bar)
        with self._progress:
            if messages().is_terminal:  # elsewhere only the last state is printed
                threading.Thread(target=watch, daemon=True).start()
            try:
                yield
                self.skip(self._planned - self._trials, self._total - self._budgets)  # they were not needed
            finally:
                over.set()

    def skip(self, trials: int, evaluations: int) -> None:
        with self._lock:
            self._planned, self._total = self._planned - trials, self._total - evaluations
            self._show()

    def finish(self, batch: Batch, rows: list[FinishedTrial]) -> None:
        made = sum(row.columns.get("evaluations") or 0 for row in rows)
        with self._lock:
            self._trials += len(rows)
            self._budgets += len(rows) * batch.trial_set.budget
            self._evaluations += made
            self._most_under_way = 0 if self._trials == self._planned else max(0, self._most_under_way - made)
            self._show()

    def see_under_way(self, evaluations: int) -> None:
        """Show the evaluations of unfinished trials.

        The count drops when a trial ends, a moment before its result is here. The bar must not go back.
        """
        with self._lock:
            if self._trials < self._planned:
                self._most_under_way = max(self._most_under_way, evaluations)
                self._show()

    def _show(self) -> None:
        completed = self._budgets + self._most_under_way
        self._progress.update(self._bar, total=self._total, completed=completed, description=self._text())

    def _text(self) -> str:
        return f"{self._trials}/{self._planned} trials, {self._evaluations + self._most_under_way:,} evaluations in"
