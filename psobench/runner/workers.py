"""Worker processes. Each imports this module as it starts, so it imports nothing heavy."""

import numbers
import os
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import psutil

from psobench.core.in_workers import Mapper
from psobench.errors import InputError
from psobench.runner.under_way import Noticeboard

ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS"), "1")
_MOST_WORKERS = 1024
_SECONDS_BETWEEN_CHECKS = 0.2


def become_worker(parent: int, board: Noticeboard | None = None) -> None:
    """Leave Ctrl-C to the parent, and end with it however it ends. Its progress goes to the board."""

    def leave_with_parent() -> None:
        # Not `os.getppid()`, which on Windows stays the same when the parent has died.
        with suppress(psutil.NoSuchProcess):
            process = psutil.Process(parent)
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                time.sleep(_SECONDS_BETWEEN_CHECKS)
                if board:
                    board.post()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=leave_with_parent, daemon=True).start()


def is_one_worker(workers: Any) -> bool:
    """Refuses what is neither a number of workers nor a map."""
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
    """The user's own map, or that of processes which last as long as the block."""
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
