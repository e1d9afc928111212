"""Tests of whether any of several algorithms differ. A table has a row a problem and a column an algorithm.

The aligned ranks and Quade's test follow García, Fernández, Luengo and Herrera (2010).
"""

import itertools
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from psobench.errors import InputError
from psobench.names import choose
from psobench.stats.corrections import adjust
from psobench.stats.exact import friedman_p, least_friedman_p
from psobench.stats.inputs import complete_table, scaled_to_one, scores
from psobench.stats.precision import Reals, rounded


@dataclass(frozen=True)
class Friedman:
    mean_ranks: dict[str, float]  # 1 is the best
    statistic: float  # with the correction for ties
    p_value: float
    plain_statistic: float  # without it
    plain_p_value: float
    degrees_of_freedom: int
    iman_davenport: float  # from the plain statistic
    iman_davenport_p_value: float
    size: int
    variant: str = "Friedman test, chi-square approximation"
    exact_p_value: float | None = None  # where the table is small enough to list its arrangements

    @property
    def best_p_value(self) -> float:
        return self.p_value if self.exact_p_value is None else self.exact_p_value


@dataclass(frozen=True)
class Dunn:
    first: str
    second: str
    z: float  # negative if the first has the better mean rank
    p_value: float
    adjusted_p_value: float
    correction: str
    a12: float | None  # the share of the problems that the first wins, ties counting half
    size: int
    variant: str = "Dunn's test on Friedman's ranks within problems"
    alternative: str = "two-sided"


@dataclass(frozen=True)
class Anova:
    sums_of_squares: dict[str, float]  # algorithms, problems, residual
    degrees_of_freedom: dict[str, int]
    f: float
    p_value: float
    size: int
    variant: str = "repeated-measures ANOVA, no sphericity correction"


def ranks_within_rows(frame: pd.DataFrame, higher_is_better: bool = False) -> pd.DataFrame:
    ranks = stats.rankdata(rounded(frame) * (-1 if higher_is_better else 1), axis=1)
    return pd.DataFrame(ranks, index=frame.index, columns=[str(name) for name in frame.columns])


def friedman(table: Any, *, higher_is_better: bool = False) -> Friedman:
    """Run Friedman's test of whether any of three or more algorithms differ across problems.

    Args:
        table: A DataFrame, a dict of columns or a matrix, with a row for each problem and a column for each algorithm.
        higher_is_better: Whether higher values are the better ones.

    Returns:
        A record with `mean_ranks`, and the tie-corrected `statistic` with its chi-square `p_value`. It also has the
        plain statistic, Iman and Davenport's, and for a small table `exact_p_value`. `best_p_value` is the one by which
        `psobench stats` decides: the exact one where there is one.

    Example:
        >>> table = {"a": [1, 2, 1, 3, 2], "b": [2, 4, 3, 5, 4], "c": [3, 5, 6, 8, 9]}
        >>> result = friedman(table)
        >>> result.mean_ranks["a"], round(result.statistic, 1)
        (1.0, 10.0)
    """
    ranks = ranks_within_rows(complete_table(table, "the Friedman test", 3), higher_is_better)
    n, k = ranks.shape
    spread = float(np.sum((ranks.sum() - n * (k + 1) / 2) ** 2))  # exact, since ranks are halves
    plain = 12 * spread / (n * k * (k + 1))
    corrected = float(stats.friedmanchisquare(*ranks.to_numpy().T).statistic) if spread else 0.0
    left = n * n * k * (k * k - 1) - 12 * spread
    f = (n - 1) * 12 * spread / left if left else math.inf
    p, plain_p = stats.chi2.sf([corrected, plain], k - 1).tolist()
    f_p = float(stats.f.sf(f, k - 1, (k - 1) * (n - 1))) if left else least_friedman_p(n, k)
    exact_p = friedman_p(ranks.to_numpy())
    return Friedman(ranks.mean().to_dict(), corrected, p, plain, plain_p, k - 1, f, f_p, n, exact_p_value=exact_p)


def dunn(
    table: Any, control: str | None = None, correction: str = "holm", *, higher_is_better: bool = False
) -> list[Dunn]:
    """Run Dunn's post-hoc test on Friedman's ranks.

    Args:
        table: A DataFrame, a dict of columns or a matrix, with a row for each problem and a column for each algorithm.
        control: The algorithm to test against each of the others. Without one, all pairs are tested.
        correction: As in `adjust`. With "bonferroni" this is the Bonferroni-Dunn test.
        higher_is_better: Whether higher values are the better ones.

    Returns:
        A record for each pair, with `first`, `second`, `z`, `p_value`, `adjusted_p_value` and `a12`.

    Example:
        >>> table = {"a": [1, 2, 1, 3, 2], "b": [2, 4, 3, 5, 4], "c": [3, 5, 6, 8, 9]}
        >>> [pair.second for pair in dunn(table, control="a") if pair.adjusted_p_value < 0.05]
        ['c']
    """
    ranks = ranks_within_rows(complete_table(table, "Dunn's test", 2), higher_is_better)
    n, k = ranks.shape
    names, means = list(ranks.columns), ranks.mean().to_dict()
    pairs = pairs_of(names, None if control is None else choose(control, names, "control"))
    z = [(means[first] - means[second]) / math.sqrt(k * (k + 1) / (6 * n)) for first, second in pairs]
    p = 2 * stats.norm.sf(np.abs(z))
    columns = dict(zip(names, ranks.to_numpy().T, strict=True))
    return [
        Dunn(a, b, z, p, adjusted, correction, float(np.mean(np.sign(columns[b] - columns[a]) + 1) / 2), n)
        for (a, b), z, p, adjusted in zip(pairs, z, p.tolist(), adjust(p, correction).tolist(), strict=True)
    ]


def pairs_of(names: list[str], control: str | None) -> list[tuple[str, str]]:
    if control is None:
        return list(itertools.combinations(names, 2))
    return [(control, name) for name in names if name != control]


def anova(table: Any) -> Anova:
    """Run a repeated-measures ANOVA, with the problems as subjects and the algorithms as treatments.

    Args:
        table: A DataFrame, a dict of columns or a matrix, with a row for each problem and a column for each algorithm.

    Returns:
        A record with `sums_of_squares`, `degrees_of_freedom`, `f`, `p_value` and `size`.

    Example:
        >>> table = {"a": [1, 2, 1, 3, 2], "b": [2, 4, 3, 5, 4], "c": [3, 5, 6, 8, 9]}
        >>> anova(table).degrees_of_freedom["residual"]
        8
    """
    raw = rounded(complete_table(table, "the ANOVA", 2))
    if not np.isfinite(raw).all():
        raise InputError("the ANOVA cannot use infinite values; the Friedman test can")
    [values] = scaled_to_one(raw)
    n, k = values.shape
    within = values - values.mean(axis=1, keepdims=True)
    within[np.ptp(values, axis=1) == 0] = 0.0
    effects = within.mean(axis=0)
    squares = {
        "algorithms": n * np.sum(effects**2),
        "problems": k * n * np.var(values.mean(axis=1)),
        "residual": np.sum((within - effects) ** 2),
    }
    freedom = {"algorithms": k - 1, "problems": n - 1, "residual": (k - 1) * (n - 1)}
    if squares["residual"] > 1e-24 * squares["algorithms"]:
        f = float((n - 1) * squares["algorithms"] / squares["residual"])
    else:
        f = math.inf if squares["algorithms"] else 0.0
    unit = float(np.max(np.abs(raw)) / np.max(np.abs(values))) if raw.any() else 1.0
    squares = {source: float(value) * unit * unit for source, value in squares.items()}
    return Anova(squares, freedom, f, float(stats.f.sf(f, k - 1, freedom["residual"])), n)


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
