"""The function that a problem is given, as a formula: plain Python is called back, and Numba's is compiled in."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numba
import numpy as np
from numba.core.errors import NumbaError
from numba.extending import is_jitted

from psobench.core.objective import Formula, Objective
from psobench.core.python_function import PythonFunction, whereabouts
from psobench.core.values_ahead import ValuesAhead
from psobench.errors import InputError
from psobench.native.calls import call_python
from psobench.native.jit import kernel
from psobench.native.stream import Stream
from psobench.native.structs import VECTOR, Vector
from psobench.native.vector import blocks


@dataclass(frozen=True, eq=False)
class CalledBack(Formula):
    function: Any = None
    start: int | None = None  # where in `out` its values go

    def bind(self, dim: int, noise: Stream, out: Vector) -> Objective:
        objective = super().bind(dim, noise, out)
        source, x, start = self.function, objective.work[:dim], self.start or 0
        point: Callable[[], Vector] = x.copy  # the function may keep or change its argument
        if source.vectorized or source.has_workers:
            source, point = ValuesAhead(source), lambda: x
            objective.ahead.append(source)
        at = source.at

        def one_value() -> float:
            return at(point())

        def all_values() -> float:
            values = source.all_at(point())
            out[start : start + len(values)] = values
            return float(values[0])

        callback = one_value if self.start is None else all_values
        objective.callback = id(callback)
        objective.keep_alive(callback)
        return objective


@kernel
def call_back(x: Vector, objective: Objective) -> float:
    for d in blocks(len(x)):
        objective.work[d] = x[d]
    return call_python(objective.callback)


def formula_of(function: Callable[..., Any], vectorized: bool) -> Formula:
    if not is_jitted(function):
        return CalledBack(call_back, function=PythonFunction(function, vectorized))

    def call_on_point(x: Vector, objective: Objective) -> float:
        for d in range(len(x)):
            objective.work[d] = x[d]
        return float(function(objective.work[: len(x)]))

    def call_on_row(x: Vector, objective: Objective) -> float:
        return float(function(x.copy().reshape(1, len(x)))[0])

    wanted = "a vector for a matrix of rows" if vectorized else "one number for a vector"
    return compiled_in(call_on_row if vectorized else call_on_point, f"objective {whereabouts(function)}", wanted)


def formula_of_outputs(functions: Sequence[PythonFunction]) -> Formula:
    """Return a formula that writes the values of these functions to `out`, one after another."""
    starts = np.cumsum([0, *(function.count or 0 for function in functions)]).tolist()
    return Formula(_in_turn, parts=tuple(map(_writing_from, functions, starts)))


def _writing_from(source: PythonFunction, start: int) -> Formula:
    function, count = source.function, source.count or 0
    if source.vectorized or not is_jitted(function):
        return CalledBack(call_back, function=source, start=start)
    name = f"{source.role} {whereabouts(function)}"
    complaint = f"the {name} must return {count} numbers for a point"

    def call(x: Vector, objective: Objective) -> float:
        values = np.atleast_1d(np.asarray(function(x.copy())))
        if values.size != count:
            raise ValueError(complaint)
        for k in range(count):
            objective.out[start + k] = values[k]
        return objective.out[start]

    return compiled_in(call, name, "numbers of one type for a vector")


def compiled_in(function: Callable[[Vector, Objective], float], name: str, wanted: str) -> Formula:
    call = numba.njit(function)
    try:
        call.compile((VECTOR, Objective._numba_type_))
    except NumbaError as error:
        raise InputError(f"the {name} must compile and return {wanted}: {error}") from None
    return Formula(call)


@kernel
def _in_turn(x: Vector, objective: Objective) -> float:
    for k in range(len(objective.part_addresses)):
        objective.part(k).value(x)
    return objective.out[0]


def rounded(inner: Formula, integers: Any, lower: Vector, upper: Vector) -> Formula:
    """Return a formula that first rounds the marked coordinates to whole numbers from `lower` to `upper`."""
    return Formula(_round, np.stack([integers, lower, upper]), (inner,))


@kernel
def _round(x: Vector, objective: Objective) -> float:
    z, data = objective.work[: len(x)], objective.data
    for d in range(len(x)):
        z[d] = min(max(np.floor(x[d] + 0.5), data[1, d]), data[2, d]) if data[0, d] else x[d]
    return objective.part(0).value(z)
