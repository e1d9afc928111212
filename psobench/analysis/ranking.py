"""The one score of each algorithm on each problem, by which they are ranked and tested across problems."""

import hashlib
from typing import Literal, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from psobench.analysis.comparison import Comparison
from psobench.analysis.sample import Sample, with_infeasible_last
from psobench.analysis.statistics import Statistic
from psobench.errors import InputError
from psobench.stats.precision import rounded, tied_within

RankBy: TypeAlias = Literal["mean", "median"]

UNEQUAL_RUNS = 1.2  # the ratio of run counts from which they count as unequal


def score_table(comparison: Comparison, by: RankBy = "mean", equal_runs: bool = True) -> pd.DataFrame:
    """Return a row a problem and a column an algorithm; lower is better, and NaN where there is no result.

    With `equal_runs`, each algorithm is scored on as many runs as the one with the fewest has.
    """
    if by == "median" and (means_only := _without_medians(comparison)):
        raise InputError(f"rank_by=median needs runs or medians, and {means_only[0]} has means only")
    rows = []
    for problem in comparison.problems:
        samples = [comparison.samples.get((algorithm, problem)) for algorithm in comparison.algorithms]
        fewest = min((sample.size for sample in samples if sample and sample.size and equal_runs), default=None)
        floor = comparison.floors.get(problem)
        scores = np.array([_score(sample, by, fewest, floor) if sample else np.nan for sample in samples])
        rows.append(with_infeasible_last(samples, tied_within(scores, comparison.resolution(problem)).tolist()))
    return pd.DataFrame(rounded(np.array(rows)), index=comparison.problems, columns=comparison.algorithms)


def by_function(table: pd.DataFrame, comparison: Comparison) -> pd.DataFrame:
    """Average the rows of each function, since its results at several dimensions are no independent evidence."""
    functions = [comparison.functions[problem] for problem in table.index]
    return table if functions == list(table.index) else table.groupby(np.array(functions), sort=False).mean()


def table_of_statistic(comparison: Comparison, statistic: Statistic) -> pd.DataFrame:
    """Return the scores as a paper ranks them: by a statistic of all runs, with no floor and no round-off rule."""
    rows = []
    for problem in comparison.problems:
        samples = [comparison.samples.get((algorithm, problem)) for algorithm in comparison.algorithms]
        scores = [s.sign * value if s and (value := statistic(s)) is not None else np.nan for s in samples]
        rows.append(with_infeasible_last(samples, scores))
    return pd.DataFrame(rows, index=comparison.problems, columns=comparison.algorithms)


def _without_medians(comparison: Comparison) -> list[str]:
    samples = comparison.samples.items()
    return [name for (name, _), s in samples if not s.has_runs and np.isnan(s.numbers("stated_median")[0])]


def _score(sample: Sample, by: RankBy, fewest: int | None, floor: float | None) -> float:
    if not sample.has_runs and by == "median":
        return float(sample.sign * _floored(sample.numbers("stated_median")[0], floor))
    kept: NDArray[np.intp] = np.arange(len(sample.rows))
    if fewest and len(kept) >= UNEQUAL_RUNS * fewest:
        kept = _drawn(sample, fewest)
    if by == "median":
        return float(np.median(sample.scores[kept]))
    # A mean that prints below the floor is at the floor, even if one of its runs was not.
    is_at_floor = not sample.infeasible and _floored(sample.values[kept].mean(), floor) == 0
    return 0.0 if is_at_floor else float(sample.scores[kept].mean())


def _floored(value: float, floor: float | None) -> float:
    return 0.0 if floor and abs(value) <= floor else value


def _drawn(sample: Sample, size: int) -> NDArray[np.intp]:
    """Draw some runs at random, but always the same ones for the same results, in whatever order they are listed.

    Errors are skewed, so the mean of a few runs is usually lower than that of many, and would win most problems.
    """
    order = np.argsort(sample.scores, kind="stable")
    seed = hashlib.sha256((sample.scores[order] + 0.0).tobytes()).digest()
    return order[np.random.default_rng(list(seed[:16])).permutation(len(order))[:size]]
