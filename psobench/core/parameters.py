"""Annotations that say which values an algorithm's parameter takes. They are checked before any trial starts."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, TypeAlias, TypeVar

LARGEST_SWARM = 100_000

Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Between:
    low: float = -math.inf
    high: float = math.inf
    open_below: bool = False


@dataclass(frozen=True)
class OnlyIf:
    """The parameter has an effect only while another one has this value."""

    parameter: str
    value: Any


@dataclass(frozen=True)
class Formerly:
    """The parameter came after a release, whose behaviour is this value.

    At this value it is left out of a trial's key and random numbers, so the trials of that release stay valid.
    """

    value: Any


def requires(condition: Callable[..., bool], message: str) -> Callable[[Function], Function]:
    """Declare a rule over several parameters, which `condition` names in its own signature."""

    def attach(algorithm: Any) -> Any:
        algorithm.requirements = (*getattr(algorithm, "requirements", ()), (condition, message))
        return algorithm

    return attach


def costs(most_evaluations: Callable[..., int]) -> Callable[[Function], Function]:
    """Declare the most evaluations in an iteration, from the parameters named, for a loop on
    `task.next_iteration()`.
    """

    def attach(algorithm: Any) -> Any:
        algorithm.iteration_cost = most_evaluations
        return algorithm

    return attach


def by_generations(condition: Callable[..., bool] = lambda: True) -> Callable[[Function], Function]:
    """Declare that the algorithm hands each generation to `task.expect`, while the parameters named meet the
    condition.
    """

    def attach(algorithm: Any) -> Any:
        algorithm.by_generations = condition
        return algorithm

    return attach


def at_least(smallest: int) -> Between:
    """Return the range of a swarm size with this minimum."""
    return Between(smallest, LARGEST_SWARM)


NonNegative: TypeAlias = Annotated[float, Between(0)]
Positive: TypeAlias = Annotated[float, Between(0, open_below=True)]
Share: TypeAlias = Annotated[float, Between(0, 1)]
Period: TypeAlias = Annotated[int, Between(1)]
