"""How functions are compiled, and where the machine code is kept."""

import os
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import llvmlite.binding as llvm
import numba
from numba.extending import overload_method, register_jitable

from psobench.core.sources import digest_text, module_digest
from psobench.files import cache_root

Function = TypeVar("Function", bound=Callable[..., Any])

# No fast-math flag anywhere: NaN keeps its meaning, and sums keep their order on every processor.
_OPTIONS = {"error_model": "numpy"}
# Without Numba's runtime a function counts no references, so it may neither allocate nor return an array.
_HOT = {**_OPTIONS, "_nrt": False}
_SETTING_THE_FOLDER = threading.Lock()


@cache
def cache_folder(module: str) -> Path | None:
    """A folder for each state of a module's sources, since Numba misses a change in a function of another file.

    Processors and Numba versions get folders of their own too, so machines that share a home never race for one.
    """
    if not module.startswith("psobench."):
        return None
    processor = (numba.config.CPU_NAME or llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten())
    name = digest_text(module_digest(module), numba.__version__, *processor)
    folder = cache_root() / name
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return None
    return folder if os.access(folder, os.W_OK) else None


def _entry_point(function: Callable[..., Any], **options: Any) -> Any:
    folder = cache_folder(function.__module__)
    with _SETTING_THE_FOLDER:
        users_folder, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder or "")
        try:
            return numba.njit(cache=folder is not None, no_cfunc_wrapper=True, **options)(function)
        finally:
            numba.config.CACHE_DIR = users_folder


def compiled(function: Function) -> Function:
    """An entry point, such as an algorithm: called from Python, compiled on first use, kept on disk."""
    return _entry_point(function, nogil=True, **_OPTIONS)


def kernel(function: Function) -> Function:
    """An objective's arithmetic: an entry point that allocates nothing."""
    return _entry_point(function, **_HOT)


def inlined(function: Function) -> Function:
    """A hot step of compiled code. It allocates nothing and returns no array."""
    return register_jitable(forceinline=True, **_HOT)(function)


def helper(function: Function) -> Function:
    """A step of compiled code that runs seldom enough to be a real call. It may allocate."""
    return register_jitable(_nrt=True, **_OPTIONS)(function)


def method(owner: type, name: str, *, allocates: bool = False) -> Callable[[Function], Function]:
    """Register a function that picks, by argument types, what `instance.name(...)` does in compiled code."""
    options = {**_OPTIONS, "_nrt": True} if allocates else {**_HOT, "forceinline": True}
    return overload_method(owner, name, jit_options=options, strict=False)
