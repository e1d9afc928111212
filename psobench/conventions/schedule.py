"""Choosing the iterations of a published algorithm, so that its own schedule ends with the budget."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from psobench.conventions.habits import HabitFinder, Habits
from psobench.conventions.prober import Prober
from psobench.conventions.probes import Probe
from psobench.conventions.program import BoundsForm
from psobench.conventions.report import FAIR_SHARE
from psobench.conventions.roles import Role
from psobench.conventions.setting import ProgramSetting

_CLOSE = 0.02  # a probe that is this near to what was predicted confirms the prediction
_ROUNDING = 1e-9
_MOST_LONG_PROBES = 6
_LEAST_CAP = 20_000  # evaluations after which a probe is taken not to end


@dataclass(frozen=True)
class Conditions:
    """Everything that a schedule depends on, apart from the algorithm."""

    dim: int
    is_cube: bool
    budget: int
    iterations: int | None = None  # if the user has set them


@dataclass(frozen=True)
class Cost:
    """The evaluations of a whole run, as a straight line over its length."""

    start: float
    each: float
    shortest_run: int  # the evaluations of the shortest probe, which has made at least one iteration
    varies: bool = False
    is_predictable: bool = True

    @classmethod
    def through(cls, first: tuple[int, int], second: tuple[int, int]) -> "Cost":
        """Return the line through two pairs of a length and its evaluations."""
        each = (second[1] - first[1]) / (second[0] - first[0])
        return cls(first[1] - each * first[0], each, first[1])

    def of(self, length: int) -> float:
        return self.start + self.each * length

    def length_for(self, evaluations: int) -> int:
        """Return the length that spends them all, unless too much of its last iteration would be lost."""
        longer = max(1, math.ceil((evaluations - self.start) / self.each - 1e-9))
        kept, spent = evaluations / self.of(longer), self.of(longer - 1) / evaluations
        return longer - 1 if longer > 1 and kept < min(FAIR_SHARE + _CLOSE, spent) else longer


@dataclass(frozen=True)
class Schedule:
    """How one setting is called under one set of conditions."""

    habits: Habits
    length: int  # the iterations, or the evaluations that the code is told it has
    counts_evaluations: bool
    cost: Cost | None  # None if nothing that it is handed sets the length of its run

    def warnings(self, conditions: Conditions) -> Iterator[str]:
        """Yield the ends of sentences that start with the algorithm's name."""
        yield from self.habits.warnings
        if self.cost is None:
            yield "did not show in the probes what sets the length of its run, so that is not fitted to the budget"
        elif not self.cost.is_predictable:
            yield "varies so much in what an iteration costs that some runs will miss the budget by more than 5%"
        elif not (self.counts_evaluations or conditions.iterations):
            total = self.cost.of(self.length)
            if min(total / conditions.budget, conditions.budget / total) < FAIR_SHARE:
                yield f"needs {total:,.0f} evaluations, since no number of iterations comes within 5% of the budget"


def find_schedule(setting: ProgramSetting, conditions: Conditions, prober: Prober) -> Schedule:
    """Probe the code and return its schedule. Raise a `ProgramError` if it cannot be run."""
    if setting.program.counts_exactly:
        probe = Probe(conditions.dim, conditions.is_cube, BoundsForm.VECTORS, 0, 0, 0, 0)
        return Schedule(Habits(probe), conditions.budget, True, Cost(0, 1, 2 * setting.swarm_size))
    found = []
    for habits in HabitFinder(setting, conditions.dim, conditions.is_cube, prober).working():
        meter = _CostMeter(setting, replace(habits.probe, dim=conditions.dim), conditions.budget, prober)
        found.append(_schedule(setting, habits, meter.measure(), conditions))
        if not meter.has_failed:
            return found[-1]
    return found[0]  # it fails only in longer runs, and its trials will show where


def _schedule(setting: ProgramSetting, habits: Habits, cost: Cost | None, conditions: Conditions) -> Schedule:
    budget, takes_iterations = conditions.budget, setting.takes(Role.ITERATIONS)
    if cost is None:
        iterations = conditions.iterations or max(1, budget // setting.swarm_size)
        return Schedule(habits, iterations if takes_iterations else budget, not takes_iterations, None)
    counts_every_one = _counts_every_evaluation(setting, cost)
    if counts_every_one and abs(cost.of(budget) - budget) <= _CLOSE * budget + 2 * setting.swarm_size:
        return Schedule(habits, budget, True, cost)
    if takes_iterations and not counts_every_one:
        return Schedule(habits, conditions.iterations or cost.length_for(budget), False, cost)
    return Schedule(habits, cost.length_for(budget), True, cost)


def _counts_every_evaluation(setting: ProgramSetting, cost: Cost) -> bool:
    """Return whether the code's limit counts evaluations.

    Code with a population may call its limit T or Max_iter, and still count evaluations with it.
    """
    has_population = setting.takes(Role.SWARM_SIZE) and setting.swarm_size > 1
    may_count = not setting.takes(Role.ITERATIONS) or (has_population and not setting.takes(Role.EVALUATIONS))
    return may_count and abs(cost.each - 1) < 0.1


class _CostMeter:
    """A measurement of what an iteration costs.

    Two short probes give a line, and longer ones correct it until they cost what it predicts.
    """

    def __init__(self, setting: ProgramSetting, short: Probe, budget: int, prober: Prober) -> None:
        self._setting, self._short, self._budget, self._prober = setting, short, budget, prober
        self.has_failed = False

    def measure(self) -> Cost | None:
        if not (self._setting.takes(Role.ITERATIONS) or self._setting.takes(Role.EVALUATIONS)):
            return None
        first = self._run(self._short.length, self._short.seed)
        seeds = (self._short.seed + _MOST_LONG_PROBES + 1, self._short.seed)  # another seed shows if chance matters
        last = first and next(filter(None, (self._run(2 * self._short.length, seed) for seed in seeds)), None)
        # Where the limit counts evaluations, a short one does not even cover the first population.
        while first and last and last[1] <= first[1] and last[0] < max(self._budget, _LEAST_CAP):
            last = self._run(10 * last[0], self._short.seed)
        return self._corrected(first, last) if first and last and last[1] > first[1] else None

    def _corrected(self, first: tuple[int, int], last: tuple[int, int]) -> Cost:
        """Return the cost as longer probes correct it.

        A cost that is exact needs one confirmation, and one that varies needs two in a row.
        """
        cost, misses = Cost.through(first, last), list[float]()
        size = min(self._budget, max(100 * self._setting.swarm_size, self._budget // 20))
        for attempt in range(1, _MOST_LONG_PROBES + 1):
            length = cost.length_for(size)
            longer = self._run(length, self._short.seed + attempt, size) if length > first[0] else None
            if not longer:
                break
            if longer[1] <= first[1]:  # a longer run has cost less
                return replace(cost, varies=True, is_predictable=False)
            misses.append(abs(longer[1] / cost.of(length) - 1))
            is_near = misses[-1] <= 1 - FAIR_SHARE
            # Once the line is about right, what is left is chance, which an average evens out.
            evaluations = round((longer[1] + cost.of(length)) / 2) if is_near and misses[1:] else longer[1]
            cost = replace(Cost.through(first, (length, evaluations)), varies=max(misses) > _ROUNDING)
            is_confirmed = len(misses) > 1 and misses[-1] <= _CLOSE and misses[-2] <= 1 - FAIR_SHARE
            if is_confirmed or not cost.varies or _counts_every_evaluation(self._setting, cost):
                return cost
            size = size if is_near else min(self._budget, 4 * size)
        return replace(cost, is_predictable=len(misses) < 2 or max(misses[-2:]) <= 1 - FAIR_SHARE)

    def _run(self, length: int, seed: int, expected: int | None = None) -> tuple[int, int] | None:
        """Return the length with its evaluations, or None if the code did not end by itself."""
        cap = max(_LEAST_CAP, 10 * expected if expected else 2 * self._budget)
        limit = math.ceil(expected * (1 + 2 * _CLOSE)) if expected else cap
        probe = replace(self._short, length=length, seed=seed, evaluation_limit=limit, most_evaluations=cap)
        seen = self._prober.observe(self._setting, probe)
        self.has_failed |= seen.error is not None
        return (length, seen.evaluations) if seen.has_ended else None
