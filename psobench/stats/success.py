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
    """Return the share of the runs that succeeded.

    Args:
        to_success: The function evaluations that each run needed to succeed, with NaN for a run that did not.

    Returns:
        A share from 0 to 1.

    Example:
        >>> nan = float("nan")
        >>> success_rate([100, 300, nan, nan])
        0.5
    """
    return float(np.mean(np.isfinite(_runs(to_success))))


def success_performance(to_success: Any) -> float:
    """Return the success performance of CEC 2005.

    Args:
        to_success: The function evaluations that each run needed to succeed, with NaN for a run that did not.

    Returns:
        The successful runs' mean evaluations, divided by the success rate. It is infinite without a success.

    Example:
        >>> nan = float("nan")
        >>> success_performance([100, 300, nan, nan])
        400.0
    """
    runs = _runs(to_success)
    successes = runs[np.isfinite(runs)]
    return float(successes.mean() * len(runs) / len(successes)) if len(successes) else math.inf


def expected_running_time(to_success: Any, evaluations: Any) -> float:
    """Return the expected running time (ERT), as COCO defines it.

    Args:
        to_success: The function evaluations that each run needed to succeed, with NaN for a run that did not.
        evaluations: The evaluations that each run spent, or one budget for all.

    Returns:
        All evaluations up to each run's success or end, divided by the number of successes. It is infinite without one.

    Example:
        >>> nan = float("nan")
        >>> expected_running_time([100, 300, nan, nan], 1000)
        1200.0
    """
    runs, spent = _runs(to_success), np.asarray(evaluations, float)
    if spent.shape not in ((), runs.shape) or not np.isfinite(spent).all():
        raise InputError("the expected running time needs the evaluations of each run, or one budget for all")
    succeeded = np.isfinite(runs)
    return float(np.where(succeeded, runs, spent).sum() / succeeded.sum()) if succeeded.any() else math.inf


def order_statistics(values: Any, *, higher_is_better: bool = False) -> Reals:
    """Return the five runs that the CEC 2005 protocol reports.

    Args:
        values: The final values of one algorithm's runs.
        higher_is_better: Whether higher values are the better ones.

    Returns:
        The best run, the runs nearest the three quartiles, and the worst run.

    Example:
        >>> order_statistics(range(1, 26)).tolist()
        [1.0, 7.0, 13.0, 19.0, 25.0]
    """
    ordered = np.sort(sample(values, "order statistics"))[:: -1 if higher_is_better else 1]
    return ordered[np.floor(np.arange(5) * (len(ordered) - 1) / 4 + 0.5).astype(int)]
