"""Replaying a little of a stored trial, to see a change that no snapshot shows.

An environment variable, a database or the inside of a C++ object can change a result while every file stays the same.
"""

import contextlib
import io
import json
import math
import time
import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from enum import IntEnum, auto
from typing import Any

import numpy as np
from numba.core import event

from psobench.conventions.algorithm import PublishedCode, conditions_of
from psobench.core.problem import Problem
from psobench.runner.search import search
from psobench.runner.trial import new_task, problem_of, run_batch, seeded, spaces_of
from psobench.runner.trial_set import Batch, TrialSet
from psobench.store.samples import StoredTrial
from psobench.usercode.spaces import active
from psobench.usercode.watching import WouldWrite, without_writing

# Another processor or another batch size may round differently, and single precision keeps only seven digits.
_RELATIVE, _ABSOLUTE = 1e-6, 1e-12
_FEWEST_EVALUATIONS, _LARGEST_BATCH = 2, 500


class Verdict(IntEnum):
    """What a replay shows. Of several replays, the verdict that is latest in this order stands."""

    UNKNOWN = auto()
    SAME = auto()
    NOISY = auto()  # it does not even repeat itself
    DIFFERENT = auto()


class _WouldCompile(BaseException):
    pass


class _NoCompiling(event.Listener):
    """A listener that stops a replay which would compile the user's code.

    Ours is compiled once and then cached, so it may.
    """

    def on_start(self, compiling: Any) -> None:
        module = compiling.data["dispatcher"].py_func.__module__ or ""
        if module.partition(".")[0] not in ("psobench", "numba"):
            raise _WouldCompile

    def on_end(self, _: Any) -> None:
        pass


def replay_best_point(trial_set: TrialSet, trial: StoredTrial, may_compile: bool) -> Verdict:
    """Evaluate the best point of a stored trial, or one point of its front, and compare the values."""
    x, stored = trial.best_point()
    if x is None:
        return Verdict.UNKNOWN

    batch_sizes = iter((1, 1, 2))  # the last check is for a vectorised objective whose value depends on its batch

    def values() -> tuple[Any, Any]:
        with active(*spaces_of(trial_set)):
            return _values_at(problem_of(trial_set, trial.row["run"]), np.tile(x, (next(batch_sizes), 1)), stored)

    return _verdict(values, may_compile, are_close=_are_close)


def replay_start(trial_set: TrialSet, trial: StoredTrial, seconds: float, may_compile: bool) -> Verdict:
    """Run a stored trial again for about so many seconds, and compare its best values so far."""
    row = trial.row
    each = row["seconds"] / max(row["evaluations"], 1)
    if isinstance(code := trial_set.algorithm.code, PublishedCode):
        conditions = conditions_of(problem_of(trial_set, row["run"]), trial_set.budget, trial_set.iterations)
        code = code.as_reported(trial_set.algorithm.arguments, conditions, row["call"])
        trial_set = replace(trial_set, algorithm=replace(trial_set.algorithm, code=code))
    if row["objectives"] > 1:  # it has no trace, so only a whole run can be compared
        if row["seconds"] > seconds:
            return Verdict.UNKNOWN
        return _verdict(lambda: _indicators(trial_set, row), may_compile, _are_close)
    if (trace := trial.trace()) is None or each * _FEWEST_EVALUATIONS > seconds:
        return Verdict.UNKNOWN
    can_take_batches = each * _LARGEST_BATCH < seconds or row["seconds"] < seconds
    return _verdict(
        lambda: _trace_again(trial_set, row["run"], *trace, seconds, can_take_batches), may_compile, _part_by_rounding
    )


def _verdict(again: Callable[[], tuple[Any, Any]], may_compile: bool, are_close: Callable[..., bool]) -> Verdict:
    """Compare the present code with a stored trial.

    `again` returns what the code gives now, and what is stored. A difference counts only if it repeats.
    """
    try:
        with _quietly(may_compile):
            now, stored = again()
            if are_close(now, stored):
                return Verdict.SAME if len(now) else Verdict.UNKNOWN
            for _ in range(2):
                repeated = again()[0]
                shared = min(len(now), len(repeated))
                if not _are_close(now[:shared], repeated[:shared]):
                    return Verdict.NOISY
            return Verdict.DIFFERENT
    except (Exception, SystemExit, WouldWrite, _WouldCompile):  # if it fails now, so will its trials, and say why
        return Verdict.UNKNOWN


@contextlib.contextmanager
def _quietly(may_compile: bool) -> Iterator[None]:
    with contextlib.ExitStack() as stack:
        stack.enter_context(contextlib.redirect_stdout(io.StringIO()))
        stack.enter_context(warnings.catch_warnings(action="ignore"))
        if not may_compile:
            stack.enter_context(event.install_listener("numba:compile", _NoCompiling()))
        yield


def _are_close(now: Any, stored: Any) -> bool:
    return np.shape(now) == np.shape(stored) and np.allclose(now, stored, _RELATIVE, _ABSOLUTE, equal_nan=True)


def _part_by_rounding(now: Any, stored: Any) -> bool:
    """Return whether two traces differ by rounding alone.

    A search magnifies a difference in the last bit, so only the first difference can tell.
    """
    first = np.flatnonzero(now != stored)[:1]
    return _are_close(now[first], stored[first])


def _values_at(problem: Problem, points: Any, stored: Mapping[str, Any]) -> tuple[Any, Any]:
    found = problem.evaluate(points)
    f, g, h = np.ravel(found.f[0]), found.g[0], found.h[0]
    if stored["violations"] is None:
        return f, np.ravel(stored["f"])
    was_violated = np.array(stored["violations"][len(g) :]) > 0  # a met equality is stored as 0
    return np.concatenate([f, np.maximum(g, 0), np.abs(h) * was_violated]), np.array(
        [stored["f"], *stored["violations"]]
    )


def _indicators(trial_set: TrialSet, row: Mapping[str, Any]) -> tuple[Any, Any]:
    with without_writing():
        [again] = run_batch(Batch(trial_set, (row["run"],)))
    now, stored = (json.loads(each["metrics"] or "{}") for each in (again.columns, row))
    return np.array([now[name] for name in stored], float), np.array(list(stored.values()), float)


def _trace_again(
    trial_set: TrialSet, run: int, counts: Any, stored: Any, seconds: float, can_take_batches: bool
) -> tuple[Any, Any]:
    trial_set = replace(trial_set, suite=replace(trial_set.suite, checkpoints=tuple(counts.tolist())))
    with active(*spaces_of(trial_set)):
        task, problem, deadline = new_task(trial_set, run), problem_of(trial_set, run), math.inf
        if task.batches and not can_take_batches:
            return stored[:0], stored[:0]

        def stop_in_time() -> float:
            nonlocal deadline
            deadline = min(deadline, time.perf_counter() + seconds)  # from the first evaluation, after any imports
            task.running = task.running and time.perf_counter() < deadline
            return 0.0

        task.pause_callback = id(stop_in_time)
        with contextlib.suppress(WouldWrite), without_writing(), seeded(trial_set, run):
            search(trial_set.algorithm, task, problem, trial_set.stream_name("search", trial_set.problem, run))
    evaluations, best, _ = task.trace()
    reached = counts <= task.evaluations
    steps = evaluations.searchsorted(counts[reached], side="right")
    return task.sign * np.append(math.inf, best)[steps], stored[reached]
