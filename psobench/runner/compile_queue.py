"""Steps of compiling, which further processes may take over. They hand back their machine code through the cache."""

import gc
import os
import tempfile
import threading
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any, Generic, TypeVar

from joblib.externals.loky import ProcessPoolExecutor

from psobench.files import cache_root
from psobench.processes import ONE_THREAD, become_worker
from psobench.runner.ctrl_c import deaf_to_ctrl_c

Step = TypeVar("Step", bound=Callable[[], None])

_MOST_PROCESSES = 15  # each takes some 300 MB


class CompileQueue(Generic[Step]):
    def __init__(self, steps: Iterable[Step], on_finished: Callable[[Step], None]) -> None:
        self.waiting = deque(steps)
        self._on_finished = on_finished
        self._given_away: list[Step] = []
        self._under_way = 0
        self._changed = threading.Condition()
        self._executor: Any = None
        self._threads: list[threading.Thread] = []

    def work(self) -> None:
        """Take steps in this process until none is waiting."""
        while step := self._take():
            step()
            with self._changed:
                self._on_finished(step)

    def add_processes(self, count: int) -> None:
        if (count := min(count, _MOST_PROCESSES)) < 1 or not _is_cache_writable():
            return
        # A machine that refuses further processes can still compile in this one.
        with suppress(OSError, NotImplementedError), deaf_to_ctrl_c():
            self._executor = ProcessPoolExecutor(count, initializer=_start, initargs=(os.getpid(),), env=ONE_THREAD)
            for started in [self._executor.submit(os.getpid) for _ in range(count)]:
                self._threads.append(threading.Thread(target=self._give_away, args=(started,), daemon=True))
                self._threads[-1].start()

    def wait(self) -> list[Step]:
        """Return the steps that other processes took, once they have finished or failed."""
        with self._changed:
            while self._under_way:
                self._changed.wait(0.2)  # on Windows an endless wait does not hear Ctrl-C
        return self._given_away

    def close(self) -> None:
        with self._changed:
            self.waiting.clear()
        if self._executor is not None:
            self._executor.shutdown(wait=True, kill_workers=True)
        for thread in self._threads:
            thread.join()

    def _take(self, to_give_away: bool = False) -> Step | None:
        with self._changed:
            if not self.waiting:
                return None
            if to_give_away:
                self._given_away.append(self.waiting[0])
                self._under_way += 1
            return self.waiting.popleft()

    def _give_away(self, started: Any) -> None:
        """Hand compilation steps to one process, until it fails.

        Whoever called `wait` repeats its steps, and then meets the cause.
        """
        with suppress(Exception):
            started.result()  # no step waits for a process that is still importing
            while step := self._take(to_give_away=True):
                try:
                    self._executor.submit(step).result()
                    with self._changed:
                        self._on_finished(step)
                finally:
                    with self._changed:
                        self._under_way -= 1
                        self._changed.notify()


def _start(parent: int) -> None:
    become_worker(parent)
    gc.set_threshold(200_000)  # the compiler makes many lasting objects


def is_cache_empty() -> bool:
    return not os.path.exists(cache_root() / "code")  # noqa: PTH110 (Path.exists raises where access is denied)


def _is_cache_writable() -> bool:
    try:
        (folder := cache_root() / "code").mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder):
            return True
    except OSError:
        return False
