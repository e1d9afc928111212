"""The user's objective, as it goes to workers. Each of them imports this module, so it imports nothing heavy."""

import inspect
import warnings
from collections.abc import Callable, Iterable, Sequence
from functools import partial, update_wrapper
from typing import Any, TypeAlias

from psobench.errors import InputError

Mapper: TypeAlias = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]


def with_arguments(function: Any, args: Any) -> Any:
    """Return `function(x, *args)` as a function of x that can be pickled."""
    args = tuple(args) if isinstance(args, tuple) or _is_unpacked(function, args) else (args,)
    if not (args and callable(function)):
        return function
    return update_wrapper(partial(_call_with, function, args), function, updated=())


def _is_unpacked(function: Any, args: Any) -> bool:
    """Return whether a list holds the arguments, as in SciPy's `differential_evolution`, and is not itself one."""

    def takes(count: int) -> bool:
        try:
            inspect.signature(function).bind(*range(1 + count))
        except (TypeError, ValueError):
            return False
        return True

    if not (isinstance(args, list) or getattr(args, "shape", None)):
        return False
    if isinstance(args, list) and takes(len(args)) and takes(1):
        warnings.warn("args is a list that fits either way, so it is one argument. A tuple is unpacked", stacklevel=5)
    return takes(len(args)) and not takes(1)


def _call_with(function: Callable[..., Any], args: tuple[Any, ...], x: Any) -> Any:
    return function(x, *args)


class InWorkers:
    """The user's function, with a way to call it on many points."""

    def __init__(self, function: Callable[[Any], Any], mapper: Mapper) -> None:
        self.__wrapped__, self._mapper = function, mapper
        self.__name__ = getattr(function, "__name__", "objective")

    def __call__(self, x: Any) -> Any:
        return self.__wrapped__(x)

    def at_each(self, points: Sequence[Any], deliver: Callable[[Any], bool]) -> None:
        """Deliver each value as it comes, in order, until `deliver` returns False."""
        delivered = 0
        for value in self._mapper(partial(_value_or_stop, self.__wrapped__), points):
            if isinstance(value, StopIteration):
                raise value
            delivered += 1
            if delivered > len(points):
                break
            if not deliver(value):
                return
        if delivered != len(points):
            raise InputError(f"workers must return a value for each of the {len(points)} points, in their order")


def _value_or_stop(function: Callable[[Any], Any], x: Any) -> Any:
    """Return a point's value, or the StopIteration that it raised, which a map would take for its own end."""
    try:
        return function(x)
    except StopIteration as stop:
        return stop
