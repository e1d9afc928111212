"""Tests on two algorithms across problems, with one value of each for every problem."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import stats

from psobench.errors import InputError
from psobench.stats.inputs import scores
from psobench.stats.precision import Reals, differences

_EXACT_UP_TO, _EXACT_WITH_TIES_UP_TO = 50, 13
_PRIOR_STRENGTH, _DRAWS, _DRAWS_AT_ONCE = 0.5, 20_000, 2000
_MOST_PROBLEMS_FOR_BAYES = 1000


@dataclass(frozen=True)
class Wilcoxon:
    r_plus: float  # the ranks of the problems on which the first is the better
    r_minus: float
    p_value: float
    a12: float | None  # the share of the problems that the first wins, ties counting half
    size: int
    variant: str
    alternative: str = "two-sided"


@dataclass(frozen=True)
class BayesianSignedRank:
    p_better: float  # that the first is the better by more than the rope
    p_equivalent: float
    p_worse: float
    rope: float
    size: int
    variant: str


def _paired(first: Any, second: Any, test: str, higher_is_better: bool) -> tuple[Reals, Reals]:
    a, b = (scores(values, test, higher_is_better, least=2) for values in (first, second))
    if len(a) != len(b):
        raise InputError(f"{test} pairs the values, but got {len(a)} and {len(b)}")
    return a, b


def wilcoxon(first: Any, second: Any, *, higher_is_better: bool = False) -> Wilcoxon:
    """Run Wilcoxon's two-sided signed-rank test of two algorithms across problems.

    The ranks of zero differences are split between R+ and R-.

    Args:
        first: One algorithm's value on each problem, such as its mean error.
        second: The other algorithm's values, in the same order.
        higher_is_better: Whether higher values are the better ones.

    Returns:
        A record with `r_plus`, `r_minus`, `p_value`, `a12`, `size` and `variant`. `r_plus` sums the ranks of the
        problems on which the first is the better.

    Example:
        >>> result = wilcoxon([1, 2, 3, 4, 5, 6], [2, 4, 6, 8, 10, 12])
        >>> result.r_plus, result.p_value
        (21.0, 0.03125)
    """
    a, b = _paired(first, second, "the signed-rank test", higher_is_better)
    gains = differences(b, a)
    ranks = stats.rankdata(np.abs(gains))
    tied = len(set(ranks)) < len(ranks) or not gains.all()
    exact = len(gains) <= (_EXACT_WITH_TIES_UP_TO if tied else _EXACT_UP_TO)
    if exact and tied:
        p = _enumerated_p(ranks[gains != 0], np.sign(gains) @ ranks)
    else:
        method = "exact" if exact else "asymptotic"
        p = stats.wilcoxon(np.sign(gains) * ranks, zero_method="zsplit", method=method).pvalue if gains.any() else 1.0
    wins = (np.sign(gains) + 1) / 2
    variant = f"Wilcoxon signed-rank test, zeros split, {'exact' if exact else 'normal with tie correction'}"
    return Wilcoxon(float(ranks @ wins), float(ranks @ (1 - wins)), float(p), float(wins.mean()), len(gains), variant)


def _enumerated_p(ranks: Reals, signed_sum: float) -> float:
    """Return the exact p-value by listing every assignment of signs.

    SciPy's permutation method takes seconds for it.
    """
    sums = np.zeros(1)
    for rank in ranks:
        sums = np.concatenate([sums + rank, sums - rank])
    return float(np.mean(np.abs(sums) >= abs(signed_sum)))


def relative_gains(first: Reals, second: Reals) -> Reals:
    """Return by how much the first is lower, as a share of the larger of the two."""
    gains, scale = differences(second, first), np.maximum(np.abs(first), np.abs(second))
    return np.divide(gains, scale, out=np.sign(gains), where=np.isfinite(scale) & (scale > 0))


def bayesian_signed_rank(
    first: Any, second: Any, rope: float, *, relative: bool = False, higher_is_better: bool = False
) -> BayesianSignedRank:
    """Run the Bayesian signed-rank test of Benavoli, Corani, Demšar and Zaffalon (2017).

    Its 20,000 draws are seeded, and leave each probability uncertain by at most 0.004.

    Args:
        first: One algorithm's value on each problem, such as its mean error.
        second: The other algorithm's values, in the same order.
        rope: The region of practical equivalence. Differences within it are of no account.
        relative: Whether a difference is taken as a share of the larger of its two values, so that problems of
            different scales weigh alike.
        higher_is_better: Whether higher values are the better ones.

    Returns:
        A record with the probabilities `p_better`, `p_equivalent` and `p_worse` of the first algorithm.

    Example:
        >>> bayesian_signed_rank(range(1, 11), range(2, 12), rope=0.1).p_better > 0.99
        True
    """
    a, b = _paired(first, second, "the Bayesian signed-rank test", higher_is_better)
    if not rope >= 0:
        raise InputError("rope is the width within which differences do not count, so it must be 0 or more")
    if len(a) > _MOST_PROBLEMS_FOR_BAYES:
        raise InputError(f"the Bayesian signed-rank test takes at most {_MOST_PROBLEMS_FOR_BAYES:,} problems")
    gains = relative_gains(a, b) if relative else differences(b, a)
    gains = np.append(0.0, np.clip(gains, -1e300, 1e300))  # the prior is one more observation, at 0
    averages = (gains[:, None] + gains) / 2
    regions = [np.heaviside(side * averages - rope, 0.5) for side in (1, -1)]
    rng, wins = np.random.default_rng(0), np.zeros(3)
    for _ in range(_DRAWS // _DRAWS_AT_ONCE):
        weights = rng.dirichlet([_PRIOR_STRENGTH, *np.ones(len(a))], _DRAWS_AT_ONCE)
        better, worse = (np.einsum("dk,dk->d", weights @ region, weights) for region in regions)
        shares = np.stack([better, 1 - better - worse, worse])
        largest = shares == shares.max(axis=0)
        wins += (largest / largest.sum(axis=0)).sum(axis=1)
    p_better, p_equivalent, p_worse = (wins / _DRAWS).tolist()
    variant = f"Bayesian signed-rank test on {'relative' if relative else 'absolute'} differences"
    return BayesianSignedRank(p_better, p_equivalent, p_worse, rope, len(a), variant)
