"""A problem whose landscape changes while it is being solved: its class, its results, and the clock of its changes."""

import json
import math
import numbers
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numba.extending import is_jitted
from numpy.typing import ArrayLike

from psobench.core.callables import CalledBack, call_back, compiled_in
from psobench.core.front import Front
from psobench.core.kinds.kind import Kind, Result, Trace
from psobench.core.objective import Formula, Objective
from psobench.core.problem import Evaluation, Problem, checked_count, checked_number, evaluate_rows
from psobench.core.python_function import PythonFunction, whereabouts
from psobench.core.task import Task, count_evaluation, is_inside
from psobench.errors import InputError
from psobench.native.calls import struct_finder
from psobench.native.jit import inlined, kernel
from psobench.native.stream import Stream
from psobench.native.structs import Struct, StructType, Vector

_DETAILED_PERIODS, _POINTS_IN_A_PERIOD, _MOST_PERIOD_ENDS = 10, 20, 100
# So that a run ends, and hears Ctrl-C, even if its algorithm does nothing but re-evaluate.
_MOST_FREE_IN_A_ROW = 1_000_000


class DynamicProblem(Problem):
    """A problem whose objective changes during the run.

    Args:
        objective: A function of a point and of `t`, which counts the changes from 0.
        bounds: A pair (low, high) for each variable, or SciPy's `Bounds`. Together they are the search space.
        period: The function evaluations between two changes.
        optimum: The best value, as a number or as a function of `t`. With it a run's result is its offline error, and
            without it the mean of the best value since each change.
        name: Its name in tables. By default it is that of the function.
        maximize: Whether higher values are the better ones.
        free_reevaluations: Whether `task.reevaluate` costs no evaluation.

    Example:
        >>> problem = DynamicProblem(lambda x, t: (x[0] - t) ** 2, [(-5, 5)], period=100)
        >>> float(problem.at(2)([3]))
        1.0
    """

    kind = "dynamic"

    def __init__(
        self,
        objective: Callable[..., Any] | Formula,
        bounds: Any,
        *,
        period: int,
        optimum: Callable[[int], float] | float | None = None,
        name: str | None = None,
        maximize: bool = False,
        free_reevaluations: bool = False,
    ) -> None:
        super().__init__(objective, bounds, name=name, maximize=maximize)
        self.period = checked_count("period", period, 1, 10**12)
        self._optimum_at = optimum if callable(optimum) else checked_number("optimum", optimum)
        self._free_reevaluations = bool(free_reevaluations)

    @property
    def _knows_optimum(self) -> bool:
        return isinstance(self._function, Formula) or self._optimum_at is not None

    def at(self, t: int, run: int = 0, seed: int = 0) -> Problem:
        """Return the landscape after some changes.

        Args:
            t: The number of changes.
            run: The run that meets it, since a built-in problem moves differently in each.
            seed: The seed of the study.

        Returns:
            A `Problem` that stands still.

        Example:
            >>> problem = DynamicProblem(lambda x, t: (x[0] - t) ** 2, [(-5, 5)], period=100)
            >>> float(problem.at(3)([3]))
            0.0
        """
        times = np.arange(checked_count("t", t, 0, 10**7) + 1.0)[:, None]
        landscape, mover = self._landscape()
        optima = np.empty_like(times)
        evaluate_rows(mover.bind(self.dim, _landscape_noise(self, seed, run), np.zeros(1)), times, optima)
        optimum = float(optima[-1, 0]) if self._knows_optimum else None
        bounds = np.column_stack([self.lower, self.upper])
        return Problem(landscape, bounds, name=self.name, maximize=self.maximize, optimum=optimum)

    def evaluate(self, x: ArrayLike) -> Evaluation:
        """Evaluate the first landscape of the first run.

        Args:
            x: A point, or a row for each of many points.

        Returns:
            A record with the objective `f`, the inequalities `g` and the equalities `h`.

        Example:
            >>> problem = DynamicProblem(lambda x, t: (x[0] - t) ** 2, [(-5, 5)], period=100)
            >>> float(problem.evaluate([3]).f)
            9.0
        """
        return self._first.evaluate(x)

    @cached_property
    def _first(self) -> Problem:
        return self.at(0)

    def _landscape(self) -> tuple[Formula, Formula]:
        """Return the objective, and the function that moves it to a time.

        They share data of their own, since it changes.
        """
        if isinstance(self._function, Formula):
            data = np.array(self._function.data)
            return Formula(self._function.kernel, data), replace(self._function.parts[0], data=data)
        now, function = np.zeros((1, 1)), self._function

        def at_present(x: Vector) -> Any:
            return function(x, int(now[0, 0]))

        def move(time: Vector) -> float:
            now[0, 0] = time[0]
            return self._optimum_after(int(time[0]))

        at_present.__wrapped__ = function  # type: ignore[attr-defined]
        mover = CalledBack(call_back, function=PythonFunction(move, False))
        if is_jitted(function):
            return replace(self._compiled, data=now), mover
        return CalledBack(call_back, function=PythonFunction(at_present, False)), mover

    @cached_property
    def _compiled(self) -> Formula:
        function: Any = self._function

        def call(x: Vector, objective: Objective) -> float:
            return float(function(x.copy(), int(objective.data[0, 0])))

        return compiled_in(call, f"objective {whereabouts(function)}", "one number for a vector and a time")

    def _optimum_after(self, changes: int) -> float:
        if not callable(self._optimum_at):
            return math.nan if self._optimum_at is None else self._optimum_at
        value = self._optimum_at(changes)
        if not (isinstance(value, numbers.Real) and math.isfinite(value)):
            raise InputError(f"the optimum {whereabouts(self._optimum_at)} returned {value!r:.60} for t={changes}")
        return float(value)


def _landscape_noise(problem: Problem, seed: int, run: int) -> Stream:
    return Stream(json.dumps(["landscape", int(seed), int(run), problem.name, problem.dim]))


class Dynamic(Kind):
    has_stateless_objective = False

    def equip(self, task: Task) -> None:
        task.period = self.problem.period
        task.evaluate_with(_evaluate_in_time, Changes(len(task.grid), self.problem._free_reevaluations))

    def landmarks(self, budget: int) -> tuple[int, ...]:
        return _landmarks(budget, self.problem.period)

    def common_noise(self, seed: int, run: int) -> Stream:
        return _landscape_noise(self.problem, seed, run)

    def bound_objective(self, noise: Stream) -> Objective:
        landscape, mover = self.problem._landscape()
        return replace(landscape, parts=(mover,)).bind(self.problem.dim, noise, np.zeros(1))

    @property
    def knows_optimum(self) -> bool:
        return self.problem._knows_optimum

    def has_result(self, task: Task) -> bool:
        return task.state.measured > 0

    def result(self, task: Task, checkpoints: list[int], front: Front | None) -> Result:
        """Return the means over the run: `error` is the offline error, and `best` the offline performance."""
        changes, result = task.state, self._result_of_any_run(task)
        offline_error = changes.error_sum / changes.measured
        result.best, result.x = task.sign * changes.best_sum / changes.measured, task.best_x
        result.metrics = {
            "period": task.period,
            "changes": int(changes.time[0]),
            "reevaluations": changes.reevaluations,
        }
        if self.knows_optimum:
            result.error = offline_error
            result.metrics |= {"offline_error": offline_error, "best_error_before_change": _error_before_change(task)}
        so_far = dict(zip(task.grid[: task.next_grid_point].tolist(), changes.trace_offline_error, strict=False))
        result.checkpoints = checkpoints
        result.checkpoint_errors = [so_far.get(count, offline_error) for count in checkpoints]
        result.trace = _trace(task)
        return result


KIND = Dynamic


def _error_before_change(task: Task) -> float:
    """Return the mean error just before a change.

    A period that the budget cuts short is left out, unless it is the only one.
    """
    changes = task.state
    is_whole = task.evaluations == changes.next_change
    if math.isfinite(task.best) and (is_whole or not changes.landscapes):
        return (changes.last_error_sum + (task.best - changes.optimum)) / (changes.landscapes + 1)
    return changes.last_error_sum / changes.landscapes


def _trace(task: Task) -> Trace:
    changes = task.state
    drawn = np.flatnonzero(np.isfinite(changes.trace_best))
    if not len(drawn):  # it ended before the next point of the grid, and a trial without a trace counts as damaged
        end = (task.evaluations, task.sign * task.best, task.best - changes.optimum, 0.0)
        return Trace(*(np.array([value]) for value in end))
    return Trace(
        task.grid[drawn], task.sign * changes.trace_best[drawn], changes.trace_error[drawn], np.zeros(len(drawn))
    )


@lru_cache(maxsize=16)
def _landmarks(budget: int, period: int) -> tuple[int, ...]:
    """Return where the trace is exact: at many points of the first periods, and then at the end of some periods all
    through the run.
    """
    within = np.maximum(np.arange(_POINTS_IN_A_PERIOD + 1) * period // _POINTS_IN_A_PERIOD, 1)
    early = period * np.arange(_DETAILED_PERIODS)[:, None] + within
    ends = period * np.linspace(1, max(1, budget // period), _MOST_PERIOD_ENDS).round().astype(np.int64)
    return tuple(np.union1d(early, ends).tolist())


class ChangesType(StructType):
    pass


class Changes(Struct, numba_type=ChangesType):
    """The state of a dynamic run.

    Lower values are better, and evaluations before a landscape's first finite value enter no mean.
    """

    free_reevaluations: bool
    reevaluations: int
    free_in_a_row: int
    next_change: int
    time: Vector  # one element: the changes so far
    optimum: float

    measured: int
    best_sum: float
    error_sum: float
    landscapes: int  # those that are over, and have a result
    last_error_sum: float

    # For each point of the task's grid.
    trace_best: Vector
    trace_error: Vector
    trace_offline_error: Vector

    def __init__(self, points: int, free_reevaluations: bool) -> None:
        traces = {name: np.full(points, math.inf) for name in ("trace_best", "trace_error", "trace_offline_error")}
        super().__init__(free_reevaluations=free_reevaluations, time=[-1.0], **traces)


_changes_at = struct_finder(Changes)


@inlined
def _change(task: Task, changes: Changes) -> None:
    """Move on to the next landscape.

    The objective's one part moves its landscape to the given time, and returns the new optimum.
    """
    if task.best < math.inf:
        changes.landscapes += 1
        changes.last_error_sum += task.best - changes.optimum
    changes.time[0] += 1.0
    changes.optimum = task.sign * task.objective.part(0).value(changes.time)
    changes.next_change += task.period
    task.best = math.inf


@kernel
def _evaluate_in_time(x: Vector, task: Task) -> float:
    """Evaluate a point in the present landscape.

    A change comes with the first counted evaluation of its period, so a free one still sees the old landscape.
    """
    changes, inside = _changes_at(task.outputs.evaluator_state), is_inside(task, x)
    changes.reevaluations += task.reevaluating
    if task.reevaluating and changes.free_reevaluations and task.evaluations:
        changes.free_in_a_row += 1
        if changes.free_in_a_row <= _MOST_FREE_IN_A_ROW:
            value = task.sign * task.objective.value(x) if inside else math.inf
            return value if math.isfinite(value) else math.inf
    elif not task.reevaluating:
        changes.free_in_a_row = 0
    if task.evaluations == changes.next_change:
        _change(task, changes)
    point = task.next_grid_point
    value = count_evaluation(task, x, task.objective.value(x) if inside else math.inf)
    if task.best < math.inf:
        changes.measured += 1
        changes.best_sum += task.best
        changes.error_sum += task.best - changes.optimum
    if task.next_grid_point > point and changes.measured:
        changes.trace_best[point], changes.trace_error[point] = task.best, task.best - changes.optimum
        changes.trace_offline_error[point] = changes.error_sum / changes.measured
    return value
