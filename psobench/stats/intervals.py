"""Confidence intervals, two-sided, as (low, high)."""

import math
from typing import Any

import numpy as np
from scipy import special

from psobench.errors import InputError
from psobench.stats.inputs import sample, scores
from psobench.stats.precision import Reals, mean_and_deviation


def mean_interval(values: Any, confidence: float = 0.95) -> tuple[float, float]:
    """Return Student's confidence interval for a mean.

    It is too narrow for a few strongly skewed values.

    Args:
        values: The final values of one algorithm's runs.
        confidence: The two-sided confidence level.

    Returns:
        The lower and the upper end.

    Example:
        >>> [round(end, 2) for end in mean_interval([1, 2, 3, 4, 5])]
        [1.04, 4.96]
    """
    array = sample(values, "the interval of a mean", least=2, finite=True)
    mean, deviation = mean_and_deviation(array)
    return mean_interval_of_summary(mean, deviation or 0.0, len(array), confidence)


def mean_interval_of_summary(mean: float, deviation: float, size: int, confidence: float) -> tuple[float, float]:
    reach = -float(special.stdtrit(size - 1, _tail(confidence))) * deviation / math.sqrt(size)
    return mean - reach, mean + reach


def success_interval(successes: int, runs: int, confidence: float = 0.95) -> tuple[float, float]:
    """Return Clopper and Pearson's confidence interval for a success rate.

    It keeps its level at 0% and at 100% too.

    Args:
        successes: The number of runs that succeeded.
        runs: The number of all runs.
        confidence: The two-sided confidence level.

    Returns:
        The lower and the upper end, as shares from 0 to 1.

    Example:
        >>> [round(end, 2) for end in success_interval(25, 25)]
        [0.86, 1.0]
    """
    if not (0 <= successes <= runs and runs > 0 and successes == int(successes) and runs == int(runs)):
        raise InputError(
            f"{successes} successes of {runs} runs is impossible. Give whole numbers, with no more successes than runs"
        )
    low = special.betaincinv(successes, runs - successes + 1, _tail(confidence)) if successes else 0.0
    high = special.betainccinv(successes + 1, runs - successes, _tail(confidence)) if successes < runs else 1.0
    return float(low), float(high)


def a12_interval(
    first: Any, second: Any, confidence: float = 0.95, *, higher_is_better: bool = False
) -> tuple[float, float]:
    """Return a confidence interval for the Vargha-Delaney effect size A12.

    The variance is that of Brunner and Munzel (2000).

    Args:
        first: The final values of one algorithm's runs.
        second: Those of the other algorithm.
        confidence: The two-sided confidence level.
        higher_is_better: Whether higher values are the better ones.

    Returns:
        The lower and the upper end.

    Example:
        >>> low, high = a12_interval([1, 2, 4, 5], [3, 6, 7, 8])
        >>> low < 0.875 <= high
        True
    """
    a, b = (scores(values, "the interval of A12", higher_is_better, least=2) for values in (first, second))
    return a12_interval_of_scores(a, b, confidence)


def a12_interval_of_scores(a: Reals, b: Reals, confidence: float) -> tuple[float, float]:
    """Return the interval of A12 from checked scores.

    Samples that lie apart, or are all tied, show no variance. They get the bound for as many independent pairs.
    """
    wins, losses = 1 - _share_below(a, b), _share_below(b, a)  # of each of the first, and of each of the second
    effect, parts = float(wins.mean()), np.array([wins.var(ddof=1) / len(a), losses.var(ddof=1) / len(b)])
    if parts.sum() < 1e-20:
        unseen = 1 - _tail(confidence) ** (1 / min(len(a), len(b)))
        return effect * (1 - unseen), effect + (1 - effect) * unseen
    freedom = parts.sum() ** 2 / np.sum(parts**2 / [len(a) - 1, len(b) - 1])
    reach = -float(special.stdtrit(freedom, _tail(confidence))) * math.sqrt(parts.sum())
    return max(0.0, effect - reach), min(1.0, effect + reach)


def _share_below(values: Reals, others: Reals) -> Reals:
    """Return for each value, the share of the others that are lower, with ties counting half."""
    ordered = np.sort(others)
    return (np.searchsorted(ordered, values, "left") + np.searchsorted(ordered, values, "right")) / (2 * len(others))


def _tail(confidence: float) -> float:
    if not 0 < confidence < 1:
        raise InputError(f"a confidence lies between 0 and 1, such as 0.95; not {confidence}")
    return (1 - confidence) / 2
