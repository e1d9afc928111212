"""One algorithm's search space: which parameters vary, over what, and the algorithm at a point of it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from psobench.config.choices import Choice
from psobench.config.components import Algorithm, check_swarm_fits
from psobench.config.hydra_bridge import parse_range
from psobench.config.ranges import Range, Values, fitted
from psobench.config.settings import Setting
from psobench.errors import InputError
from psobench.names import choose, normal_name
from psobench.values import shown


@dataclass(frozen=True)
class Space:
    choice: Choice
    settings: list[Setting]  # of the default, one for each dimension
    ranges: dict[str, Range]

    @property
    def default(self) -> Algorithm:
        return self.settings[0].algorithm

    @property
    def name(self) -> str:
        return self.default.name

    def at(self, point: Mapping[str, Any]) -> Algorithm:
        """Return the algorithm with these values, or raise `InputError` if they do not go together."""
        algorithm = self.choice.algorithm_with(point)
        for setting in self.settings:
            check_swarm_fits(algorithm, setting.dim)
        return algorithm

    def describe(self) -> str:
        return "; ".join(f"{name}: {values}" for name, values in self.ranges.items())


def space_of(choice: Choice, settings: list[Setting], typed: Mapping[str, Range], is_alone: bool) -> Space:
    """Return what is tuned in one algorithm. `typed` has the command line's ranges, by parameter.

    An algorithm that is tuned alone varies only those, if there are any. Among baselines it keeps its own ranges too,
    or a range that was meant for one would shrink the spaces of the others.
    """
    default, annotations = settings[0].algorithm, choice.signature.annotations
    asked = {name: typed[normal_name(name)] for name in annotations if normal_name(name) in typed}
    own = {} if asked and is_alone else _ranges_in_yaml(choice)
    usable = {name: values for name, values in own.items() if name not in choice.swept and name in default.params}
    try:
        ranges = {name: fitted(f"algo.{name}", values, annotations[name]) for name, values in (usable | asked).items()}
    except InputError as error:
        raise InputError(f"{choice.name}: {error}") from None
    if not ranges:
        example = next((name for name, value in default.params.items() if isinstance(value, float)), "PARAMETER")
        raise InputError(f"{choice.name} has no range to tune in. Give one, such as algo.{example}='interval(0.1,0.9)'")
    idle = choice.signature.without_effect(next(choice.variants()))
    for name in asked.keys() & idle.keys():
        if idle[name].partition("=")[0] not in ranges:
            raise InputError(f"{choice.name}: algo.{name} has no effect unless algo.{idle[name]}")
    return Space(choice, settings, ranges)


def _ranges_in_yaml(choice: Choice) -> dict[str, Range]:
    """Return the ranges in an algorithm's YAML.

    A preset inherits them, and null takes one away. A method's form for permutations may lack some parameters.
    """
    written, annotations = choice.about.get("ranges") or {}, choice.signature.annotations
    if not isinstance(written, dict):
        raise InputError(f"{choice.name}: about.ranges must hold lines such as `c1: interval(0.5, 3.0)`")
    ranges: dict[str, Range] = {}
    for key, text in written.items():
        if text is not None and (key in annotations or choice.kind != "permutation"):
            name = choose(key, annotations, f"parameter in the ranges of {choice.name}:")
            found = Values(tuple(text)) if isinstance(text, list) else parse_range(f"about.ranges.{name}", shown(text))
            ranges[name] = found
    return ranges


def for_candidate(settings: list[Setting], algorithm: Algorithm, **changes: Any) -> list[Setting]:
    return [replace(setting, algorithm=algorithm, **changes) for setting in settings]
