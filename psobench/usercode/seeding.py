"""Giving code that makes or seeds its own generators the random numbers of its trial.

Published code often starts with `np.random.seed(42)`, or seeds from the clock. Left alone, all its runs would be the
same, or none could be repeated. While such code runs, the ways to set a seed are replaced by ones that take the seed
from the trial. An objective that the code calls is not affected, since it may need a fixed seed for its data.
"""

import random
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from types import FrameType, FunctionType, ModuleType
from typing import Any

import numpy as np

from psobench.usercode.installed import is_installed
from psobench.usercode.reach import Reach

# By module: the functions that seed a global generator, and those that make a generator.
_SEEDERS: dict[str, tuple[str, ...]] = {"random": ("seed",), "numpy.random": ("seed",), "torch": ("manual_seed",)}
_MAKERS = {
    "random": ("Random",),
    "numpy.random": ("default_rng", "RandomState", "PCG64", "PCG64DXSM", "MT19937", "Philox", "SFC64"),
}
_GENERATORS = (np.random.Generator, np.random.RandomState, np.random.BitGenerator, random.Random)


@dataclass
class Seeding:
    """The seeds of one run of an algorithm."""

    seed: int  # the one that the code may be handed, and may use as it likes
    further_seeds: np.random.Generator
    seeds_itself: bool = False

    def next_seed(self) -> int:
        return int(self.further_seeds.integers(2**32))


_under_way: list[Seeding] = []


def seed_global_generators(seed: int) -> None:
    """Seed those of Python and NumPy, and of PyTorch if it is in use."""
    for module, name in _loaded(_SEEDERS):
        getattr(module, name)(seed)


@contextmanager
def seeds_from_trial(code: Any, generators: list[Any], seed: int) -> Iterator[Seeding]:
    """Within the block, `code` draws from this seed however it seeds itself. Everything is put back afterwards."""
    seeding = Seeding(seed, np.random.default_rng([seed, 1]))
    with ExitStack() as stack:
        stack.callback(random.setstate, random.getstate())
        stack.callback(np.random.set_state, np.random.get_state())
        seed_global_generators(seed)
        stack.enter_context(generators_seeded(generators, seed))
        _replace_ways_to_seed(code, stack)
        _under_way.append(seeding)
        stack.callback(_under_way.pop)
        yield seeding


def generators_of(code: Any) -> list[Any]:
    """Return the generators that `code` keeps between its runs, such as one in a variable of its module."""
    try:
        return [thing for thing in Reach(code).objects if isinstance(thing, _GENERATORS)]
    except (RecursionError, ValueError):  # its objects cannot be followed
        return []


@contextmanager
def generators_seeded(generators: list[Any], seed: int) -> Iterator[None]:
    """Within the block, these generators start from this seed."""
    with ExitStack() as stack:
        for number, generator in enumerate(generators):
            _reseed(generator, int(np.random.default_rng([seed, 2, number]).integers(2**32)), stack)
        yield


def _reseed(generator: Any, seed: int, stack: ExitStack) -> None:
    if isinstance(generator, np.random.RandomState):
        stack.callback(generator.set_state, generator.get_state(legacy=False))
        generator.seed(seed)
    elif isinstance(generator, np.random.Generator | np.random.BitGenerator):
        bits: Any = getattr(generator, "bit_generator", generator)
        stack.callback(setattr, bits, "state", bits.state)
        bits.state = type(bits)(seed).state
    elif not isinstance(generator, random.SystemRandom):
        stack.callback(generator.setstate, generator.getstate())
        generator.seed(seed)


def _namespaces(code: Any) -> list[dict[str, Any]]:
    """Return the variables of the user's modules, classes and functions that `code` can reach."""
    found: list[dict[str, Any]] = []
    seen: dict[int, Any] = {}  # the things are kept, so that no id is used again
    pending = [code]
    while pending:
        thing = pending.pop()
        if id(thing) in seen or is_installed(thing):
            continue
        seen[id(thing)] = thing
        if isinstance(thing, FunctionType):
            values = [*_enclosed_values(thing), *(thing.__defaults__ or ()), *(thing.__kwdefaults__ or {}).values()]
            pending += [thing.__globals__, {str(place): value for place, value in enumerate(values)}]
        elif isinstance(thing, type):
            pending += [dict(vars(thing)), *thing.__bases__]
        elif isinstance(thing, dict):
            found.append(thing)
            pending += [value for value in list(thing.values()) if isinstance(value, FunctionType | type | ModuleType)]
        elif hasattr(thing, "__dict__"):
            pending += [vars(thing), type(thing)]
    return found


def _enclosed_values(function: FunctionType) -> Iterator[Any]:
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # a variable that has no value yet
            yield cell.cell_contents


def _loaded(names: dict[str, tuple[str, ...]]) -> Iterator[tuple[ModuleType, str]]:
    return ((sys.modules[module], name) for module in names if module in sys.modules for name in names[module])


def _replace_ways_to_seed(code: Any, stack: ExitStack) -> None:
    """Replace them in their own modules, and wherever the user's code has imported them by name."""
    replacements = {}
    for names, replacement in ((_SEEDERS, _ignoring_seed), (_MAKERS, _with_trials_seed)):
        for module, name in _loaded(names):
            replacements[id(getattr(module, name))] = replacement(getattr(module, name))
    homes = [vars(module) for module, _ in (*_loaded(_SEEDERS), *_loaded(_MAKERS))]
    for namespace in (*homes, *_namespaces(code)):
        for name, value in list(namespace.items()):
            if id(value) in replacements:
                stack.callback(namespace.__setitem__, name, value)
                namespace[name] = replacements[id(value)]


def _seeding_of(caller: FrameType, arguments: tuple[Any, ...]) -> Seeding | None:
    """Return the run whose seed should replace this one, or None if the call is to go through as it is."""
    frame: FrameType | None = caller
    while frame and not frame.f_globals.get("__name__", "").startswith("psobench."):
        frame = frame.f_back
    if not (_under_way and frame and frame.f_globals["__name__"].startswith("psobench.conventions.")):
        return None
    seeding, seed = _under_way[-1], arguments[0] if arguments else None
    if isinstance(seed, _GENERATORS) or (isinstance(seed, int) and seed == seeding.seed):
        return None
    is_by_library = is_installed(sys.modules.get(caller.f_globals.get("__name__", "")))
    seeding.seeds_itself |= seed is not None and not is_by_library
    return seeding


@cache
def _ignoring_seed(original: Callable[..., Any]) -> Callable[..., Any]:
    def seed(*arguments: Any, **keywords: Any) -> Any:
        if _seeding_of(sys._getframe(1), (*arguments, *keywords.values())):
            return None
        return original(*arguments, **keywords)

    if "numba" in sys.modules:  # a compiled helper may call it too
        from numba.extending import overload

        overload(seed)(lambda value: lambda value: None)
    return seed


@cache
def _with_trials_seed(original: Any) -> Any:
    def make(*arguments: Any, depth: int = 1, **keywords: Any) -> Any:
        seeding = _seeding_of(sys._getframe(depth), (*arguments, *keywords.values()))
        return original(seeding.next_seed()) if seeding else original(*arguments, **keywords)

    if not isinstance(original, type):
        return make

    class LikeOriginal(type):
        """The base of a replaced class. Libraries ask whether something is an instance of the original."""

        def __call__(cls, *arguments: Any, **keywords: Any) -> Any:
            if cls is replacement:
                return make(*arguments, depth=2, **keywords)
            return super().__call__(*arguments, **keywords)

        def __instancecheck__(cls, thing: Any) -> bool:
            return isinstance(thing, original) if cls is replacement else super().__instancecheck__(thing)

    replacement = LikeOriginal(original.__name__, (original,), {})
    return replacement
