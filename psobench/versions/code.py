"""Where an algorithm or a suite is found, and what names its version."""

from dataclasses import dataclass
from importlib import import_module
from typing import Any, Protocol

from psobench.versions.format1 import format1_digest


class Code(Protocol):
    """Where a Python object is found."""

    @property
    def built_in(self) -> bool: ...

    @property
    def digest(self) -> str:
        """The digest that stands for the code in a trial's key."""

    @property
    def format1_digests(self) -> tuple[str, ...]:
        """The digests under which a study of format 1 may have the same code."""

    @property
    def modules(self) -> frozenset[str]:
        """The modules that it is in or imports."""

    @property
    def origin(self) -> str | None:
        """How a command names the user's code from any folder, if it can."""

    def load(self) -> Any: ...

    def __hash__(self) -> int: ...


@dataclass(frozen=True)
class BuiltIn:
    module: str
    attribute: str = ""
    built_in = True
    origin = None

    @property
    def digest(self) -> str:
        """A digest that never changes. Corrections and edits enter a trial's key on their own."""
        return format1_digest(self.module) or self.module

    @property
    def format1_digests(self) -> tuple[str, ...]:
        return (self.digest,)

    @property
    def modules(self) -> frozenset[str]:
        return frozenset([self.module])

    def load(self) -> Any:
        module = import_module(self.module)
        return getattr(module, self.attribute) if self.attribute else module


@dataclass(frozen=True)
class Renamed:
    """The user's code under another digest than its text gives it, since what it reads is part of its version."""

    modules: frozenset[str]
    digest: str
    built_in = False
    format1_digests = ()


@dataclass(frozen=True)
class AnyOwnProblems:
    """Problems of the user's that are out of reach. An algorithm has the same name on all of them."""

    built_in = False
    digest = ""
    format1_digests = ()
