"""Measures of one algorithm on one problem. `to_success` has a run's evaluations until it succeeded, or NaN."""

import math
from typing import Any

import numpy as np

from psobench.errors import InputError
from psobench.stats.inputs import sample
from psobench.stats.precision import Reals


def _runs(to_success: Any) -> Reals:
    runs = np.asarray(to_success, float)
    return sample(np.where(np.isnan(runs), np.inf, runs), "a measure of success")


def success_rate(to_success: Any) -> float:
    """The share of the runs that succeeded, from their evaluations to success, which are NaN for the others."""
    return float(np.mean(np.isfinite(_runs(to_success))))


def success_performance(to_success: Any) -> float:
    """CEC 2005: the successful runs' mean evaluations, over the success rate. Infinite without a success."""
    runs = _runs(to_success)
    successes = runs[np.isfinite(runs)]
    return float(successes.mean() * len(runs) / len(successes)) if len(successes) else math.inf


def expected_running_time(to_success: Any, evaluations: Any) -> float:
    """All evaluations up to each run's success or end, over the number of successes. Infinite without one."""
    runs, spent = _runs(to_success), np.asarray(evaluations, float)
    if spent.shape not in ((), runs.shape) or not np.isfinite(spent).all():
        raise InputError("the expected running time needs the evaluations of each run, or one budget for all")
    succeeded = np.isfinite(runs)
    return float(np.where(succeeded, runs, spent).sum() / succeeded.sum()) if succeeded.any() else math.inf


def order_statistics(values: Any, *, higher_is_better: bool = False) -> Reals:
    """The best run, the runs nearest the three quartiles, and the worst: of 25, the 1st, 7th, 13th, 19th and 25th."""
    ordered = np.sort(sample(values, "order statistics"))[:: -1 if higher_is_better else 1]
    return ordered[np.floor(np.arange(5) * (len(ordered) - 1) / 4 + 0.5).astype(int)]
