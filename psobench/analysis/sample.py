"""The runs of one algorithm on one problem."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from psobench.analysis.schema import is_absent
from psobench.errors import UnsuitedDataError
from psobench.stats.constrained import infeasible_last
from psobench.stats.precision import Reals, mean_and_deviation


class RunColumns:
    """A table of runs as arrays, which thousands of samples index much faster than a DataFrame."""

    def __init__(self, runs: pd.DataFrame) -> None:
        self._runs = runs
        self._numbers: dict[str, Reals] = {}
        self._objects: dict[str, Any] = {}

    def numbers(self, name: str) -> Reals:
        """Return a column as numbers, with NaN where the source did not know it."""
        if name not in self._numbers:
            self._numbers[name] = np.broadcast_to(np.nan, len(self._runs))
            if not is_absent(self._runs, name):
                self._numbers[name] = self._runs[name].to_numpy(float, na_value=np.nan)
        return self._numbers[name]

    def objects(self, name: str) -> Any:
        if name not in self._objects:
            self._objects[name] = self._runs[name].to_numpy() if name in self._runs else np.full(len(self._runs), None)
        return self._objects[name]

    @cached_property
    def infeasible(self) -> NDArray[np.bool_]:
        return (self.numbers("feasible") == 0) | (self.numbers("violation") > 0)


@dataclass(frozen=True, eq=False)
class Sample:
    """A printed `mean ± std` is a sample without runs."""

    columns: RunColumns
    rows: NDArray[np.intp]
    values: Reals  # NaN where the measure is undefined
    scores: Reals  # for tests: under the precision rule, turned so that lower is better, and the infeasible last
    higher_is_better: bool = False
    has_runs: bool = True
    counts_infeasible: bool = False  # whether its means take in the infeasible runs, as some papers' do

    @classmethod
    def of_runs(cls, runs: pd.DataFrame, values: Reals, higher_is_better: bool) -> "Sample":
        scores = -values if higher_is_better else values
        return cls(RunColumns(runs), np.arange(len(runs)), values, scores, higher_is_better)

    @classmethod
    def of_scores(cls, scores: Reals) -> "Sample":
        return cls.of_runs(pd.DataFrame(index=range(len(scores))), scores, False)

    def numbers(self, column: str) -> Reals:
        return self.columns.numbers(column)[self.rows]

    def first(self, column: str) -> Any:
        """Return the value of a column in which all its runs agree."""
        return self.columns.objects(column)[self.rows[0]]

    @property
    def sign(self) -> float:
        """A value times this is lower where it is better."""
        return -1.0 if self.higher_is_better else 1.0

    @cached_property
    def is_infeasible(self) -> NDArray[np.bool_]:
        return self.columns.infeasible[self.rows]

    @cached_property
    def infeasible(self) -> int:
        return int(self.is_infeasible.sum())

    @property
    def mean_violation(self) -> float:
        """The violation of the constraints, averaged over all runs."""
        return float(np.nansum(self.numbers("violation"))) / len(self.rows)

    @property
    def measured_scores(self) -> Reals:
        """The scores, for a test that needs their sizes and not only their order."""
        if self.infeasible:
            raise UnsuitedDataError("infeasible runs have a rank but no value", "Choose a rank test")
        return self.scores

    @property
    def counted_values(self) -> Reals:
        """The values that its mean is taken of, which leaves out infeasible runs and undefined values."""
        return self.values[(self.counts_infeasible | ~self.is_infeasible) & ~np.isnan(self.values)]

    @property
    def values_or_worst(self) -> Reals:
        """An infeasible run has the worst value there is."""
        return np.where(self.is_infeasible, self.sign * np.inf, self.values)

    @property
    def size(self) -> int | None:
        if self.has_runs:
            return len(self.rows)
        return None if np.isnan(stated := self.numbers("size")[0]) else int(stated)

    @property
    def mean(self) -> float | None:
        return self._moments[0]

    @property
    def deviation(self) -> float | None:
        if self.has_runs:
            return self._moments[1]
        return None if np.isnan(stated := self.numbers("deviation")[0]) else float(stated)

    @cached_property
    def _moments(self) -> tuple[float | None, float | None]:
        return mean_and_deviation(values) if len(values := self.counted_values) else (None, None)

    @cached_property
    def violations(self) -> Reals | None:
        """A row a run and a column a constraint, where one objective has constraints."""
        if not isinstance(self.first("violations"), np.ndarray) or self.first("objectives") > 1:
            return None
        return np.stack(self.columns.objects("violations")[self.rows])

    @property
    def checkpoints(self) -> dict[int, int]:
        """The protocol's numbers of evaluations before the end, each with its place in the stored lists."""
        if not isinstance(counts := self.first("checkpoints"), np.ndarray):
            return {}
        return {int(count): place for place, count in enumerate(counts) if count < self.first("budget")}

    def at_checkpoint(self, place: int) -> "Sample":
        """Return the errors of its runs as they stood then."""
        errors = np.array([stored[place] for stored in self.columns.objects("checkpoint_errors")[self.rows]], float)
        runs = pd.DataFrame({"objectives": self.numbers("objectives")})
        if self.violations is not None:
            then = [stored[place] for stored in self.columns.objects("checkpoint_violations")[self.rows]]
            runs = runs.assign(violations=then, feasible=[not any(violations) for violations in then])
        return Sample.of_runs(runs, errors, higher_is_better=False)


def with_infeasible_last(samples: Sequence[Sample | None], scores: Sequence[float], style: str = ".12g") -> Reals:
    """Return the scores on one problem, with each sample that has an infeasible run moved past all the others.

    The mean violations that order those samples are compared as `style` prints them.
    """
    shares = [sample.infeasible / len(sample.rows) if sample else 0.0 for sample in samples]
    violations = [float(format(sample.mean_violation, style)) if sample else 0.0 for sample in samples]
    return infeasible_last(np.array(scores, float), np.array(shares), np.array(violations))
