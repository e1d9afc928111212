"""An algorithm or a suite with its parameters fixed: small enough to send to a worker, which loads the code."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from importlib import import_module
from typing import TYPE_CHECKING, Any, Protocol

from psobench.config.values import stored_form
from psobench.core.sources import module_digest

if TYPE_CHECKING:
    from psobench.core.problem import Problem


class Code(Protocol):
    """Where a Python object is found."""

    @property
    def built_in(self) -> bool: ...

    @property
    def digest(self) -> str: ...

    def load(self) -> Any: ...

    def __hash__(self) -> int: ...


@dataclass(frozen=True)
class BuiltIn:
    module: str
    attribute: str = ""
    built_in = True

    @property
    def digest(self) -> str:
        return module_digest(self.module)

    def load(self) -> Any:
        module = import_module(self.module)
        return getattr(module, self.attribute) if self.attribute else module


def canonical_json(values: dict[str, Any]) -> str:
    plain = {name: stored_form(value) for name, value in values.items()}
    return json.dumps(plain, sort_keys=True, ensure_ascii=False, default=_plain_or_named)


def _plain_or_named(value: Any) -> Any:
    """For a default such as an array or a function. The code's digest covers what the name leaves out."""
    return value.tolist() if hasattr(value, "tolist") else getattr(value, "__name__", type(value).__name__)


@dataclass(frozen=True, eq=False)
class Algorithm:
    name: str
    code: Code
    arguments: dict[str, Any]
    params: dict[str, Any]  # the arguments that have an effect
    about: dict[str, Any]

    @property
    def quick(self) -> bool:
        """Whether its speed is known to be that of compiled code."""
        return self.code.built_in and self.about.get("compiled", True)

    @property
    def penalty(self) -> float:
        """0 under the feasibility order."""
        return self.params.get("constraint_penalty", 0.0)

    @cached_property
    def params_json(self) -> str:
        return canonical_json(self.params)


@dataclass(frozen=True)
class Suite:
    """Its code has `check(name, dim)`, which is quick, and `build(name, dim, **params)`.

    It may have `fixed_dim(name, params)`, for problems that exist in one dimension only, or `usual_dim` for those that
    each have a size of their own unless one is asked for. If problems come from the user's files, it has
    `identity(name, params)`: the parameters to store, with a `version` that changes with the files. If those decide
    which problems there are, it has `names(dim, params)`, or `further_names()` for some beyond those that it lists.
    """

    name: str
    code: Code
    params_json: str
    checkpoints: tuple[int, ...]
    quick: bool

    def stored_params(self, name: str) -> str:
        return self._stored.get(name) or self._stored.setdefault(name, self._identity(name))

    @cached_property
    def _stored(self) -> dict[str, str]:
        return {}

    def _identity(self, name: str) -> str:
        identity = getattr(self.code.load(), "identity", None)
        return canonical_json(identity(name, json.loads(self.params_json))) if identity else self.params_json

    def names(self, dim: int) -> list[str] | None:
        names = getattr(self.code.load(), "names", None)
        return names and names(dim, json.loads(self.params_json))

    def known_names(self, dim: int, listed: list[str]) -> list[str]:
        return self.names(dim) or list(dict.fromkeys([*listed, *getattr(self.code.load(), "further_names", list)()]))

    def fixed_dim(self, name: str) -> int | None:
        fixed_dim = getattr(self.code.load(), "fixed_dim", None)
        return fixed_dim and fixed_dim(name, json.loads(self.params_json))

    def usual_dim(self, name: str) -> int | None:
        usual_dim = getattr(self.code.load(), "usual_dim", None)
        return usual_dim and usual_dim(name, json.loads(self.params_json))

    def problem(self, name: str, dim: int) -> "Problem":
        return _cached_problem(self, name, dim, self.stored_params(name))

    def build(self, name: str, dim: int) -> "Problem":
        build: Callable[..., Problem] = self.code.load().build
        return build(name, dim, **json.loads(self.params_json))


@lru_cache(maxsize=256)
def _cached_problem(suite: Suite, name: str, dim: int, version: str) -> "Problem":
    return suite.build(name, dim)
