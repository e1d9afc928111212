"""Calling a function of the user's from Python, and checking what it returns."""

import inspect
import sys
from dataclasses import dataclass
from typing import Any

import numpy as np

from psobench.core.in_workers import InWorkers
from psobench.errors import InputError
from psobench.native.structs import Matrix, Vector


def whereabouts(function: Any) -> str:
    """Return a function's name, file and line, for a message."""
    function = inspect.unwrap(function)
    function = getattr(function, "func", function)
    name = getattr(function, "__name__", type(function).__name__)
    code = getattr(function if inspect.isroutine(function) else type(function).__call__, "__code__", None)
    return f"{name} ({code.co_filename}, line {code.co_firstlineno})" if code else name


@dataclass(frozen=True)
class PythonFunction:
    function: Any
    vectorized: bool
    role: str = "objective"
    count: int | None = 1  # of its values at one point; None takes any number
    takes_truths: bool = False  # as a constraint whose limits tell 0 from 1 does

    @property
    def has_workers(self) -> bool:
        return isinstance(self.function, InWorkers)

    def at(self, x: Vector) -> float:
        if self.vectorized:
            return float(self.at_rows(x[None])[0])
        value = self.function(x)
        return value if isinstance(value, float) else float(self.checked(value, 1)[0])

    def at_rows(self, points: Matrix) -> Vector:
        return self.checked(self.function(points), len(points))

    def all_at(self, x: Vector) -> Vector:
        return self.checked(self.function(x[None] if self.vectorized else x), self.count)

    def checked(self, returned: Any, count: int | None) -> Vector:
        if self.role != "objective" and not self.takes_truths and _holds_truths(returned):
            raise InputError(
                f"the {self.role} {whereabouts(self.function)} returned True or False, which does not say how far a "
                "point is from feasible. Return the difference of the two sides in place of their comparison"
            )
        values = as_numbers(returned)
        if values is not None and values.size == (count or values.size) == max(values.shape, default=1):
            return values.reshape(-1)
        got = f"{returned!r:.60}" if values is None else f"an array of shape {values.shape}"
        wanted = f"a number for each row of its argument ({count} here)" if self.vectorized else "one number"
        wanted = wanted if self.count == 1 else f"{self.count or 'a list of'} numbers for a point"
        raise InputError(f"the {self.role} {whereabouts(self.function)} must return {wanted}, but returned {got}")


def as_numbers(returned: Any) -> Vector | None:
    """Return what a function returned as numbers. A masked value is NaN, and not the number under its mask."""
    try:
        values = np.asarray(without_gradients(returned))
        if returned is None or values.dtype.kind not in "biufO":
            return None
        values = values.astype(float)
    except (TypeError, ValueError):
        return None
    return np.where(np.ma.getmaskarray(returned), np.nan, values) if isinstance(returned, np.ma.MaskedArray) else values


def without_gradients(value: Any) -> Any:
    """Return PyTorch's tensors, alone or in a list, in a form that NumPy can read, and anything else as it is."""
    if isinstance(value, list | tuple) and "torch" in sys.modules:
        return [without_gradients(item) for item in value]
    return value.detach().cpu() if hasattr(value, "requires_grad") else value


def _holds_truths(returned: Any) -> bool:
    if isinstance(returned, list | tuple):
        return any(not isinstance(item, float) and _holds_truths(item) for item in returned)
    return isinstance(returned, bool) or getattr(getattr(returned, "dtype", None), "kind", "") == "b"
