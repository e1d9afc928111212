"""Further tests of whether any of several algorithms differ (García, Fernández, Luengo and Herrera 2010)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import stats

from psobench.errors import InputError
from psobench.stats.exact import least_friedman_p
from psobench.stats.inputs import complete_table, scores
from psobench.stats.many_algorithms import ranks_within_rows
from psobench.stats.precision import Reals, rounded


@dataclass(frozen=True)
class Omnibus:
    mean_ranks: dict[str, float]  # the lowest is the best
    statistic: float
    degrees_of_freedom: tuple[int, ...]
    p_value: float
    size: int  # of problems, or for Kruskal-Wallis of runs in all
    variant: str


def _finite_scores(table: Any, test: str, higher_is_better: bool) -> tuple[list[str], Reals]:
    frame = complete_table(table, test, 2)
    if not np.isfinite(values := rounded(frame)).all():
        raise InputError(f"{test} cannot use infinite values; the Friedman test can")
    return [str(name) for name in frame.columns], -values if higher_is_better else values


def aligned_ranks(table: Any, *, higher_is_better: bool = False) -> Omnibus:
    """Run Friedman's aligned-ranks test (Hodges and Lehmann 1962) of whether any algorithms differ.

    Each problem's mean is taken off its values, and then all values are ranked together.

    Args:
        table: A DataFrame, a dict of columns or a matrix, with a row for each problem and a column for each algorithm.
        higher_is_better: Whether higher values are the better ones.

    Returns:
        A record with `mean_ranks`, `statistic`, `degrees_of_freedom`, `p_value`, `size` and `variant`.

    Example:
        >>> table = {"a": [1, 2, 1, 3, 2], "b": [2, 4, 3, 5, 4], "c": [3, 5, 6, 8, 9]}
        >>> aligned_ranks(table).p_value < 0.05
        True
    """
    names, values = _finite_scores(table, "the aligned-ranks test", higher_is_better)
    n, k = values.shape
    aligned = rounded(values - values.mean(axis=1, keepdims=True))
    aligned[np.abs(aligned) <= 1e-13 * np.abs(values).max(axis=1, keepdims=True)] = 0.0  # the mean's own round-off
    ranks = stats.rankdata(aligned).reshape(n, k)
    within = ranks - ranks.mean(axis=1, keepdims=True)
    statistic = float((k - 1) * np.sum(within.sum(axis=0) ** 2) / np.sum(within**2)) if within.any() else 0.0
    p = max(float(stats.chi2.sf(statistic, k - 1)), least_friedman_p(n, k))
    variant = "Friedman's aligned ranks, chi-square approximation with tie correction"
    return Omnibus(dict(zip(names, ranks.mean(axis=0).tolist(), strict=True)), statistic, (k - 1,), p, n, variant)


def quade(table: Any, *, higher_is_better: bool = False) -> Omnibus:
    """Run Quade's test of whether any algorithms differ.

    It ranks within problems, and weighs each problem by the rank of its range.

    Args:
        table: A DataFrame, a dict of columns or a matrix, with a row for each problem and a column for each algorithm.
        higher_is_better: Whether higher values are the better ones.

    Returns:
        A record with `mean_ranks`, `statistic`, `degrees_of_freedom`, `p_value`, `size` and `variant`.

    Example:
        >>> table = {"a": [1, 2, 1, 3, 2], "b": [2, 4, 3, 5, 4], "c": [3, 5, 6, 8, 9]}
        >>> quade(table).mean_ranks
        {'a': 1.0, 'b': 2.0, 'c': 3.0}
    """
    names, values = _finite_scores(table, "Quade's test", higher_is_better)
    n, k = values.shape
    ranks = ranks_within_rows(complete_table(values, "Quade's test", 2)).to_numpy()
    weights = stats.rankdata(rounded(np.ptp(values, axis=1)))[:, None]
    weighted = weights * (ranks - (k + 1) / 2)
    total, between = np.sum(weighted**2), np.sum(weighted.sum(axis=0) ** 2) / n
    statistic = 0.0 if not between else float((n - 1) * between / (total - between)) if total > between else np.inf
    freedom = (k - 1, (n - 1) * (k - 1))
    p = max(float(stats.f.sf(statistic, *freedom)), least_friedman_p(n, k))
    mean_ranks = dict(zip(names, (np.sum(weights * ranks, axis=0) / weights.sum()).tolist(), strict=True))
    return Omnibus(mean_ranks, statistic, freedom, p, n, "Quade's test, F approximation")


def kruskal_wallis(samples: Mapping[str, Any], *, higher_is_better: bool = False) -> Omnibus:
    """Run the Kruskal-Wallis test of whether any algorithms differ on one problem.

    Args:
        samples: The final values of each algorithm's runs, by its name.
        higher_is_better: Whether higher values are the better ones.

    Returns:
        A record with `mean_ranks`, `statistic`, `degrees_of_freedom`, `p_value`, `size` and `variant`.

    Example:
        >>> round(kruskal_wallis({"a": [1, 2, 3], "b": [4, 5, 6], "c": [7, 8, 9]}).statistic, 1)
        7.2
    """
    arrays = {str(name): scores(runs, "the Kruskal-Wallis test", higher_is_better, 2) for name, runs in samples.items()}
    if len(arrays) < 2:
        raise InputError(f"the Kruskal-Wallis test needs at least 2 algorithms, but has {len(arrays)}")
    pooled = np.concatenate(list(arrays.values()))
    ranks = np.split(stats.rankdata(pooled), np.cumsum([len(array) for array in arrays.values()])[:-1])
    statistic, p = stats.kruskal(*ranks) if pooled.min() < pooled.max() else (0.0, 1.0)
    mean_ranks = {name: float(own.mean()) for name, own in zip(arrays, ranks, strict=True)}
    variant = "Kruskal-Wallis test, chi-square approximation with tie correction"
    return Omnibus(mean_ranks, float(statistic), (len(arrays) - 1,), float(p), len(pooled), variant)
