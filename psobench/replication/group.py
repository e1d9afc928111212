"""The runs of one algorithm on one problem, under one setting of a paper's study."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import pandas as pd

from psobench.analysis.compare import comparison_of
from psobench.analysis.comparison import Comparison
from psobench.analysis.sample import Sample
from psobench.config.settings import Setting
from psobench.core.kinds import kind_of
from psobench.core.problem import Problem
from psobench.measures import BEST, ERROR, MEASURES, Measure, Scale, metrics_of, usual_measure
from psobench.replication.fields import Fields
from psobench.stats.indicators import indicators
from psobench.stats.precision import Reals


@dataclass(eq=False)
class RunGroup:
    fields: Fields
    setting: Setting
    full_runs: int
    share: float  # of the full budget
    metric: str  # the measure that the paper asks for
    floor: float
    keys: list[str] = field(default_factory=list)
    trials: pd.DataFrame = field(default_factory=pd.DataFrame)
    # By key, for the runs that have one. Objectives are turned so that lower is better.
    fronts: dict[str, Reals] = field(default_factory=dict)
    pareto_sets: dict[str, Reals] = field(default_factory=dict)

    @cached_property
    def problem(self) -> Problem:
        return self.setting.suite.problem(self.setting.problems[0], self.setting.dim)

    @cached_property
    def measure(self) -> Measure:
        """The one asked for if the problem has it, or else its usual one."""
        asked, kind = MEASURES[self.metric], self.problem.kind
        if kind == "multi":
            return asked if kind in asked.kinds else usual_measure(kind, knows_optimum=True)
        return ERROR if asked is ERROR and kind_of(self.problem).knows_optimum else BEST

    @property
    def sign(self) -> float:
        """The factor that makes lower better: -1 where higher values are better, and otherwise 1."""
        return -1.0 if self.measure.higher_is_better(self.problem.maximize) else 1.0

    @property
    def optimum(self) -> float | None:
        """The best value that its measure can take."""
        return 0.0 if self.measure.scale is Scale.ERROR else self.problem.optimum

    @property
    def best_known(self) -> float | None:
        """The problem's optimum, or the indicator of the true Pareto front itself."""
        if self.problem.front is None:
            return self.problem.optimum
        front = -self.problem.front if self.problem.maximize else self.problem.front
        return indicators(front, front).get(self.measure.name)

    @cached_property
    def sample(self) -> Sample:
        """The values of its runs. Ask for it only once its trials are loaded."""
        values = self.measure.values(self.trials).copy()
        if self.measure.column:
            values[(abs(values) < self.floor) & self.trials["feasible"].to_numpy(bool)] = 0.0
        return Sample.of_runs(self.trials, values, higher_is_better=self.sign < 0)

    @property
    def metrics_of_best_run(self) -> dict[str, float]:
        return metrics_of(self.trials)[self.sample.scores.argmin()]

    def has_trials_of(self, other: "RunGroup") -> bool:
        if other is self:
            return True
        mine, theirs = (group.setting.as_config() | {"seeds": None} for group in (self, other))
        return mine == theirs and self.setting.algorithm.code.digest == other.setting.algorithm.code.digest

    def view(self, metric: str | None, checkpoint: int | None) -> "RunGroup":
        """Return the same runs under an indicator, or as they stood at a checkpoint."""
        group = replace(self, metric=metric) if metric else self
        if not (checkpoint and len(self.trials)):
            return group
        then = self.sample.at_checkpoint(self.setting.suite.checkpoints.index(checkpoint))
        best = (-1.0 if self.problem.maximize else 1.0) * then.values + (self.problem.optimum or 0.0)
        trials = self.trials.assign(error=then.values, best=best)
        if then.violations is not None:
            trials = trials.assign(violations=list(then.violations), feasible=~then.is_infeasible)
        return replace(group, trials=trials)


def comparison_of_groups(cells: Mapping[tuple[str, str], RunGroup], floor: float | None = None) -> Comparison:
    """Return the comparison that `psobench stats` would test, from the group of each algorithm on each problem."""
    frames = [
        group.trials.assign(
            algorithm=algorithm, problem=problem, value=group.sample.values, higher_is_better=group.sign < 0
        )
        for (algorithm, problem), group in cells.items()
    ]
    return comparison_of(pd.concat(frames, ignore_index=True), next(iter(cells.values())).measure, floor)
