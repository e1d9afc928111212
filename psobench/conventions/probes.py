"""A probe: one short run of a published algorithm on a stand-in objective, which shows how the code behaves.

A probe is repeatable, costs no budget, and never calls the objective of the study.
"""

import contextlib
import io
import math
import warnings
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from psobench.conventions.failures import ProgramError
from psobench.conventions.objective import CountedObjective, Reals
from psobench.conventions.program import BoundsForm, Returned
from psobench.conventions.setting import Handed, ProgramSetting
from psobench.errors import RunOver, describe_exception
from psobench.usercode.snapshot import space_of
from psobench.usercode.spaces import active

_POINTS_KEPT = 1000


@dataclass(frozen=True)
class Probe:
    """What one probe hands to the code."""

    dim: int
    is_cube: bool  # whether all variables have the same bounds
    bounds: BoundsForm
    length: int  # the iterations, or the evaluations if the code takes no iterations
    evaluation_limit: int  # for code that takes both
    most_evaluations: int  # the probe is stopped here
    seed: int
    by_columns: bool | None = None


@dataclass
class Observation:
    """What a probe showed."""

    evaluations: int = 0
    has_ended: bool = False  # by itself, and without an error
    error: Exception | None = None
    points: Reals = field(
        default_factory=lambda: np.empty((0, 0))
    )  # the first ones, as shares of the search space's sides
    by_columns: bool | None = None
    returned: Returned = field(default_factory=Returned)
    values_found: list[str] = field(default_factory=list)  # the returned numbers that the objective had given


class _StandInTask:
    """A shifted Rastrigin function with an optimum near the bounds, so that code has to handle them."""

    objectives = 1

    def __init__(self, probe: Probe) -> None:
        self.dim, self.budget = probe.dim, probe.most_evaluations
        places = np.arange(self.dim)
        # Sides that differ have no point in common, so code that uses one side for all variables shows at once.
        self.lower = np.full(self.dim, -100.0) if probe.is_cube else 50.0 * (places % 4) - 60.0
        self.upper = self.lower + (200.0 if probe.is_cube else 20.0 + 10.0 * (places % 3))
        self._optimum = np.where(places % 2, 0.1, 0.9) + 0.05 * np.sin(places)
        self.evaluations, self.best, self.last_value = 0, math.inf, math.inf
        self.points: list[Reals] = []
        self.values: set[float] = set()

    @property
    def running(self) -> bool:
        return self.evaluations < self.budget

    def evaluate(self, x: Reals) -> Any:
        if not self.running:
            raise RunOver
        if x.ndim == 2:
            return np.array([self.evaluate(row) if self.running else math.inf for row in x])
        shares = (x - self.lower) / (self.upper - self.lower)
        self.evaluations, self.last_value = self.evaluations + 1, math.inf
        if len(self.points) < _POINTS_KEPT:
            self.points.append(shares)
        if shares.min() >= 0 and shares.max() <= 1:
            z = 10 * (shares - self._optimum)
            self.last_value = 100.5 + float(z @ z + np.sum(1 - np.cos(2 * np.pi * z)))
        self.best = min(self.best, self.last_value)
        self.values.add(self.last_value)
        return self.last_value


def observe(setting: ProgramSetting, probe: Probe) -> Observation:
    """Run the code once on the stand-in, in this process and in silence."""
    task, seen = _StandInTask(probe), Observation()
    objective = CountedObjective(task, by_columns=probe.by_columns)
    handed = Handed(probe.bounds, probe.length, probe.evaluation_limit, probe.seed, is_probe=True)
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        try:
            with warnings.catch_warnings(action="ignore"), active(space_of(setting.source)):
                seen.returned = setting.run(objective, handed)
            seen.has_ended = not objective.has_stopped_the_code
        except ProgramError as error:
            seen.error = type(error)(describe_exception(error))
        except (Exception, SystemExit) as error:
            seen.error = ProgramError(describe_exception(error))
    seen.evaluations, seen.by_columns = task.evaluations, objective.by_columns
    seen.points = np.array(task.points).reshape(-1, task.dim)
    seen.values_found = [name for name, number in seen.returned.numbers.items() if number in task.values]
    if not (seen.evaluations or seen.error):
        seen.error = ProgramError("it never called the objective")
    return seen
