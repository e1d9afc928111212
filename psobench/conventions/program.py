"""What psobench needs of a published algorithm, in whichever language or library it is written."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from inspect import Parameter
from typing import Any

from psobench.conventions.objective import CountedObjective

NO_DEFAULT: Any = Parameter.empty


class BoundsForm(StrEnum):
    """How the lower and the upper bounds are handed over."""

    NUMBERS = "numbers"
    VECTORS = "vectors"
    LISTS = "lists"


@dataclass(frozen=True)
class Argument:
    """One argument of the author's code, with what reading the code shows about it."""

    name: str
    default: Any = NO_DEFAULT  # None also stands for a MATLAB argument that may be left out
    annotation: Any = NO_DEFAULT
    is_called: bool = False
    is_idle: bool = False  # the code never uses it, or only passes it on to the objective
    empty = NO_DEFAULT  # as on `inspect.Parameter`, for which this can stand in

    @property
    def is_required(self) -> bool:
        return self.default is NO_DEFAULT


@dataclass
class Returned:
    """What a run of the code gave back. None of it is trusted as a result."""

    numbers: dict[str, float] = field(default_factory=dict)  # the single numbers among its outputs, by name or place
    seeds_itself: bool = False
    front: Any = None


class Program(ABC):
    """A published algorithm that can be called with a value for each of its arguments."""

    arguments: tuple[Argument, ...]
    bounds_forms: tuple[BoundsForm, ...]  # those that are worth trying
    call: tuple[Any, ...] | None = None  # of a library's class, whose roles are known
    runs_in_python = True
    has_several_objectives = False
    counts_exactly = False  # whether it is known to stop at the number of evaluations that it is given

    @abstractmethod
    def run(self, values: Mapping[str, Any], objective: CountedObjective, seed: int, is_probe: bool) -> Returned:
        """Call the code once. `values` holds the arguments by name, with `objective` itself among them."""
