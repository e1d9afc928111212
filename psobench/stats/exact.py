"""Exact p-values of rank tests with ties, where the usual approximations are far off.

SciPy's permutation tests give the same, but list every arrangement and take seconds for one table.
"""

import itertools
from collections import Counter

import numpy as np
from scipy import special

from psobench.stats.precision import Reals

_FEW, _MOST_ENUMERATED, _LARGEST_SAMPLES = 10, 200, 1000
# For each number of algorithms, the most problems for which Friedman's statistic is enumerated.
_MOST_PROBLEMS = {3: 15, 4: 9, 5: 4, 6: 2, 7: 2}


def rank_sum_p(first: Reals, second: Reals) -> float | None:
    """Return the exact two-sided p-value, given the ties.

    It is None unless a sample is small, or few values differ from the commonest.
    """
    _, places, counts = np.unique(np.concatenate([first, second]), return_inverse=True, return_counts=True)
    size, total, commonest = min(len(first), len(second)), len(places), counts.argmax()
    doubled_ranks = 2 * np.cumsum(counts) - counts + 1  # whole numbers
    others = doubled_ranks[places[places != commonest]] - doubled_ranks[commonest]
    most = min(size, len(others))
    if most >= _FEW or len(others) > _MOST_ENUMERATED or total > _LARGEST_SAMPLES:
        return None
    # ways[k, s]: in how many ways k of the other values exceed the commonest rank by s - reach in all.
    reach = most * int(np.abs(others).max(initial=0))
    ways = np.zeros((most + 1, 2 * reach + 1))
    ways[0, reach] = 1.0
    for excess in others:
        ways[1:] += np.roll(ways[:-1], excess, axis=1)
    ways *= special.comb(counts[commonest], size - np.arange(most + 1))[:, None]
    sums = size * doubled_ranks[commonest] + np.arange(-reach, reach + 1)
    observed = doubled_ranks[places[: len(first)]].sum() - len(first) * (total + 1)
    return float(ways[:, np.abs(sums - size * (total + 1)) >= abs(observed)].sum() / ways.sum())


def friedman_p(ranks: Reals) -> float | None:
    """Return the exact p-value of ranks with a row for each problem, or None if there are too many arrangements."""
    problems, algorithms = ranks.shape
    if problems > _MOST_PROBLEMS.get(algorithms, 0):
        return None
    doubled = np.rint(2 * ranks).astype(int)
    chances: Counter[tuple[int, ...]] = Counter({(0,) * algorithms: 1})
    for row in doubled:
        orders, later = np.array(list(set(itertools.permutations(row.tolist())))), Counter[tuple[int, ...]]()
        for sums, ways in chances.items():
            for reached in np.sort(orders + sums, axis=1).tolist():  # the statistic does not ask which sum is whose
                later[tuple(reached)] += ways
        chances = later
    observed = int(np.sum(doubled.sum(axis=0) ** 2))
    as_extreme = sum(ways for sums, ways in chances.items() if sum(s * s for s in sums) >= observed)
    return as_extreme / chances.total()


def least_friedman_p(problems: int, algorithms: int) -> float:
    """Return the chance that every problem ranks the algorithms alike. No test of their ranks can give less."""
    return float(np.exp((1 - problems) * special.gammaln(algorithms + 1)))
