"""The ways in which a function is compiled."""

from collections.abc import Callable
from typing import Any, TypeVar

import numba
from numba.extending import overload_method, register_jitable

from psobench.errors import InputError
from psobench.native.cache import MachineCodeCache

if numba.config.DISABLE_JIT:
    raise InputError(
        "psobench's algorithms and problems exist only as compiled code, so unset NUMBA_DISABLE_JIT. "
        "To debug a function of your own, take its @numba.njit off and use launcher=serial"
    )

Function = TypeVar("Function", bound=Callable[..., Any])

# No fast-math flag anywhere: NaN keeps its meaning, and sums keep their order on every processor.
_OPTIONS = {"error_model": "numpy"}
# Without Numba's runtime a function counts no references, so it may neither allocate nor return an array.
_HOT = {**_OPTIONS, "_nrt": False}


def _entry_point(function: Callable[..., Any], **options: Any) -> Any:
    dispatcher = numba.njit(no_cfunc_wrapper=True, **options)(function)
    if function.__module__.startswith("psobench."):
        dispatcher._cache = MachineCodeCache(function)
    return dispatcher


def compiled(function: Function) -> Function:
    """Mark an entry point, such as an algorithm: called from Python, compiled on first use, kept on disk."""
    return _entry_point(function, nogil=True, **_OPTIONS)


def kernel(function: Function) -> Function:
    """Mark an objective's arithmetic: an entry point that allocates nothing."""
    return _entry_point(function, **_HOT)


def inlined(function: Function) -> Function:
    """Mark a hot step of compiled code. It allocates nothing and returns no array."""
    return register_jitable(forceinline=True, **_HOT)(function)


def helper(function: Function) -> Function:
    """Mark a step of compiled code that runs seldom enough to be a real call. It may allocate."""
    return register_jitable(_nrt=True, **_OPTIONS)(function)


def method(owner: type, name: str, *, allocates: bool = False) -> Callable[[Function], Function]:
    """Register a function that picks, by argument types, what `instance.name(...)` does in compiled code."""
    options = {**_OPTIONS, "_nrt": True} if allocates else {**_HOT, "forceinline": True}
    return overload_method(owner, name, jit_options=options, strict=False)
