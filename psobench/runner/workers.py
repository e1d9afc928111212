"""The `workers=` of `minimize` and `pareto`."""

import numbers
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from psobench.core.in_workers import Mapper
from psobench.errors import InputError
from psobench.processes import ONE_THREAD, become_worker

_MOST_WORKERS = 1024


def is_one_worker(workers: Any) -> bool:
    """Return whether there is one worker, and refuse what is neither a number of workers nor a map."""
    if callable(workers):
        return False
    if not isinstance(workers, numbers.Integral) or not (workers == -1 or 1 <= int(workers) <= _MOST_WORKERS):
        raise InputError(
            f"workers must be a whole number from 1 to {_MOST_WORKERS:,}, -1 for every core, "
            f"or a function like map, not {workers!r:.60}"
        )
    return workers == 1


@contextmanager
def mapping(workers: Any) -> Iterator[Mapper]:
    """Yield the user's own map, or that of processes which last as long as the block."""
    if callable(workers):
        yield workers
        return
    from joblib import cpu_count
    from joblib.externals.loky import ProcessPoolExecutor

    from psobench.runner.ctrl_c import deaf_to_ctrl_c

    count = cpu_count() if workers == -1 else int(workers)
    executor = ProcessPoolExecutor(count, initializer=become_worker, initargs=(os.getpid(),), env=ONE_THREAD)
    try:
        with deaf_to_ctrl_c():
            executor.submit(os.getpid)
        yield executor.map
    finally:
        executor.shutdown(kill_workers=True)
