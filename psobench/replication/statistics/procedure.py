"""A procedure computes some statistics of a table's groups. They are declared on it, with `@gives`."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from psobench.analysis.statistics import STATISTICS, Statistic, declare
from psobench.replication.fields import Fields
from psobench.replication.group import RunGroup
from psobench.replication.paper import DisplayItem
from psobench.replication.placing import PlacedGroup


@dataclass(frozen=True)
class Computed:
    """The statistics at one place of a table."""

    fields: Fields
    values: dict[str, Any]  # by the statistic's name: a number, a text or None
    group: RunGroup | None = None
    infeasible: Collection[str] = ()  # those that come from runs which found no feasible point
    fewer_runs: Mapping[str, int] = field(default_factory=dict)  # for those that are not of all the runs
    winners: Mapping[str, int] = field(default_factory=dict)  # of a significant test: 1 for the control, or -1


Function: TypeAlias = Callable[[DisplayItem, list[PlacedGroup]], Iterator[Computed]]


@dataclass(frozen=True)
class Procedure:
    compute: Function
    needs_control: bool = False
    needs_trials: bool = True
    method: Callable[[DisplayItem], list[str]] = lambda display: []  # what the caption says of it


PROCEDURES: dict[str, Procedure] = {}  # by the name of each statistic


def gives(*statistics: Statistic, **traits: Any) -> Callable[[Function], Function]:
    def register(function: Function) -> Function:
        PROCEDURES.update(dict.fromkeys((statistic.name for statistic in statistics), Procedure(function, **traits)))
        return function

    return register


def statistic(name: str, style: str | None = "g", heading: str = "", **traits: Any) -> Statistic:
    """Declare a statistic. Its heading is its name, unless one is given."""
    return declare(Statistic(name, heading or _as_heading(name), style, **traits))


def statistic_called(name: str) -> Statistic:
    """Return the statistic with this name, or a plain one if a paper prints a statistic that we do not compute."""
    return STATISTICS.get(name) or Statistic(name, _as_heading(name))


def _as_heading(name: str) -> str:
    return name.replace("_", " ").capitalize()
