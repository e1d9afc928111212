"""The one run that `minimize` or `pareto` makes: its preparation, the ways in which it ends, and its result."""

import math
import secrets
import threading
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum
from typing import Annotated, Any

import numpy as np
from scipy.optimize import OptimizeResult

from psobench.config.components import Algorithm, check_swarm_fits
from psobench.config.kinds import check_kind
from psobench.config.limits import LARGEST_BUDGET
from psobench.config.lookup import find_algorithm
from psobench.core.front import Front, FrontCollector
from psobench.core.kinds import kind_of
from psobench.core.parameters import Between
from psobench.core.problem import Problem
from psobench.core.task import Task
from psobench.names import counted
from psobench.native.stream import Stream
from psobench.native.structs import Matrix
from psobench.runner.monitor import Monitor, best_so_far, taking_a_result
from psobench.runner.scipy_constraints import NOT_CALLED
from psobench.runner.search import compile_algorithm, search
from psobench.usercode.task import load_evaluators, score_rows
from psobench.values import convert

_USUAL_BUDGET_PER_DIM = 10_000
_POINTS_PER_DIM = 15  # SciPy's population, for an algorithm that has none


class StopReason(Enum):
    """Why a run ended, as SciPy's `status` and `message`. A status of 0 is a success."""

    SPENT = 0, "The budget is spent."
    ENDED = 0, "The algorithm ended."
    TIME = 0, "The time is up."
    CALLBACK = 1, "The callback stopped the run."
    NOT_FINITE = 2, "No evaluation gave a finite value."
    INFEASIBLE = 3, "No feasible point was found; x is the least infeasible."
    NO_FRONT = 3, "No feasible point was found."
    OBJECTIVE = 4, "The objective stopped the run."
    INTERRUPTED = 5, "An exception ended the run."


@dataclass(frozen=True)
class Setup:
    algorithm: Algorithm
    budget: int
    seed: int
    spent: int  # evaluations that were made before the run

    @classmethod
    def of(
        cls, problem: Problem, algo: Any, options: Mapping[str, Any], budget: Any, seed: Any, spent: int = 0
    ) -> "Setup":
        algorithm = find_algorithm({**options, "name": algo}, problem.kind)
        check_kind(algorithm.name, algorithm.about, problem.kind)
        check_swarm_fits(algorithm, problem.dim)
        budget = _USUAL_BUDGET_PER_DIM * problem.dim if budget is None else budget
        budget = convert("budget", budget, Annotated[int, Between(1 + spent, LARGEST_BUDGET)])
        return cls(algorithm, budget, _whole_seed(seed), spent)

    def new_task(self, problem: Problem) -> Task:
        start, noise = Stream(f"start {self.seed}"), Stream(f"noise {self.seed}")
        return kind_of(problem).new_task(self.budget - self.spent, start, noise)

    def rehearse(self, problem: Problem) -> int:
        """Compile, without an evaluation. Returns the size of the first population."""
        task = self.new_task(problem)
        compile_algorithm(self.algorithm, task, problem)
        load_evaluators(task)
        size = task.starts_drawn if task.starts_drawn > 1 else self.algorithm.arguments.get("swarm_size")
        return size if isinstance(size, int) else _POINTS_PER_DIM * problem.dim


def _whole_seed(seed: Any) -> int:
    if isinstance(seed, np.random.RandomState) or seed is np.random:
        return int(seed.randint(2**63, dtype=np.uint64))
    if isinstance(seed, np.random.Generator | np.random.SeedSequence | np.random.BitGenerator):
        return int(np.random.default_rng(seed).integers(2**63))
    return secrets.randbits(63) if seed is None else convert("seed", seed, Annotated[int, Between(0)])


class SingleRun:
    def __init__(self, setup: Setup, problem: Problem) -> None:
        self._setup, self._algorithm, self._problem = setup, setup.algorithm, problem
        self.task = setup.new_task(problem)
        self._ending: StopReason | None = None
        self._front: Front | None = None
        self._first_points = np.empty((0, problem.dim))
        # An algorithm's own archive is lost with an exception, which the user's function may raise.
        may_raise = problem.objectives > 1 and not kind_of(problem).is_built_in
        self._collector = FrontCollector(self.task) if may_raise else None

    def start_from(self, points: Matrix, are_population: bool) -> None:
        if self._algorithm.quick:
            self.task.assign(given=points, first_size=len(points) * are_population)
        else:
            self._first_points = points

    def show_to(self, callback: Callable[..., Any]) -> None:
        call = taking_a_result(callback)

        def show(result: OptimizeResult) -> None:
            result.convergence = self.task.evaluations / self.task.budget
            try:
                stop = call(result)
            except StopIteration:
                stop = True
            if stop:
                self._stop(StopReason.CALLBACK)

        Monitor(self.task, self._problem, self._algorithm, show, {})

    def carry_out(self, max_seconds: float | None = None) -> OptimizeResult:
        """Make the run and return its result.

        An exception, or Ctrl-C, takes the result so far with it, as `intermediate_result`.
        """
        try:
            with self._time_limit(max_seconds):
                self._evaluate(self._first_points)
                stream_name = f"search {self._setup.seed}"
                self._front = search(self._algorithm, self.task, self._problem, stream_name, self._collector)
        except StopIteration:
            self._stop(StopReason.OBJECTIVE)
        except BaseException as error:
            self._stop(StopReason.INTERRUPTED)
            if (result := self._result()).nfev > self._setup.spent:
                error.intermediate_result = result  # type: ignore[attr-defined]
                error.add_note(_note_on(result))
            raise
        result = self._result()
        self._warn()
        return result

    def _stop(self, ending: StopReason) -> None:
        if self.task.running or ending is not StopReason.TIME:
            self._ending, self.task.running = ending, False

    @contextmanager
    def _time_limit(self, seconds: float | None) -> Iterator[None]:
        timer = threading.Timer(min(seconds or 0, threading.TIMEOUT_MAX), self._stop, [StopReason.TIME])
        if seconds is not None:
            timer.start()
        try:
            yield
        finally:
            timer.cancel()

    def _evaluate(self, points: Matrix) -> None:
        if len(points):
            score_rows(self.task, points, np.empty((len(points), self._problem.objectives)))

    def _count_what_was_computed(self) -> None:
        """Count values that workers computed ahead, since they may be expensive.

        After a callback they are dropped, or workers would change the result.
        """
        task = self.task
        if task.batches and self._ending not in (None, StopReason.CALLBACK) and len(points := task.batches.uncounted):
            task.running, task.pause_callback, task.expected_count = True, task.signal_callback, 0
            task.assign(expected=task.expected[:0])
            if self._collector:
                self._collector()  # makes room in the log
            self._evaluate(points)
            task.running = False

    def _result(self) -> OptimizeResult:
        self._count_what_was_computed()
        result = self._of_several() if self._problem.objectives > 1 else self._of_one()
        result.status, result.message = self._how_it_ended(result).value
        result.success = result.status == 0
        return result

    def _of_one(self) -> OptimizeResult:
        result = OptimizeResult(best_so_far(self.task, self._problem, self._algorithm))
        if not result.feasible and result.fun == NOT_CALLED:
            result.fun = math.inf
        return result

    def _of_several(self) -> OptimizeResult:
        front = self._front or (self._collector or FrontCollector(self.task)).result()
        x, nfev = kind_of(self._problem).as_reported(front.x), self.task.evaluations + self._setup.spent
        return OptimizeResult(x=x, fun=self.task.sign * front.f, nfev=nfev, feasible=bool(len(front.f)))

    def _how_it_ended(self, result: OptimizeResult) -> StopReason:
        if self._ending not in (None, StopReason.TIME):
            return self._ending
        if self._problem.objectives == 1 and not math.isfinite(self.task.best):
            return StopReason.NOT_FINITE
        if not result.feasible:
            return StopReason.INFEASIBLE if self._problem.objectives == 1 else StopReason.NO_FRONT
        return self._ending or (StopReason.ENDED if self.task.running else StopReason.SPENT)

    def _warn(self) -> None:
        task, name, messages = self.task, self._algorithm.name, []
        if task.not_finite:
            fault = kind_of(self._problem).fault_in(task)
            messages.append(f"{fault} {counted(task.not_finite, 'time')}; such values lose to any other")
        if task.starts_drawn < min(len(task.given), task.evaluations):
            messages.append(f"{name} started from {task.starts_drawn} of the {len(task.given)} points of init")
        for message in messages:
            warnings.warn(message, RuntimeWarning, stacklevel=4)


def _note_on(result: OptimizeResult) -> str:
    found = f"the best value was {result.fun}, at {result.x.tolist()!r:.400}"
    if np.ndim(result.fun):
        found = f"the front had {len(result.fun)} points"
    return f"After {result.nfev:,} evaluations {found}. This exception's `intermediate_result` has the result so far."
