"""Which algorithm solves which kind of problem."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from psobench.config.catalog import Catalog, kinds_solved
from psobench.core.parameters import OnlyIf, Positive
from psobench.errors import InputError
from psobench.names import listing

_WORDS = {"single": "single-objective", "multi": "multi-objective"}


def check_kind(name: str, about: Mapping[str, Any], kind: str) -> None:
    if kind not in kinds_solved(about):
        able, words = listing(Catalog().algorithms_for(kind), most=80), _WORDS.get(kind, kind)
        raise InputError(f"{name} cannot solve {words} problems. These can: {able}")


def constraint_rule(
    task: None,
    rng: None,
    constraint_rule: Literal["feasibility", "penalty"] = "feasibility",
    constraint_penalty: Annotated[Positive, OnlyIf("constraint_rule", "penalty")] = 1e6,
) -> None:
    """Declare the parameters that an algorithm for unconstrained problems gains on constrained ones."""
