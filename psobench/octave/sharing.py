"""Keeping Octave and the thread that answers it on one core, while they take turns quickly.

Only one of the two works at a time. Left alone, Linux gives each a core, and waking a sleeping core twice for every
evaluation costs as much as a quick algorithm's own step.
"""

import os
import time
from contextlib import suppress

import psutil

_EXCHANGES_APART, _EXCHANGES_TOGETHER = 32, 2000  # while they are apart, the system can move them to an idle core
_QUICK = 2e-3  # seconds for an exchange; a slower objective may want several cores


class SharedCore:
    """A context manager around one run. It does nothing where a process cannot choose its cores."""

    def __init__(self, octave: int) -> None:
        self._octave, self._is_together = octave, False
        self._allowed = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else set()
        self._left, self._since = _EXCHANGES_APART, time.perf_counter()

    def __enter__(self) -> "SharedCore":
        return self

    def __exit__(self, *_: object) -> None:
        if self._is_together:
            self._run_on(self._allowed)

    def note_exchange(self) -> None:
        """Count one exchange, and join or part the two when it is time."""
        self._left -= 1
        if self._left or len(self._allowed) < 2:
            return
        if self._is_together:
            self._run_on(self._allowed)
        elif time.perf_counter() - self._since < _QUICK * _EXCHANGES_APART:
            with suppress(psutil.Error):
                self._run_on({psutil.Process(self._octave).cpu_num()})
        self._left = _EXCHANGES_TOGETHER if self._is_together else _EXCHANGES_APART
        self._since = time.perf_counter()

    def _run_on(self, cores: set[int]) -> None:
        self._is_together = cores != self._allowed
        for process in (0, self._octave):
            with suppress(OSError):
                os.sched_setaffinity(process, cores)
