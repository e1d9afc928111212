"""The order of results under constraints.

`violations` has a row for each run and a column for each constraint.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from psobench.stats.precision import Reals


def infeasible_last(scores: Reals, infeasible: NDArray[Any], violation: Reals) -> Reals:
    """Return the scores of one problem, where lower is better, with each infeasible one moved clearly past all the
    feasible.

    For runs, `infeasible` is a flag; for samples, the share of such runs. That orders them, then the violation, then
    the score of a sample that has some feasible run.
    """
    bad = infeasible > 0
    keys = np.column_stack([infeasible, violation, np.where(infeasible < 1, scores, 0.0)])[bad]
    keys[np.isnan(keys)] = np.inf
    places = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    step = np.abs(scores[~bad & np.isfinite(scores)]).max(initial=1.0)
    moved = scores.copy()
    moved[bad] = step * (2.0 + places)
    return moved


def feasibility_order(scores: Reals, violations: Reals) -> dict[str, int]:
    """Return the best, the median and the worst run: feasible ones by their scores, then the rest by mean violation."""
    order = np.lexsort([scores, violations.sum(axis=1)]).tolist()
    return {"best": order[0], "median": order[len(order) // 2], "worst": order[-1]}
