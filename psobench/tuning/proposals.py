"""Which candidates to try next. Optuna's TPE proposes them from the scores so far."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from psobench.config.components import Algorithm
from psobench.config.ranges import Interval, Range
from psobench.errors import InputError
from psobench.native.stream import numpy_generator
from psobench.tuning.space import Space

try:
    import optuna
    from optuna.distributions import BaseDistribution, CategoricalDistribution, FloatDistribution, IntDistribution
except ImportError:
    raise InputError("psobench tune needs Optuna: pip install optuna, or psobench's extra `tune`") from None

_DIGITS = 4  # so that a paper can print a candidate exactly
_MISSES_OF_TPE, _MISSES_OF_CHANCE = 30, 2000


@dataclass(frozen=True)
class Candidate:
    algorithm: Algorithm
    point: dict[str, Any]  # the values of the tuned parameters; empty for the default
    drawn: dict[str, Any]  # the same as Optuna sees them, with a listed value as its place in the list


def propose(
    space: Space, tried: Sequence[Candidate], scores: Sequence[float], count: int, seed: int
) -> list[Candidate]:
    """Propose new candidates whose parameters go together; fewer than `count` only if the space has no more.

    Every round ranks all the runs anew, so Optuna gets a new study with the scores as they now stand.
    """
    distributions = {name: _distribution(values) for name, values in space.ranges.items()}
    seed = int(numpy_generator(f"tuning {seed} {space.name} {len(tried)}").integers(2**32))
    seen, found, refusal = {candidate.algorithm.params_json for candidate in tried}, list[Candidate](), None
    with _quietly():
        informed = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed, multivariate=True))
        for candidate, score in zip(tried, scores, strict=True):
            if candidate.drawn:
                trial = optuna.trial.create_trial(params=candidate.drawn, distributions=distributions, value=score)
                informed.add_trial(trial)
        by_chance, misses = optuna.create_study(sampler=optuna.samplers.RandomSampler(seed)), 0
        while len(found) < count and misses < _MISSES_OF_TPE + _MISSES_OF_CHANCE:
            drawn = (informed if misses < _MISSES_OF_TPE else by_chance).ask(distributions).params
            point = {name: _value(space.ranges[name], number) for name, number in drawn.items()}
            try:
                algorithm = space.at(point)
            except InputError as error:
                refusal, misses = error, misses + 1
                continue
            misses += algorithm.params_json in seen
            if algorithm.params_json not in seen:
                seen.add(algorithm.params_json)
                found.append(Candidate(algorithm, point, drawn))
    if not found and len(tried) == 1:
        raise InputError(
            f"the ranges of {space.name} hold no setting but its default" + (f". {refusal}" if refusal else "")
        )
    return found


def _distribution(values: Range) -> BaseDistribution:
    if isinstance(values, Interval) and values.is_whole:
        return IntDistribution(int(values.low), int(values.high), values.is_logarithmic)
    if isinstance(values, Interval):
        return FloatDistribution(values.low, values.high, values.is_logarithmic)
    places = range(len(values.values))
    return IntDistribution(0, places[-1]) if values.are_ordered else CategoricalDistribution(places)


def _value(values: Range, drawn: Any) -> Any:
    if not isinstance(values, Interval):
        return values.values[drawn]
    if values.is_whole:
        return int(drawn)
    for digits in range(_DIGITS, 17):  # more in an interval that is narrow for its place
        if abs((short := float(f"{drawn:.{digits}g}")) - drawn) <= (values.high - values.low) / 500:
            return min(max(short, values.low), values.high)
    return drawn


@contextmanager
def _quietly() -> Iterator[None]:
    verbosity = optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    try:
        with warnings.catch_warnings(action="ignore", category=optuna.exceptions.ExperimentalWarning):
            yield
    finally:
        optuna.logging.set_verbosity(verbosity)
