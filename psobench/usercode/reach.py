"""All that an object from Python can reach, which is more than the names in its code say."""

import inspect
import random
import sys
import types
from collections.abc import Iterator
from typing import Any

from psobench.usercode.bytecode import arguments_of
from psobench.usercode.fingerprint import Fingerprint
from psobench.usercode.installed import is_own_module

_FINDS_BY_NAME = {"getattr", "globals", "vars", "eval", "exec", "__dict__", "attrgetter", "import_module", "__import__"}


class Reach(Fingerprint):
    """A fingerprint that also covers attributes of functions, late imports, and what is looked up by a computed name.

    It equals the plain fingerprint where there is nothing of that kind. It also lists what it has come across.
    """

    def __init__(self, thing: Any) -> None:
        self.definitions: list[Any] = []  # the user's functions and classes
        self.own_modules: dict[str, types.ModuleType] = {}  # those in which the definitions lie, or that they use
        self.members: dict[str, dict[str, Any]] = {}  # by module, those that are used through the module
        self.caches: list[Any] = []  # what keeps results or machine code from earlier calls
        self._texts: set[str] = set()
        self._finds_by_name = False
        super().__init__(thing)

    @property
    def objects(self) -> list[Any]:
        """The objects that it has looked into, in the order in which it met them."""
        return [thing for _, thing in self._seen.values()]

    def _traits(self, thing: Any) -> Iterator[str]:
        if isinstance(thing, str) and len(thing) < 200:
            self._texts.add(thing)
        return super()._traits(thing)

    def _parts(self, thing: Any) -> list[Any]:
        if isinstance(thing, random.SystemRandom):  # it has no state to ask for
            return []
        parts = super()._parts(thing)
        if isinstance(thing, types.FunctionType | type):
            self.definitions.append(thing)
            self._add_module(thing.__globals__.get("__name__", "") if inspect.isfunction(thing) else thing.__module__)
        if isinstance(thing, types.FunctionType):
            attributes = {name: value for name, value in vars(thing).items() if not name.startswith("__")}
            parts += [attributes] if attributes else []
        elif isinstance(thing, types.CodeType):
            self._finds_by_name |= bool(_FINDS_BY_NAME.intersection(thing.co_names))
            parts += self._imported_by(thing)
        elif hasattr(type(thing), "cache_clear") or hasattr(type(thing), "recompile"):
            self.caches.append(thing)
        return parts

    def _add_module(self, name: str) -> None:
        if is_own_module(name, sys.modules.get(name)):
            self.own_modules[name] = sys.modules[name]

    def _imported_by(self, code: types.CodeType) -> list[types.ModuleType]:
        """Return the user's modules that the code would import, where this program has them in memory already."""
        packages, inner = arguments_of(code, "IMPORT_NAME"), arguments_of(code, "IMPORT_FROM")
        names = [*packages, *(f"{package}.{name}" for package in packages for name in inner)]
        names += [name.partition(".")[0] for name in packages]
        return [sys.modules[name] for name in dict.fromkeys(names) if is_own_module(name, sys.modules.get(name))]

    def _traits_of_own_modules(self) -> Iterator[str]:
        yield from super()._traits_of_own_modules()
        described = 0
        while self._finds_by_name and described < len(self._seen):
            described = len(self._seen)
            yield from self._traits_found_by_name()
            yield from super()._traits_of_own_modules()
        for module in self._own_modules:
            self._add_module(module.__name__)
            named = {name: value for name, value in vars(module).items() if name in self._attributes}
            self.members.setdefault(module.__name__, {}).update(named)

    def _traits_found_by_name(self) -> Iterator[str]:
        """Yield the traits of what the code may look up by name.

        A name may be computed, so all of a module counts. Of a script or a notebook, only names in texts do.
        """
        texts = sorted(self._texts)
        modules = [sys.modules[name] for name in texts if is_own_module(name, sys.modules.get(name))]
        looking = [
            each for each in self.definitions if inspect.isfunction(each) and "globals" in each.__code__.co_names
        ]
        namespaces = [vars(module) for module in self._own_modules] + [each.__globals__ for each in looking]
        for module in (module for module in modules if id(module) not in self._seen):
            yield from self._traits(module)
        for namespace in namespaces:
            owner = namespace.get("__name__", "")
            is_whole = is_own_module(owner, sys.modules.get(owner))
            members = self.members.setdefault(owner, {})
            for name in sorted(namespace if is_whole else namespace.keys() & texts):
                if not name.startswith("__") and name not in members:
                    members[name] = namespace[name]
                    yield from self._traits((name, namespace[name]))
