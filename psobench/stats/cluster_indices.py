"""How good a clustering is, with the indices of Yang (2017, chapter 4)."""

import math
from typing import Any

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist, pdist
from scipy.special import entr

from psobench.stats.precision import Reals


def memberships(rows: Reals, centroids: Reals, fuzzifier: float) -> Reals:
    squares = cdist(rows, centroids, "sqeuclidean")
    nearest = squares.min(axis=1, keepdims=True)
    ratios = np.divide(nearest, squares, out=np.ones_like(squares), where=squares > nearest)
    shares = ratios ** (1 / (fuzzifier - 1) if fuzzifier > 1 else math.inf)
    return shares / shares.sum(axis=1, keepdims=True)


def indices(rows: Reals, centroids: Reals, fuzzifier: float, classes: Any = None) -> dict[str, float]:
    squares, shares = cdist(rows, centroids, "sqeuclidean"), memberships(rows, centroids, fuzzifier)
    labels, weights, gaps = squares.argmin(axis=1), shares**fuzzifier, pdist(centroids)
    from_middle = np.sum((centroids - rows.mean(axis=0)) ** 2, axis=1)
    found = {
        "clusters": len(centroids),
        "intra_d": squares.min(axis=1).sum() / len(centroids),
        "inter_d": gaps.sum(),
        "qe": np.sum(weights * squares),
        "pe": entr(shares).sum() / len(rows),  # partition entropy
        "xb": np.sum(shares**2 * squares) / (len(rows) * gaps.min() ** 2) if gaps.min() > 0 else math.inf,  # Xie-Beni
        "fs": np.sum(weights * (squares - from_middle)),  # Fukuyama-Sugeno
        **_f_ratios(rows, labels, len(centroids)),
        **({} if classes is None else _against_classes(labels, classes, len(centroids))),
    }
    return {name: float(value) for name, value in found.items()}


def _f_ratios(rows: Reals, labels: Any, count: int) -> dict[str, float]:
    """Return Calinski and Harabasz's ratio, and Mixed-F: the harmonic mean of that ratio for each feature
    that varies.
    """
    rows, sizes = rows[:, np.ptp(rows, axis=0) > 0], np.bincount(labels, minlength=count)
    if not sizes.all():
        return {"pseudo_f": 0.0, "mixed_f": 0.0}
    means = np.array([rows[labels == k].mean(axis=0) for k in range(count)])
    between = sizes @ (means - rows.mean(axis=0)) ** 2 / (count - 1)
    within = np.sum((rows - means[labels]) ** 2, axis=0) / (len(rows) - count)
    with np.errstate(divide="ignore"):
        return {"pseudo_f": between.sum() / within.sum(), "mixed_f": 1 / np.mean(within / between)}


def _against_classes(labels: Any, classes: Any, count: int) -> dict[str, float]:
    """Return the accuracy and the errors of a clustering, with clusters matched to classes so that most rows agree."""
    table = np.zeros((classes.max() + 1, count))
    np.add.at(table, (classes, labels), 1)
    matched = linear_sum_assignment(table, maximize=True)
    errors = table.sum(axis=1)
    errors[matched[0]] -= table[matched]
    by_class = {f"errors_class{number}": wrong for number, wrong in enumerate(errors, 1)}
    return {"accuracy": 100 * (1 - errors.sum() / len(labels)), **by_class}
