"""The progress bar. It goes by evaluations, so that it moves, and knows the time left, while trials are long."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn, TimeRemainingColumn

from psobench.console import messages
from psobench.runner.plan import Plan
from psobench.runner.trial_set import Batch
from psobench.store.schema import FinishedTrial

_SECONDS_BETWEEN_LOOKS = 0.5


class Bar:
    """A finished trial counts with its whole budget, even if it ended early."""

    def __init__(self, progress: Progress, plan: Plan) -> None:
        self._progress, self._planned = progress, plan.pending_count
        self._trials = self._budgets = self._evaluations = self._most_under_way = 0
        self._lock = threading.Lock()
        self._bar = progress.add_task(self._text(), total=plan.pending_evaluations)

    def finish(self, batch: Batch, rows: list[FinishedTrial]) -> None:
        made = sum(row.columns.get("evaluations") or 0 for row in rows)
        with self._lock:
            self._trials += len(rows)
            self._budgets += len(rows) * batch.trial_set.budget
            self._evaluations += made
            self._most_under_way = 0 if self._trials == self._planned else max(0, self._most_under_way - made)
            self._show()

    def see_under_way(self, evaluations: int) -> None:
        """The count drops when a trial ends, a moment before its result is here. The bar must not go back."""
        with self._lock:
            if self._trials < self._planned:
                self._most_under_way = max(self._most_under_way, evaluations)
                self._show()

    def _show(self) -> None:
        self._progress.update(self._bar, completed=self._budgets + self._most_under_way, description=self._text())

    def _text(self) -> str:
        return f"{self._trials}/{self._planned} trials, {self._evaluations + self._most_under_way:,} evaluations in"


@contextmanager
def progress_bar(plan: Plan, evaluations_under_way: Callable[[], int]) -> Iterator[Bar]:
    columns = (BarColumn(20), TextColumn("{task.description}"), TimeElapsedColumn())
    left = (TextColumn("with"), TimeRemainingColumn(), TextColumn("left"))
    progress = Progress(
        *columns, *left, console=messages(), refresh_per_second=4, speed_estimate_period=600, redirect_stdout=False
    )
    bar, over = Bar(progress, plan), threading.Event()

    def watch() -> None:
        while not over.wait(_SECONDS_BETWEEN_LOOKS):
            bar.see_under_way(evaluations_under_way())

    with progress:
        if messages().is_terminal:  # elsewhere only the last state is printed
            threading.Thread(target=watch, daemon=True).start()
        try:
            yield bar
        finally:
            over.set()
