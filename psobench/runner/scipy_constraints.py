"""SciPy's three ways of writing constraints, as the two functions that a problem takes."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint

from psobench.core.in_workers import with_arguments
from psobench.core.python_function import PythonFunction
from psobench.errors import InputError
from psobench.native.structs import Vector

# Stands for an objective that was not called. It is finite, so that such points still compare by their violations.
NOT_CALLED = 1e99


class _Range(NamedTuple):
    function: PythonFunction
    lower: Vector
    upper: Vector
    keep_feasible: Any  # one truth value, or one for each of its values


class _Values(NamedTuple):
    g: Vector
    h: Vector
    allows_objective: bool


class Constraints:
    """SciPy's constraints as inequalities and equalities. Each of the user's functions is called once for a point."""

    def __init__(self, constraints: Any) -> None:
        items = (
            constraints if isinstance(constraints, list | tuple | set) else [] if constraints is None else [constraints]
        )
        self._ranges = [_as_range(item) for item in items]
        self._last: tuple[bytes, _Values] | None = None

    @property
    def functions(self) -> dict[str, Any]:
        """The functions `inequalities` and `equalities`, where there are any."""
        limits = [np.broadcast_arrays(each.lower, each.upper) for each in self._ranges]
        has_g = any(((np.isfinite(lower) | np.isfinite(upper)) & (lower != upper)).any() for lower, upper in limits)
        has_h = any((lower == upper).any() for lower, upper in limits)
        return {f.__name__: f for f, has in ((self.inequalities, has_g), (self.equalities, has_h)) if has}

    @property
    def keeps_feasible(self) -> bool:
        return any(np.any(each.keep_feasible) for each in self._ranges)

    def inequalities(self, x: Vector) -> Vector:
        return self._at(x).g

    def equalities(self, x: Vector) -> Vector:
        return self._at(x).h

    def allows_objective(self, x: Vector) -> bool:
        """Return whether the objective may be called at x.

        As in SciPy, `keep_feasible` has no effect on an equality.
        """
        return not self.keeps_feasible or self._at(x).allows_objective

    def _at(self, x: Vector) -> _Values:
        last, point = self._last, x.tobytes()  # read once, since workers may be threads
        if last is None or last[0] != point:
            self._last = last = point, self._computed(x)
        return last[1]

    def _computed(self, x: Vector) -> _Values:
        g, h, allows = [], [], True
        for function, *limits in self._ranges:
            values = function.all_at(x.copy())
            try:
                lower, upper, kept = (np.broadcast_to(limit, values.shape) for limit in limits)
            except ValueError:
                raise InputError(f"a constraint has {len(values)} values, but limits of another length") from None
            equal = lower == upper
            below, above = np.isfinite(lower) & ~equal, np.isfinite(upper) & ~equal
            g += [lower[below] - values[below], values[above] - upper[above]]
            h.append(values[equal] - lower[equal])
            allows &= bool(((lower <= values) & (values <= upper))[kept & ~equal].all())
        return _Values(np.concatenate(g), np.concatenate(h), allows)


class KeptFeasible:
    """The objective, called only where the constraints with `keep_feasible` hold."""

    def __init__(self, function: Callable[[Vector], Any], constraints: Constraints, objectives: int) -> None:
        self.__wrapped__, self._constraints, self._objectives = function, constraints, objectives
        self.__name__ = getattr(function, "__name__", "objective")

    def __call__(self, x: Vector) -> Any:
        return self.__wrapped__(x) if self._constraints.allows_objective(x) else [NOT_CALLED] * self._objectives


def _as_range(item: Any) -> _Range:
    function: Any
    if isinstance(item, Mapping) and callable(item.get("fun")) and str(item.get("type")).lower() in ("eq", "ineq"):
        function = with_arguments(item["fun"], tuple(item.get("args") or ()))
        lower, upper = 0.0, 0.0 if item["type"].lower() == "eq" else np.inf
    elif isinstance(item, NonlinearConstraint):
        function, lower, upper = item.fun, item.lb, item.ub
    elif isinstance(item, LinearConstraint | Bounds):
        function, lower, upper = item.A.dot if isinstance(item, LinearConstraint) else np.asarray, item.lb, item.ub
    else:
        raise InputError(
            "a constraint is a NonlinearConstraint, a LinearConstraint, or a dict with `fun` and "
            f"`type` ('ineq' or 'eq'), not {item!r:.60}"
        )
    limits = np.asarray(lower, float), np.asarray(upper, float)
    if not (limits[0] <= limits[1]).all():
        raise InputError("a constraint's lower limit lies above its upper one, or is NaN")
    kept = np.asarray(getattr(item, "keep_feasible", False), bool)
    allows_false, allows_true = ((limits[0] <= truth) & (truth <= limits[1]) for truth in (0, 1))
    takes_truths = not isinstance(item, Mapping) and bool((allows_false != allows_true).all())
    return _Range(PythonFunction(function, False, "constraint", None, takes_truths), *limits, kept)
