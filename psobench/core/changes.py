"""`task.evaluate` on a dynamic problem: the clock of its changes, and the measures that follow them."""

import math

import numpy as np

from psobench.core.calls import struct_finder
from psobench.core.jit import inlined, kernel
from psobench.core.structs import Struct, StructType, Vector
from psobench.core.task import Task, count_evaluation, is_inside

# So that a run ends, and hears Ctrl-C, even if its algorithm does nothing but re-evaluate.
_MOST_FREE_IN_A_ROW = 1_000_000


class ChangesType(StructType):
    pass


class Changes(Struct, numba_type=ChangesType):
    """Values are turned so that lower is better. Evaluations before a landscape's first finite value enter no mean."""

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
    """The objective's one part moves its landscape to the given time, and returns the new optimum."""
    if task.best < math.inf:
        changes.landscapes += 1
        changes.last_error_sum += task.best - changes.optimum
    changes.time[0] += 1.0
    changes.optimum = task.sign * task.objective.part(0).value(changes.time)
    changes.next_change += task.period
    task.best = math.inf


@kernel
def judge_in_time(x: Vector, task: Task) -> float:
    """A change comes with the first counted evaluation of its period, so a free one still sees the old landscape."""
    changes, inside = _changes_at(task.outputs.judges_state), is_inside(task, x)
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
