"""Keeping a run's result so far up to date, so that a stop at any moment finds it."""

import math
import threading
import time
from collections.abc import Callable
from typing import Any

import numpy as np

from psobench.core.front import Front, FrontCollector
from psobench.core.kinds import kind_of
from psobench.core.problem import Problem
from psobench.core.task import Task
from psobench.runner.monitor import best_so_far
from psobench.runner.trial_set import TrialSet

_SECONDS_BETWEEN_MESSAGES = 0.15
_USUAL_GENERATION = 50

Message = dict[str, Any]


class Watcher:
    """A watcher of one run, which changes no result.

    The user's code may be slow or hang, so its run is looked at after every evaluation, and a thread sends what is
    new while the next one is under way. `tolerance` is the IGD at which the run has reached the true Pareto front.
    """

    def __init__(
        self, task: Task, problem: Problem, trial_set: TrialSet, tolerance: float, send: Callable[[Message], None]
    ) -> None:
        self._task, self._problem, self._algorithm = task, problem, trial_set.algorithm
        self._tolerance, self._send = tolerance, send
        self._lock, self._sent_at = threading.RLock(), -math.inf
        self._unsent: Message | None = None
        self._history: list[tuple[int, float]] = []
        self.collector = FrontCollector(task) if problem.objectives > 1 else None
        self._collected = Front(task.outputs.log_x[:0], task.outputs.log_f[:0])
        self._logged = 0
        self._interval = self._evaluations_between_looks()
        is_built_in = trial_set.algorithm.code.built_in and trial_set.suite.code.built_in
        task.pause_interval, task.pause_callback = self._interval if is_built_in else 1, id(self)
        task.keep_alive(self)
        threading.Thread(target=self._send_now_and_then, daemon=True).start()

    def _evaluations_between_looks(self) -> int:
        if self.collector and not self._algorithm.quick:
            return self._task.pause_interval  # the collector remembers only so many pauses
        size = self._algorithm.arguments.get("swarm_size")
        return min(self._task.pause_interval, size if isinstance(size, int) else _USUAL_GENERATION)

    def __call__(self) -> float:
        with self._lock:
            if self.collector:
                self._look_at_front(self.collector)
            elif kind_of(self._problem).has_result(self._task):
                self._look_at_best()
            if time.monotonic() - self._sent_at > _SECONDS_BETWEEN_MESSAGES:
                self._send_what_is_new()
        return 0.0

    def final(self, front: Front | None) -> Message:
        """Return the result of a run that has ended, with the front that its algorithm gave. Nothing more is sent."""
        with self._lock:
            if front is None:
                self._look_at_best()
            else:
                self._collected, self._logged, self._unsent = front, 0, {"nfev": self._task.evaluations}
            return self._take_message()

    def _look_at_best(self) -> None:
        best = best_so_far(self._task, self._problem, self._algorithm)
        self._unsent = {name: best[name] for name in ("x", "fun", "nfev", "feasible", "maxcv")}
        if best["feasible"] and not (self._history and self._history[-1][1] == best["fun"]):
            self._history.append((best["nfev"], best["fun"]))

    def _look_at_front(self, collector: FrontCollector) -> None:
        is_due = self._task.evaluations % self._interval == 0
        if is_due:
            self._collected = collector.result()
        self._logged, self._unsent = self._task.outputs.logged, {"nfev": self._task.evaluations}
        if is_due and self._has_reached_the_true_front():
            self._send(self._take_message() | {"ending": "Reached the true Pareto front.", "is_cut_short": True})

    def _has_reached_the_true_front(self) -> bool:
        import moocore

        found, true = self._task.sign * self._collected.f, self._problem.front
        return true is not None and len(found) > 0 and moocore.igd(found, ref=true) <= self._tolerance

    def _front_so_far(self) -> Message:
        front, outputs = self._collected, self._task.outputs
        if count := self._logged:
            front = Front.among(
                np.vstack([front.x, outputs.log_x[:count]]), np.vstack([front.f, outputs.log_f[:count]])
            )
        x = kind_of(self._problem).as_reported(front.x)
        return {"x": x, "fun": self._task.sign * front.f, "feasible": len(front.f) > 0}

    def _take_message(self) -> Message:
        message = (self._unsent or {}) | (self._front_so_far() if self.collector else {}) | {"history": self._history}
        self._unsent, self._history = None, []
        return message

    def _send_what_is_new(self) -> None:
        with self._lock:
            if self._unsent:
                self._send(self._take_message())
                self._sent_at = time.monotonic()

    def _send_now_and_then(self) -> None:
        while True:
            time.sleep(_SECONDS_BETWEEN_MESSAGES)
            self._send_what_is_new()
