"""Tests on two independent samples, such as the runs of two algorithms on one problem."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import stats

from psobench.errors import InputError
from psobench.stats.exact import rank_sum_p
from psobench.stats.inputs import sample, scaled_to_one, scores
from psobench.stats.precision import Reals, mean_and_deviation, rounded

_EXACT_BELOW = 10


@dataclass(frozen=True)
class MannWhitney:
    u: float  # the smaller of the two
    rank_sums: tuple[float, float]  # rank 1 is the best
    z: float  # negative if the first sample is the better
    p_value: float
    a12: float
    sizes: tuple[int, int]
    variant: str
    alternative: str = "two-sided"


@dataclass(frozen=True)
class Welch:
    t: float  # negative if the first sample is the better
    degrees_of_freedom: float
    p_value: float
    a12: float
    sizes: tuple[int, int]
    variant: str = "Welch's t-test"
    alternative: str = "two-sided"


def a12(first: Any, second: Any, *, higher_is_better: bool = False) -> float:
    """Return Vargha and Delaney's effect size A12.

    Args:
        first: The final values of one algorithm's runs.
        second: Those of the other algorithm.
        higher_is_better: Whether higher values are the better ones.

    Returns:
        The chance that a value of `first` beats one of `second`, where a tie counts half.

    Example:
        >>> a12([1, 2, 4, 5], [3, 6, 7, 8])
        0.875
    """
    return chance_of_lower(*(scores(values, "A12", higher_is_better) for values in (first, second)))


def chance_of_lower(first: Reals, second: Reals) -> float:
    ordered = np.sort(first)
    halves = np.searchsorted(ordered, second, "left").sum() + np.searchsorted(ordered, second, "right").sum()
    return float(halves / (2 * len(first) * len(second)))


def mann_whitney(first: Any, second: Any, *, higher_is_better: bool = False, continuity: bool = True) -> MannWhitney:
    """Run the two-sided Mann-Whitney test, which is also called the Wilcoxon rank-sum test.

    The p-value is exact if both samples have fewer than 10 values. With ties it is also exact if one of them has, or if
    fewer than 10 values differ from the commonest, as when most runs solve the problem. Otherwise it comes from the
    normal approximation with the correction for ties.

    Args:
        first: The final values of one algorithm's runs.
        second: Those of the other algorithm.
        higher_is_better: Whether higher values are the better ones.
        continuity: Whether the normal approximation has the continuity correction.

    Returns:
        A record with `u`, `rank_sums`, `z`, `p_value`, `a12`, `sizes` and `variant`. `z` is negative if the first
        sample is the better.

    Example:
        >>> round(mann_whitney([0] * 25, [0] * 21 + [1, 2, 3, 4]).p_value, 3)
        0.11
    """
    a, b = (scores(values, "the Mann-Whitney test", higher_is_better, least=2) for values in (first, second))
    return mann_whitney_on_scores(a, b, continuity)


def mann_whitney_on_scores(a: Reals, b: Reals, continuity: bool = True) -> MannWhitney:
    pairs, size, chance = len(a) * len(b), len(a) + len(b), chance_of_lower(a, b)
    ties = np.unique(np.concatenate([a, b]), return_counts=True)[1].astype(float)
    losses = round(2 * pairs * (1 - chance)) / 2
    z = 0.0
    if len(ties) > 1:
        spread = math.sqrt(pairs / 12 * (size + 1 - np.sum(ties**3 - ties) / (size * (size - 1))))
        correction = 0.5 if continuity else 0.0
        z = math.copysign(max(abs(losses - pairs / 2) - correction, 0.0), losses - pairs / 2) / spread
    # With ties the normal approximation can give half the true p-value, so it is exact wherever that is feasible.
    p = rank_sum_p(a, b) if ties.max() > 1 or max(len(a), len(b)) < _EXACT_BELOW else None
    method = "exact"
    if p is None:
        p = math.erfc(abs(z) / math.sqrt(2))
        method = f"normal with tie {'and' if continuity else 'but no'} continuity correction"
    rank_sums = (losses + len(a) * (len(a) + 1) / 2, pairs - losses + len(b) * (len(b) + 1) / 2)
    variant = f"Mann-Whitney rank-sum test, {method}"
    return MannWhitney(min(losses, pairs - losses), rank_sums, z, p, chance, (len(a), len(b)), variant)


def welch(first: Any, second: Any, *, higher_is_better: bool = False) -> Welch:
    """Run Welch's two-sided t-test, which does not assume equal variances.

    If neither sample varies, equal samples give p = 1, and unequal ones the p-value of the permutation test.

    Args:
        first: The final values of one algorithm's runs.
        second: Those of the other algorithm.
        higher_is_better: Whether higher values are the better ones.

    Returns:
        A record with `t`, `degrees_of_freedom`, `p_value`, `a12`, `sizes` and `variant`. `t` is negative if the first
        sample is the better.

    Example:
        >>> round(welch([1, 2, 3], [4, 5, 6]).p_value, 3)
        0.021
    """
    a, b = (rounded(sample(values, "Welch's t-test", least=2, finite=True)) for values in (first, second))
    a, b = (-a, -b) if higher_is_better else (a, b)
    summaries = [(*mean_and_deviation(values), len(values)) for values in (a, b)]
    return welch_on_summaries(summaries[0], summaries[1], chance_of_lower(a, b))


def welch_on_summaries(first: tuple[Any, ...], second: tuple[Any, ...], effect: float | None = None) -> Welch:
    """Run Welch's test on two triples of mean, standard deviation and size.

    The default A12 is that of two normal distributions.
    """
    sizes = (first[2], second[2])
    if not np.isfinite([*first, *second]).all() or min(sizes) < 2:
        raise InputError("Welch's t-test needs a finite mean and deviation of at least 2 runs")
    [(gap, deviation_a, deviation_b)] = scaled_to_one(np.array([first[0] - second[0], first[1], second[1]]))
    shares = deviation_a**2 / sizes[0], deviation_b**2 / sizes[1]
    variant = Welch.variant
    if sum(shares) >= 1e-100:
        t, p = stats.ttest_ind_from_stats(gap, deviation_a, sizes[0], 0.0, deviation_b, sizes[1], equal_var=False)
        freedom = sum(shares) ** 2 / (shares[0] ** 2 / (sizes[0] - 1) + shares[1] ** 2 / (sizes[1] - 1))
    elif gap:  # neither sample varies, so only two ways of dealing out the runs are as extreme
        t, freedom, p = math.copysign(math.inf, gap), sum(sizes) - 2.0, 2 / math.comb(sum(sizes), sizes[0])
        variant += ", exact by permutation where no sample varies"
    else:
        t, freedom, p = 0.0, sum(sizes) - 2.0, 1.0
    if effect is None:
        effect = float(stats.norm.cdf(-gap / max(math.hypot(deviation_a, deviation_b), 1e-300)))
    return Welch(float(t), float(freedom), float(p), effect, sizes, variant)


def van_elteren_p(first: Reals, second: Reals) -> float:
    """Return the two-sided p-value of the rank-sum test stratified by problem. Each argument has a row a problem."""
    ranks, size, others = stats.rankdata(np.hstack([first, second]), axis=1), first.shape[1], second.shape[1]
    excess = np.sum(ranks[:, :size] - ranks.mean(axis=1, keepdims=True))
    variance = np.sum(ranks.var(axis=1, ddof=1)) * size * others / (size + others)
    return float(2 * stats.norm.sf(max(abs(excess) - 0.5, 0) / math.sqrt(variance))) if variance else 1.0
