"""How many evaluations the unfinished trials have made, in this process and in the workers on this machine."""

import os
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

_SECONDS_UNTIL_STALE = 3.0  # a worker that was killed leaves its last count behind
_tasks: list[Any] = []


@contextmanager
def watched(task: Any) -> Iterator[None]:
    _tasks.append(task)
    try:
        yield
    finally:
        _tasks.remove(task)


def in_this_process() -> int:
    return sum(task.evaluations for task in list(_tasks))


@dataclass(frozen=True)
class WorkerCounts:
    """A folder in which each worker keeps its count. A count that is lost costs only a step of the progress bar."""

    folder: Path

    def post(self) -> None:
        with suppress(OSError):
            (self.folder / str(os.getpid())).write_text(str(in_this_process()))

    def total(self) -> int:
        total = 0
        for path in self.folder.glob("*"):
            with suppress(OSError, ValueError):
                is_fresh = time.time() - path.stat().st_mtime < _SECONDS_UNTIL_STALE
                total += int(path.read_text()) if is_fresh else 0
        return total


@contextmanager
def worker_counts() -> Iterator[WorkerCounts]:
    with tempfile.TemporaryDirectory(prefix="psobench-", ignore_cleanup_errors=True) as folder:
        yield WorkerCounts(Path(folder))
