"""The scores of the CEC competitions. A table has a row for each problem and a column for each algorithm."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from psobench.stats.precision import Reals, rounded

_HALF = 50.0


class Halves(NamedTuple):
    """The score of CEC 2017 and 2020, with an entry for each algorithm."""

    error_sums: Reals  # SE
    rank_sums: Reals  # SR
    for_errors: Reals  # Score 1
    for_ranks: Reals  # Score 2

    @property
    def total(self) -> Reals:
        return self.for_errors + self.for_ranks


def score_in_halves(errors: ArrayLike, means: ArrayLike, weights: ArrayLike) -> Halves:
    """Return scores of up to 50 for the weighted sum of `errors`, and up to 50 for that of the ranks by `means`."""
    means, row_weights = rounded(means), np.asarray(weights, float)[:, None]
    ranks = np.array([_beaten_by(row, row) + 0.5 for row in means])
    error_sums, rank_sums = (row_weights * np.asarray(errors, float)).sum(axis=0), (row_weights * ranks).sum(axis=0)
    return Halves(error_sums, rank_sums, _HALF * _least_over_each(error_sums), _HALF * _least_over_each(rank_sums))


def shares_of_largest(errors: ArrayLike) -> Reals:
    """Return each error as a share of the largest in its row. A row of zeros stays as it is."""
    errors = np.asarray(errors, float)
    largest = errors.max(axis=1, keepdims=True)
    return np.divide(errors, largest, out=np.zeros_like(errors), where=largest > 0)


def finishing_order(errors: ArrayLike, success_evaluations: ArrayLike) -> Reals:
    """Return a number for each run, lower for the better: those with an error of 0 by their evaluations, then the
    others.
    """
    errors = rounded(errors)
    return np.where(errors == 0, -1 / np.asarray(success_evaluations, float), errors)


def u_scores(samples: Sequence[Reals], as_if_runs: int | None = None) -> Reals:
    """Return how often each algorithm's runs beat runs of the others on one problem. Lower wins, and a tie counts half.

    More runs win more often. With `as_if_runs`, the wins of each pair are scaled to that many runs on either side.
    """
    wins = np.zeros(len(samples))
    for place, own in enumerate(samples):
        for other in (*samples[:place], *samples[place + 1 :]):
            scale = as_if_runs**2 / (len(own) * len(other)) if as_if_runs else 1.0
            wins[place] += scale * _beaten_by(other, own).sum()
    return wins


def _beaten_by(values: Reals, competitors: Reals) -> Reals:
    """Return for each value, how many competitors are lower, and half of those that equal it."""
    competitors = np.sort(competitors)
    return (competitors.searchsorted(values, "left") + competitors.searchsorted(values, "right")) / 2


def _least_over_each(sums: Reals) -> Reals:
    """Return the least sum divided by each sum, where 0 / 0 counts as 1."""
    return np.divide(sums.min(), sums, out=np.ones_like(sums), where=sums > 0)
