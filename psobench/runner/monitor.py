"""Showing a run to a callback, in any of SciPy's forms, after each generation's worth of evaluations."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from scipy.optimize import OptimizeResult

from psobench.config.components import Algorithm
from psobench.core.front import FrontCollector
from psobench.core.kinds import kind_of
from psobench.core.problem import Problem
from psobench.core.task import Task
from psobench.errors import InputError

Callback: TypeAlias = Callable[[Any], Any]

_USUAL_GENERATION = 50


def _generation(algorithm: Algorithm) -> int:
    size = algorithm.arguments.get("swarm_size")
    return size if isinstance(size, int) else _USUAL_GENERATION


def best_so_far(task: Task, problem: Problem, algorithm: Algorithm) -> dict[str, Any]:
    """Return the best result so far, under SciPy's names."""
    kind = kind_of(problem)
    worst = float(task.outputs.best_violations.max(initial=0.0))
    feasibility = {"feasible": kind.has_result(task) and worst == 0, "maxcv": worst, "constr_violation": worst}
    counts = {"nfev": task.evaluations, "nit": task.evaluations // _generation(algorithm)}
    return {"x": kind.as_reported(task.best_x), "fun": task.sign * task.best, **counts, **feasibility}


class Monitor:
    """A watcher of a run that calls the user's callback. It changes no result."""

    def __init__(
        self, task: Task, problem: Problem, algorithm: Algorithm, callback: Callback, labels: Mapping[str, Any]
    ) -> None:
        self._task, self._problem, self._algorithm, self._callback = task, problem, algorithm, callback
        self._labels, self._shown = labels, 0
        self.collector = FrontCollector(task) if problem.objectives > 1 else None
        if not self.collector:
            task.pause_interval = _generation(algorithm)
        elif algorithm.quick:  # it has an archive, so the collector may be emptied at any time
            task.pause_interval = min(task.pause_interval, _generation(algorithm))
        task.pause_callback = id(self)
        task.keep_alive(self)

    def __call__(self) -> float:
        from scipy.optimize import OptimizeResult

        if self.collector:
            self.collector()
        if (generation := self._task.evaluations // _generation(self._algorithm)) > self._shown:
            self._shown, state = generation, best_so_far(self._task, self._problem, self._algorithm)
            if self.collector:
                front = self.collector.result()
                state |= {"x": kind_of(self._problem).as_reported(front.x), "fun": self._task.sign * front.f}
            self._callback(OptimizeResult(state, **self._labels))
        return 0.0


def taking_a_result(callback: Callable[..., Any]) -> Callable[[OptimizeResult], Any]:
    """Adapt any of SciPy's forms: `callback(intermediate_result)`, `callback(xk, convergence)` or `callback(xk)`."""
    if not callable(callback):
        raise InputError("callback must be a function")
    try:
        parameters = inspect.signature(callback).parameters
    except ValueError:  # some built-in functions have no signature
        return lambda result: callback(result.x)
    if set(parameters) == {"intermediate_result"}:
        return lambda result: callback(intermediate_result=result)
    required = [p for p in parameters.values() if p.default is p.empty and p.kind <= p.POSITIONAL_OR_KEYWORD]
    if len(required) == 2:
        return lambda result: callback(result.x, result.convergence)
    if "convergence" in parameters:
        return lambda result: callback(result.x, convergence=result.convergence)
    return lambda result: callback(result.x)
