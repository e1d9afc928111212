"""A problem over the orders of some items. In compiled code an order is a vector of whole numbers."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numba.extending import is_jitted
from numpy.typing import ArrayLike

from psobench.core.box import LARGEST_DIM
from psobench.core.callables import compiled_in, formula_of
from psobench.core.kinds.single import Single
from psobench.core.objective import Formula, Objective
from psobench.core.problem import Evaluation, Problem, checked_count
from psobench.core.python_function import whereabouts
from psobench.core.task import Task, count_evaluation
from psobench.errors import InputError
from psobench.native.jit import kernel
from psobench.native.structs import Vector
from psobench.native.vector import blocks


class PermutationProblem(Problem):
    """A problem whose solutions are permutations.

    Args:
        objective: A function of an integer array that holds each of 0, 1, ..., `size` - 1 once.
        size: The number of items.
        name: Its name in tables. By default it is that of the function.
        maximize: Whether higher values are the better ones.
        optimum: The best known value. With it, results have errors and gaps.

    Example:
        >>> problem = PermutationProblem(lambda order: order[0], 3)
        >>> float(problem([2, 0, 1]))
        2.0
    """

    kind = "permutation"
    solution: Any = None  # the permutation in a file beside an instance
    is_tour = False  # whether an item's neighbours matter, and not its place

    def __init__(
        self,
        objective: Callable[..., Any] | Formula,
        size: int,
        *,
        name: str | None = None,
        maximize: bool = False,
        optimum: float | None = None,
    ) -> None:
        size = checked_count("size", size, 2, LARGEST_DIM)
        super().__init__(objective, np.tile([0, size - 1], (size, 1)), name=name, maximize=maximize, optimum=optimum)

    def evaluate(self, x: ArrayLike) -> Evaluation:
        """Evaluate permutations, and refuse anything else.

        Args:
            x: A permutation, or a row for each of many.

        Returns:
            A record with the objective `f`, the inequalities `g` and the equalities `h`.

        Example:
            >>> problem = PermutationProblem(lambda order: order[0], 3)
            >>> float(problem.evaluate([1, 2, 0]).f)
            1.0
        """
        orders = np.asarray(x)
        if orders.shape[-1:] == (self.dim,) and not (np.sort(orders) == np.arange(self.dim)).all():
            raise InputError(
                f"{self.name} takes each of 0, 1, ..., {self.dim - 1} once, but got {orders.tolist()!r:.80}"
            )
        return super().evaluate(orders)

    def _as_reported(self, x: Vector) -> Any:
        return np.nan_to_num(x).astype(np.int64)

    @cached_property
    def _formula(self) -> Formula:
        function: Any = self._function
        if isinstance(function, Formula):
            return function

        def call(x: Vector, objective: Objective) -> float:
            return float(function(x.astype(np.int64)))

        def on_integers(x: Vector) -> Any:
            return function(x.astype(np.int64))

        if is_jitted(function):
            return compiled_in(call, f"objective {whereabouts(function)}", "one number for an array of integers")
        on_integers.__wrapped__ = function  # type: ignore[attr-defined]
        return formula_of(on_integers, vectorized=False)


class Permutation(Single):
    def equip(self, task: Task) -> None:
        task.is_tour = self.problem.is_tour
        task.evaluate_with(_evaluate_order)

    def metrics(self, x: Vector, best: float) -> dict[str, float]:
        """Return the gap, in percent of the best known value."""
        optimum, sign = self.problem.optimum, -1 if self.problem.maximize else 1
        return {"gap": 100 * sign * (best - optimum) / abs(optimum)} if optimum else {}


KIND = Permutation


@kernel
def _evaluate_order(x: Vector, task: Task) -> float:
    """Evaluate a permutation. The objective indexes with what it gets, so it must get nothing but a permutation."""
    seen, valid = task.objective.work, len(x) == task.dim
    for d in blocks(task.dim):
        seen[d] = 0.0
    for item in x:
        valid = valid and 0.0 <= item < task.dim and int(item) == item and not seen[int(item)]
        if not valid:
            raise ValueError("on this problem task.evaluate takes a permutation: each of 0, 1, ..., task.dim - 1 once")
        seen[int(item)] = 1.0
    return count_evaluation(task, x, task.objective.value(x))
