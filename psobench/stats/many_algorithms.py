"""Tests on a table with a row for each problem and a column for each algorithm."""

import itertools
import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from psobench.errors import InputError
from psobench.names import choose
from psobench.stats.corrections import adjust
from psobench.stats.exact import friedman_p, least_friedman_p
from psobench.stats.inputs import complete_table, scaled_to_one
from psobench.stats.precision import rounded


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
    a12: float  # the share of the problems that the first wins, ties counting half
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
