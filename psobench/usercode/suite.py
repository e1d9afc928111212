"""The user's problems, with the functions that a built-in suite's module has."""

import copy
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from psobench.errors import InputError, describe_exception
from psobench.names import first_repeated
from psobench.usercode.snapshot import space_of
from psobench.usercode.spaces import active
from psobench.versions.code import Code

if TYPE_CHECKING:
    from psobench.core.problem import Problem


@dataclass(frozen=True)
class UsersSuite:
    """The user's suite.

    `source` is a problem, a list or dict of them, or a function of `dim` that returns one of these.
    """

    source: Code
    built_in = False

    @property
    def digest(self) -> str:
        return self.source.digest

    @property
    def format1_digests(self) -> tuple[str, ...]:
        return self.source.format1_digests

    @property
    def modules(self) -> frozenset[str]:
        return self.source.modules

    @property
    def origin(self) -> str | None:
        return self.source.origin

    def load(self) -> "UsersSuite":
        return self

    def names(self, dim: int, params: Mapping[str, Any]) -> list[str]:
        return list(self._problems(dim))

    def fixed_dim(self, name: str, params: Mapping[str, Any]) -> int | None:
        return None if self._takes_dim else self._problems(0)[name].dim

    def check(self, name: str, dim: int) -> None:
        problem = self._problems(dim).get(name)
        if problem is None or problem.dim != dim:
            raise InputError(f"for dim={dim}, the suite's function gives no problem {name} of that dimension")

    def build(self, name: str, dim: int) -> "Problem":
        return self._problems(dim)[name]

    @property
    def _takes_dim(self) -> bool:
        from psobench.core.problem import Problem

        return callable(found := self.source.load()) and not isinstance(found, Problem)

    def _problems(self, dim: int) -> dict[str, "Problem"]:
        return _named_problems(self.source, dim if self._takes_dim else None)


@lru_cache(maxsize=256)
def _named_problems(source: Code, dim: int | None) -> dict[str, "Problem"]:
    from psobench.core.problem import Problem

    try:
        with active(space_of(source)):
            found = source.load() if dim is None else source.load()(dim)
    except Exception as error:
        raise InputError(f"the suite's function fails for dim={dim}: {describe_exception(error)}") from None
    problems = [found] if isinstance(found, Problem) else list(found.values()) if isinstance(found, Mapping) else found
    if not (isinstance(problems, Sequence) and problems and all(isinstance(item, Problem) for item in problems)):
        raise InputError(f"a suite is a list of psobench.Problem objects, but this one is {found!r:.80}")
    names = [str(name) for name in found] if isinstance(found, Mapping) else [problem.name for problem in problems]
    if name := first_repeated(names):
        raise InputError(f"two problems of the suite are called {name}; give each its own name=")
    # A copy has none of the machine code of earlier commands, in which the objective's constants are frozen.
    return dict(zip(names, map(copy.copy, problems), strict=True))
