"""The version of a function or a problem that was handed over in Python, and so has no file to read."""

import functools
import hashlib
import importlib.util
import sys
import types
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from psobench.digests import digest_text
from psobench.usercode.bytecode import arguments_of, operations
from psobench.usercode.installed import is_installed, is_installed_file
from psobench.versions.syntax import syntax_digest

PLAIN = str | bytes | int | float | complex | np.generic | None | np.ufunc | range


class Fingerprint:
    """A fingerprint of an object.

    Its `digest` changes when the object's behaviour does, and is the same in the next Python process.
    """

    def __init__(self, thing: Any) -> None:
        self.modules: set[str] = set()  # the installed ones that it uses
        self._seen: dict[int, tuple[int, Any]] = {}
        self._attributes: set[str] = set()
        self._own_modules: list[types.ModuleType] = []
        self._described: set[tuple[str, str]] = set()
        self.digest = digest_text(*self._traits(thing), *self._traits_of_own_modules())

    def _traits(self, thing: Any) -> Iterator[str]:
        if isinstance(thing, PLAIN):
            yield repr(thing)
        elif isinstance(thing, tuple):  # equal ones are shared or not, as the compiler likes
            yield f"tuple of {len(thing)}"
            for item in thing:
                yield from self._traits(item)
        elif isinstance(thing, set | frozenset):
            yield from sorted(Fingerprint(item).digest for item in thing)
        elif isinstance(thing, np.ndarray) and thing.dtype != object:
            yield array_digest(thing)
        elif is_installed(thing):
            yield self._installed_name(thing)
        elif id(thing) in self._seen:
            yield f"again {self._seen[id(thing)][0]}"
        else:
            self._seen[id(thing)] = len(self._seen), thing  # kept alive, so that its id is not used again
            yield type(thing).__name__
            yield from self._traits(tuple(self._parts(thing)))

    def _installed_name(self, thing: Any) -> str:
        """Return the name of something installed.

        Libraries move their functions between modules, so only the library is named.
        """
        if isinstance(thing, types.ModuleType):
            self.modules.add(thing.__name__)
            return thing.__name__
        module = thing.__module__ or "builtins"
        self.modules.add(module)
        library = module if module.startswith(("psobench.problems", "psobench.algorithms")) else module.split(".")[0]
        return f"{library} {thing.__qualname__}"

    def _parts(self, thing: Any) -> list[Any]:
        if isinstance(thing, types.ModuleType):
            self._own_modules.append(thing)
            return [thing.__name__]
        if isinstance(thing, types.CodeType):
            self._attributes.update(thing.co_names)
            self.modules.update(imports := arguments_of(thing, "IMPORT_NAME"))
            return [thing.co_argcount, thing.co_kwonlyargcount, *operations(thing), *map(_own_file_digest, imports)]
        if isinstance(thing, types.FunctionType):
            # Only what it reads as a global: `task.dim` has nothing to do with a notebook's variable `dim`.
            return function_parts(thing, arguments_of(thing.__code__, "LOAD_GLOBAL", "LOAD_NAME"))
        if isinstance(thing, type):
            members = {name: member for name, member in vars(thing).items() if _shapes_behaviour(name, member)}
            return [thing.__bases__, members]
        if isinstance(thing, staticmethod | classmethod):
            return [thing.__func__]
        if isinstance(thing, property):
            return [thing.fget, thing.fset]
        if isinstance(thing, functools.cached_property):
            return [thing.func]
        if hasattr(thing, "py_func"):
            return [thing.py_func, getattr(thing, "targetoptions", None)]
        if "__wrapped__" in getattr(thing, "__dict__", ()):
            return [thing.__wrapped__]  # as under functools.cache
        return common_parts(thing)

    def _traits_of_own_modules(self) -> Iterator[str]:
        """Yield the traits of those members of the user's modules that any of the code names."""
        described = self._described
        while True:
            members = [(module, name) for module in self._own_modules for name in sorted(self._attributes)]
            fresh = [(m, name) for m, name in members if name in vars(m) and (m.__name__, name) not in described]
            if not fresh:
                return
            for module, name in fresh:
                described.add((module.__name__, name))
                yield from self._traits((name, vars(module)[name]))


def _own_file_digest(module: str) -> str | None:
    """Return the digest of a module that a function imports, since that import may not have run yet."""
    package = module.partition(".")[0]
    if not package or package in ("psobench", "__main__") or package in sys.stdlib_module_names:
        return None
    try:
        spec = importlib.util.find_spec(package)
    except (ImportError, ValueError):
        return None
    if not (spec and spec.origin and spec.origin.endswith(".py")) or is_installed_file(spec.origin):
        return None
    origin = Path(spec.origin)
    files = sorted(origin.parent.rglob("[!.]*.py")) if spec.submodule_search_locations else [origin]
    return digest_text(*(syntax_digest(importlib.util.decode_source(file.read_bytes())) for file in files))


def _shapes_behaviour(name: str, member: Any) -> bool:
    is_special = name.startswith("__") and name.endswith("__")
    return isinstance(member, types.FunctionType) or not (is_special or name == "_abc_impl")


def array_digest(array: Any) -> str:
    return f"{array.shape}{array.dtype}{hashlib.sha256(array.tobytes()).hexdigest()}"


# Format 1's digests rest on the next two functions as well, so what they return must not change.


def function_parts(function: types.FunctionType, names: list[str]) -> list[Any]:
    used = {name: function.__globals__[name] for name in names if name in function.__globals__}
    cells = [cell.cell_contents for cell in function.__closure__ or ()]
    return [function.__code__, function.__defaults__, function.__kwdefaults__, used, cells]


def common_parts(thing: Any) -> list[Any]:
    if isinstance(thing, functools.partial):
        return [thing.func, thing.args, thing.keywords]
    if isinstance(thing, types.MethodType):
        return [thing.__func__, thing.__self__]
    if isinstance(thing, Mapping):
        return [part for item in thing.items() for part in item]
    if isinstance(thing, list | tuple | np.ndarray):
        return list(thing)
    try:
        state = thing.__reduce_ex__(2)[1:]
    except TypeError:  # what cannot be pickled is refused when it is sent to a worker
        return []
    return [type(thing), [list(part) if isinstance(part, Iterator) else part for part in state]]
