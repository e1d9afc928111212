"""The digests under which format 1 stored objects from Python, so that such trials are found again."""

import types
from collections.abc import Iterator
from typing import Any

import numpy as np

from psobench.digests import digest_text
from psobench.usercode.fingerprint import PLAIN, array_digest, common_parts, function_parts
from psobench.usercode.installed import is_installed

_FORMER_HOMES = {
    "psobench.core.kinds.dynamic": "psobench.core.dynamic",
    "psobench.core.kinds.permutation": "psobench.core.permutation",
}
_FORMER_ATTRIBUTES = {"start_group": "_start_group", "step_costs": "_step_costs"}


def format1_digests(thing: Any) -> tuple[str, ...]:
    """Return the digests that format 1 gave an object. There a problem had another digest once it had been used."""
    return tuple(dict.fromkeys(digest_text(*_traits(thing, {}, used)) for used in (False, True)))


def _traits(thing: Any, seen: dict[int, Any], used: bool) -> Iterator[str]:
    if isinstance(thing, PLAIN):
        yield repr(thing)
        return
    if id(thing) in seen:
        return
    seen[id(thing)] = thing
    yield type(thing).__name__
    if isinstance(thing, np.ndarray) and thing.dtype != object:
        yield array_digest(thing)
    elif isinstance(thing, types.ModuleType) or is_installed(thing):
        module = getattr(thing, "__module__", "")
        yield f"{_FORMER_HOMES.get(module, module)}.{getattr(thing, '__name__', '')}"
    elif isinstance(thing, set | frozenset):
        yield from sorted(digest_text(*_traits(item, {}, used)) for item in thing)
    else:
        for part in _parts(thing, used):
            yield from _traits(part, seen, used)


def _parts(thing: Any, used: bool) -> list[Any]:
    from psobench.core.kinds import kind_of
    from psobench.core.problem import Problem

    if hasattr(thing, "py_func"):
        return [thing.py_func]
    if isinstance(thing, types.FunctionType):
        return function_parts(thing, _names(thing.__code__))
    if isinstance(thing, types.CodeType):
        return [thing.co_code, thing.co_names, thing.co_consts]
    if isinstance(thing, type):
        return [thing.__bases__, [member for member in vars(thing).values() if isinstance(member, types.FunctionType)]]
    parts = common_parts(thing)
    if isinstance(thing, Problem):
        state = {_FORMER_ATTRIBUTES.get(name, name): value for name, value in parts[1][1].items()}
        parts[1][1] = state | ({"_counts": tuple(kind_of(thing).counts)} if used else {})
    return parts


def _names(code: types.CodeType) -> list[str]:
    inner = [name for constant in code.co_consts if isinstance(constant, types.CodeType) for name in _names(constant)]
    return [*code.co_names, *inner]
