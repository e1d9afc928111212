"""The forms of a callback that SciPy knows."""

import inspect
from collections.abc import Callable
from typing import Any

from scipy.optimize import OptimizeResult

from psobench.errors import InputError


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
