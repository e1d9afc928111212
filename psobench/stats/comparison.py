"""Results that may be compared with each other: one suite, dimension and budget."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from psobench.stats.constrained import infeasible_last
from psobench.stats.precision import Reals, mean_and_deviation, rounded


@dataclass(frozen=True)
class Sample:
    """One algorithm on one problem. A printed `mean ± std` is a sample without runs."""

    rows: NDArray[np.intp]
    values: Reals  # for an infeasible run, the worst there is: infinite
    scores: Reals  # the values under the precision rule, turned so that lower is better
    has_runs: bool
    size: int | None
    mean: float | None  # of the feasible runs
    deviation: float | None
    infeasible: int = 0

    @classmethod
    def of_scores(cls, scores: Reals) -> "Sample":
        return cls(np.arange(0), scores, scores, True, len(scores), *mean_and_deviation(scores))


@dataclass
class Comparison:
    """`runs` has a row a run: `algorithm`, `problem`, `value`, `higher_is_better`, and what else the source knew."""

    title: str
    runs: pd.DataFrame
    measure: str  # what `value` is, such as "error"
    floor: float | None = None  # values up to this count as 0
    notes: list[str] = field(default_factory=list)
    credits: list[str] = field(default_factory=list)  # each algorithm's source and fidelity

    @cached_property
    def algorithms(self) -> list[str]:
        return list(self.runs["algorithm"].unique())

    @cached_property
    def problems(self) -> list[str]:
        return list(self.runs["problem"].unique())

    @cached_property
    def samples(self) -> dict[tuple[str, str], Sample]:
        """By (algorithm, problem)."""
        values, printed = self.runs["value"].to_numpy(float), self.runs["is_mean"].to_numpy(bool)
        deviations, sizes = self.numbers("deviation"), self.numbers("size")
        scores = rounded(values if self.floor is None else np.where(np.abs(values) <= self.floor, 0.0, values))
        higher = self.runs["higher_is_better"].to_numpy(bool)
        scores = self._infeasible_last(np.where(higher, -scores, scores))
        values = np.where(self.infeasible, np.where(higher, -np.inf, np.inf), values)
        samples = {}
        for cell, rows in self.runs.groupby(["algorithm", "problem"], sort=False).indices.items():
            feasible = rows[~self.infeasible[rows]]
            mean, deviation = mean_and_deviation(values[feasible]) if len(feasible) else (None, None)
            size: int | None = len(rows)
            if printed[rows[0]]:
                deviation = None if np.isnan(deviations[rows[0]]) else float(deviations[rows[0]])
                size = None if np.isnan(sizes[rows[0]]) else int(sizes[rows[0]])
            summary = (size, mean, deviation, len(rows) - len(feasible))
            samples[cell] = Sample(rows, values[rows], scores[rows], not printed[rows[0]], *summary)
        return samples

    def cells(self) -> Iterator[tuple[str, str, Sample]]:
        """Problem, algorithm and sample, in the order of a table's rows."""
        for problem in self.problems:
            for algorithm in self.algorithms:
                if sample := self.samples.get((algorithm, problem)):
                    yield problem, algorithm, sample

    @cached_property
    def infeasible(self) -> NDArray[np.bool_]:
        return (self.numbers("feasible") == 0) | (self.numbers("violation") > 0)

    @cached_property
    def has_constraints(self) -> bool:
        return bool(self.infeasible.any() or not np.isnan(self.numbers("violation")).all())

    def _infeasible_last(self, scores: Reals) -> Reals:
        for rows in self.runs.groupby("problem").indices.values() if self.infeasible.any() else ():
            scores[rows] = infeasible_last(scores[rows], self.infeasible[rows], self.numbers("violation")[rows])
        return scores

    @cached_property
    def mean_scores(self) -> pd.DataFrame:
        """A row a problem and a column an algorithm, with NaN where there is no result."""

        def summary(sample: Sample | None) -> tuple[float, float, float]:
            if sample is None:
                return np.nan, 0.0, 0.0
            violation = np.nansum(self.numbers("violation")[sample.rows])
            return sample.scores.mean(), sample.infeasible / len(sample.rows), violation / len(sample.rows)

        summaries = [[summary(self.samples.get((a, problem))) for a in self.algorithms] for problem in self.problems]
        rows = [infeasible_last(*np.transpose(row)) for row in summaries]
        return pd.DataFrame(rounded(np.array(rows)), index=self.problems, columns=self.algorithms)

    @cached_property
    def has_runs(self) -> bool:
        return any(len(sample.rows) > 1 for sample in self.samples.values())

    def floored(self, values: Reals) -> Reals:
        """For a logarithmic axis, on which 0 has no place."""
        return values if self.floor is None else np.where(np.abs(values) <= self.floor, self.floor, values)

    def numbers(self, column: str) -> Reals:
        """A column of `runs`, with NaN where the source did not know it."""
        if column not in self._numbers:
            known = column in self.runs
            numbers = self.runs[column].to_numpy(float, na_value=np.nan) if known else np.full(len(self.runs), np.nan)
            self._numbers[column] = numbers
        return self._numbers[column]

    @cached_property
    def _numbers(self) -> dict[str, Any]:
        return {}
