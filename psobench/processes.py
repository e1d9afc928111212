"""Worker processes. Each imports this module as it starts, so it imports nothing heavy."""

import ctypes
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, wait
from contextlib import suppress
from typing import Any

import psutil

ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS"), "1")
WORKER_DIED = "its worker process died: it crashed, exited or ran out of memory"
_SECONDS_BETWEEN_CHECKS = 0.2
_SET_PARENT_DEATH_SIGNAL = 1  # Linux sends it when the thread that started the worker ends


class WorkerLostError(RuntimeError):
    """A worker died, or was ended because its time was up. The message says which."""

    def __init__(self, seconds: float | None = None) -> None:
        self.has_timed_out = seconds is not None
        super().__init__(WORKER_DIED if seconds is None else timed_out(seconds))


def timed_out(seconds: float) -> str:
    """Return the message of a trial that was ended."""
    return f"it timed out: it was ended after timeout={seconds:g} seconds"


def become_worker(parent: int, report: Callable[[], None] | None = None) -> None:
    """Leave Ctrl-C to the parent, and end with it however it ends. `report` is called now and then."""

    def leave_with_parent() -> None:
        # Not `os.getppid()`, which on Windows stays the same when the parent has died.
        with suppress(psutil.NoSuchProcess):
            process = psutil.Process(parent)
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                time.sleep(_SECONDS_BETWEEN_CHECKS)
                if report:
                    report()
        os._exit(1)

    if sys.platform == "linux":  # that thread cannot run while a compiled loop holds the interpreter's lock
        ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, signal.SIGKILL)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=leave_with_parent, daemon=True).start()


class LoneWorker:
    """A process that does one thing at a time, so that it can be ended alone. It starts again when it is needed.

    Hung code may hold the interpreter's lock or never return from compiled code, so only a kill is sure.
    """

    def __init__(self, report: Callable[[], None] | None = None) -> None:
        self._report, self._is_closed = report, False
        self._executor: Any = None
        self._lock = threading.Lock()

    def submit(self, function: Any, *arguments: Any) -> Future[Any]:
        """Start a call, and the process if it is not running."""
        from joblib.externals.loky import ProcessPoolExecutor

        with self._lock:
            if self._is_closed:
                raise BrokenExecutor
            if self._executor is None:
                options = {"initializer": become_worker, "initargs": (os.getpid(), self._report), "env": ONE_THREAD}
                self._executor = ProcessPoolExecutor(1, **options)
            return self._executor.submit(function, *arguments)

    def call(self, function: Any, *arguments: Any, seconds: float | None = None) -> Any:
        """Return the result of a call, or raise its exception or a `WorkerLostError`."""
        try:
            future = self.submit(function, *arguments)
            if wait([future], seconds and min(seconds, threading.TIMEOUT_MAX)).done:
                return future.result()
            lost = WorkerLostError(seconds)
        except BrokenExecutor:
            lost = WorkerLostError()
        self.kill()
        raise lost

    def kill(self) -> None:
        """End the process. The next call starts another."""
        with self._lock:
            if self._executor is not None:
                self._executor.shutdown(wait=True, kill_workers=True)
            self._executor = None

    def close(self) -> None:
        """End the process for good."""
        self._is_closed = True
        self.kill()
