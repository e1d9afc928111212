"""The task as an algorithm from outside sees it, in plain Python or compiled with Numba."""

from typing import Any

import numpy as np
from numba import types
from numba.extending import overload_attribute
from numpy.typing import ArrayLike

from psobench.core.jit import compiled, method
from psobench.core.problem import Problem
from psobench.core.structs import Matrix, Struct, StructType, Vector
from psobench.core.task import Task, count_evaluation
from psobench.errors import InputError


class RunOver(BaseException):
    """Ends an algorithm that evaluates after its run is over. `except Exception` does not catch it."""


class CompiledRunOver(Exception):
    """The same for compiled code, which can raise only an `Exception`."""


class UsersTaskType(StructType):
    pass


class ParetoTaskType(UsersTaskType):
    pass


class _View:
    """`evaluate` takes a point, or a row for each of many. The other attributes can only be read."""

    task: Task
    _problem: Problem

    def evaluate(self, x: ArrayLike) -> Any:
        task = self.task
        if not task.running:
            raise RunOver
        points = np.array(x, float, order="C", ndmin=1)
        if points.ndim > 2 or points.shape[-1] != task.dim:
            raise InputError(f"task.evaluate takes points of {task.dim} coordinates, but got the shape {points.shape}")
        if self._problem.objectives > 1:
            scores = np.full((points.size // task.dim, self._problem.objectives), np.inf)
            _score_rows(task, points.reshape(-1, task.dim), scores)
            return scores if points.ndim == 2 else scores[0]
        if points.ndim == 1:
            return _evaluate_point(task, points)
        values = np.full(len(points), np.inf)
        if self._problem._takes_batches:
            inside = np.asarray(((points >= task.floor) & (points <= task.ceiling)).all(axis=1))
            inside[task.budget - task.evaluations :] = False
            if inside.any():
                values[inside] = self._problem(points[inside])
            _count_rows(task, points, values)
        else:
            _evaluate_rows(task, points, values)
        return values

    def reevaluate(self, x: ArrayLike) -> Any:
        """As `evaluate`, for points that were evaluated before. A dynamic problem may leave these uncounted."""
        self.task.reevaluating = True
        try:
            return self.evaluate(x)
        finally:
            self.task.reevaluating = False

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"the task has no attribute {name!r}; it has evaluate, reevaluate, {', '.join(_READERS)}")


class UsersTask(_View, Struct, numba_type=UsersTaskType):
    task: Task


class ParetoTask(_View, Struct, numba_type=ParetoTaskType):
    """A type of its own, since in compiled code `evaluate` cannot return now a number and now an array."""

    task: Task


def users_task(task: Task, problem: Problem) -> UsersTask | ParetoTask:
    view = (ParetoTask if problem.objectives > 1 else UsersTask)(task=task)
    view._problem = problem
    return view


_READERS = {
    "running": lambda view: view.task.running,
    "dim": lambda view: view.task.dim,
    "lower": lambda view: view.task.lower,
    "upper": lambda view: view.task.upper,
    "bounded": lambda view: view.task.bounded,
    "budget": lambda view: view.task.budget,
    "evaluations": lambda view: view.task.evaluations,
    "progress": lambda view: view.task.evaluations / view.task.budget,
    "best": lambda view: view.task.best,
    "best_x": lambda view: view.task.best_x.copy(),
    "objectives": lambda view: len(view.task.outputs.scores),
    "violations": lambda view: view.task.outputs.violations.copy(),
    "last_value": lambda view: view.task.outputs.last_value,
}


def _offer(name: str, reader: Any) -> None:
    setattr(_View, name, property(reader))
    overload_attribute(UsersTaskType, name)(lambda view: reader)


for _name, _reader in _READERS.items():
    _offer(_name, _reader)


@method(UsersTaskType, "evaluate", allocates=True)
def _evaluate_compiled(view: Any, x: Any) -> Any:
    def point(view: Any, x: Any) -> Any:
        if not view.task.running:
            raise CompiledRunOver
        return view.task.evaluate(x)

    def scored_point(view: Any, x: Any) -> Any:
        if not view.task.running:
            raise CompiledRunOver
        view.task.evaluate(x.astype(np.float64))
        return view.task.outputs.scores.copy()

    def scored_rows(view: Any, x: Any) -> Any:
        if not view.task.running:
            raise CompiledRunOver
        scores = np.full((len(x), view.objectives), np.inf)
        for row in range(len(x)):
            if view.task.running:
                scores[row] = view.evaluate(x[row])
        return scores

    def converted_point(view: Any, x: Any) -> Any:
        return view.evaluate(x.astype(np.float64))

    def rows(view: Any, x: Any) -> Any:
        if not view.task.running:
            raise CompiledRunOver
        values = np.empty(len(x))
        for row in range(len(x)):
            values[row] = view.evaluate(x[row]) if view.task.running else np.inf
        return values

    if not isinstance(x, types.Array):
        return None
    if isinstance(view, ParetoTaskType):
        return {1: scored_point, 2: scored_rows}.get(x.ndim)
    return point if x == types.float64[::1] else {1: converted_point, 2: rows}.get(x.ndim)


@method(UsersTaskType, "reevaluate", allocates=True)
def _reevaluate_compiled(view: Any, x: Any) -> Any:
    def marked(view: Any, x: Any) -> Any:
        view.task.reevaluating = True
        values = view.evaluate(x)
        view.task.reevaluating = False
        return values

    return marked


@compiled
def _evaluate_point(task: Task, x: Vector) -> float:
    return task.evaluate(x)


@compiled
def _evaluate_rows(task: Task, points: Matrix, values: Vector) -> None:
    for row in range(len(points)):
        values[row] = task.evaluate(points[row])


@compiled
def _count_rows(task: Task, points: Matrix, values: Vector) -> None:
    for row in range(len(points)):
        values[row] = count_evaluation(task, points[row], values[row]) if task.running else np.inf


@compiled
def _score_rows(task: Task, points: Matrix, scores: Matrix) -> None:
    for row in range(len(points)):
        if task.running:
            task.evaluate(points[row])
            for m in range(scores.shape[1]):
                scores[row, m] = task.outputs.scores[m]
