"""What short probes show of a published algorithm: the bounds that it needs, and whether its runs can be trusted."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from psobench.conventions.failures import CannotRunError, NeedsEqualSidesError, ProgramError, StalledError
from psobench.conventions.objective import Reals
from psobench.conventions.prober import Prober
from psobench.conventions.probes import Observation, Probe
from psobench.conventions.program import BoundsForm
from psobench.conventions.roles import Role
from psobench.conventions.setting import ProgramSetting

# The seed and the iterations of each attempt. Some code fails by chance, and some divides by a tenth of its iterations.
_ATTEMPTS = ((1, 5), (2, 5), (3, 100), (4, 5))
_MOST_STALLS = 2
_MOST_EVALUATIONS = 20_000  # in a short probe
_NOT_A_VALUE = re.compile("time|elapsed|second|div", re.IGNORECASE)


@dataclass(frozen=True)
class Habits:
    """How to call the code, and what to tell the user about it."""

    probe: Probe  # a short one that ran
    seeds_itself: bool = False
    value_output: str | None = None  # the output in which it returns its best value
    returns_unseen_value: bool = False
    warnings: tuple[str, ...] = ()


class HabitFinder:
    """A finder that tries each form of the bounds on one setting."""

    def __init__(self, setting: ProgramSetting, dim: int, is_cube: bool, prober: Prober) -> None:
        self._setting, self._is_cube, self._prober = setting, is_cube, prober
        # With as many variables as individuals, a matrix of the wrong shape raises no error.
        self._dim = next(size for size in itertools.count(max(dim, 2)) if size != setting.swarm_size)
        asked = setting.parameters.get("bounds_as")
        self._forms = (BoundsForm(asked),) if asked else setting.program.bounds_forms
        self._is_told = len(self._forms) == 1

    def working(self) -> Iterator[Habits]:
        """Yield the habits under each form of bounds that works, the safest first. Raise if none does."""
        failures: list[Observation] = []
        for seed, iterations in _ATTEMPTS:
            length = iterations if self._setting.takes(Role.ITERATIONS) else iterations * self._setting.swarm_size
            probes = (self._probe(form, length, seed) for form in self._forms)
            if (first := next((probe for probe in probes if self._works(probe, failures)), None)) is not None:
                for probe in itertools.chain([first], (other for other in probes if self._works(other, []))):
                    yield self._habits(probe)
                return
            if not self._is_cube and self._runs_on_a_cube(length, seed):
                raise NeedsEqualSidesError(str(_most_telling(failures)))
            if any(isinstance(seen.error, CannotRunError) for seen in failures):
                break
        raise _most_telling(failures)

    def _probe(self, form: BoundsForm, length: int, seed: int) -> Probe:
        return Probe(self._dim, self._is_cube, form, length, _MOST_EVALUATIONS, _MOST_EVALUATIONS, seed)

    def _observe(self, probe: Probe, again: bool = False) -> Observation:
        return self._prober.observe(self._setting, probe, again)

    def _works(self, probe: Probe, failures: list[Observation]) -> bool:
        if probe.bounds is BoundsForm.NUMBERS and not probe.is_cube:
            return False
        seen = self._observe(probe)
        if seen.error:
            failures.append(seen)
            if sum(isinstance(each.error, StalledError) for each in failures) == _MOST_STALLS:
                raise seen.error
            return False
        if not self._is_told and (fault := self._fault_in_points(probe, seen)):
            failures.append(replace(seen, error=fault))
            return False
        return True

    def _fault_in_points(self, probe: Probe, seen: Observation) -> ProgramError | None:
        """Return the reason why code that raised no error still did not understand its bounds."""
        first, later = np.split(seen.points, [self._setting.swarm_size])
        others = (replace(probe, bounds=form, is_cube=True) for form in self._forms)
        if not self._starts_well(probe) and any(map(self._starts_well, others)):
            return ProgramError(
                f"given its bounds as {probe.bounds}, it does not spread its first points over the search space"
            )
        if len(later) and np.all((later == 0) | (later == 1)) and not np.all((first == 0) | (first == 1)):
            return CannotRunError(
                "it evaluates nothing but corners of the search space, as if it took its bounds in the other order. "
                "If so, exchange lower and upper in algo.call=[...]"
            )
        if not probe.is_cube and _share_outside(seen.points) > 0.1:
            on_cube = self._observe(replace(probe, is_cube=True))
            if not (on_cube.error or _share_outside(on_cube.points)):
                return ProgramError("it does not keep to bounds that differ between the variables")
        return None

    def _starts_well(self, probe: Probe) -> bool:
        """Return whether most of the first points lie in the search space, and not all on its diagonal."""
        seen = self._observe(probe)
        first = seen.points[: self._setting.swarm_size]
        return not seen.error and _share_outside(first) <= 0.5 and not np.allclose(first, first[:, :1])

    def _runs_on_a_cube(self, length: int, seed: int) -> bool:
        probes = (replace(self._probe(form, length, seed), is_cube=True) for form in self._forms)
        return any(self._works(probe, []) for probe in probes)

    def _habits(self, probe: Probe) -> Habits:
        seen, repeated = self._observe(probe), self._observe(probe, again=True)
        numbers, found = seen.returned.numbers, seen.values_found
        # A time differs when the run is repeated, and a count is a whole number.
        others = [
            name
            for name, number in numbers.items()
            if number == repeated.returned.numbers.get(name)
            and not (1 <= number <= _MOST_EVALUATIONS and number.is_integer())
            and not _NOT_A_VALUE.search(name)
        ]
        return Habits(
            replace(probe, by_columns=seen.by_columns),
            seeds_itself=seen.returned.seeds_itself,
            value_output=next(iter([*found, *others]), None),
            returns_unseen_value=bool(others and not found),
            warnings=tuple(self._warnings(probe, seen, repeated)),
        )

    def _warnings(self, probe: Probe, seen: Observation, repeated: Observation) -> Iterator[str]:
        few = 3 * self._setting.swarm_size
        other_seed = self._observe(replace(probe, seed=probe.seed + len(_ATTEMPTS), most_evaluations=few))
        if not _are_same(seen.points, repeated.points):
            yield "draws random numbers that psobench cannot seed, so its runs cannot be repeated"
        elif not other_seed.error and _are_same(seen.points[:few], other_seed.points):
            yield "starts with the same points under every seed, so its runs may all be the same"
        if seen.has_ended and not self._is_told and probe.is_cube and probe.bounds is not BoundsForm.NUMBERS:
            scalar, size = self._observe(replace(probe, bounds=BoundsForm.NUMBERS)), self._setting.swarm_size
            starts_alike = not scalar.error and _are_same(scalar.points[:size], seen.points[:size])
            if starts_alike and _are_same(seen.points, repeated.points) and not _are_same(scalar.points, seen.points):
                yield (
                    f"also runs with one number for each bound, but then takes other steps. It gets {probe.bounds}; "
                    "if its authors gave it numbers, add algo.bounds_as=numbers"
                )


def _share_outside(points: Reals) -> float:
    return float(np.mean(~np.all((points >= 0) & (points <= 1), axis=1)))


def _are_same(points: Reals, others: Reals) -> bool:
    return points.shape == others.shape and np.allclose(points, others, rtol=1e-6, atol=1e-9, equal_nan=True)


def _most_telling(failures: list[Observation]) -> Exception:
    """Return the error of the probe that got furthest, since the others may only have had the wrong form of bounds."""
    furthest = max(failures, key=lambda seen: (isinstance(seen.error, CannotRunError), seen.evaluations), default=None)
    return furthest.error if furthest and furthest.error else ProgramError("algo.bounds_as=numbers does not allow them")
