"""Fuzzy clustering as a continuous problem (Yang 2017, chapter 4). A point is K centroids laid end to end."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from psobench.core.objective import Formula, Objective
from psobench.core.parameters import Between
from psobench.core.problem import Problem
from psobench.errors import InputError
from psobench.native.exponential import exp, log
from psobench.native.jit import kernel
from psobench.native.structs import Matrix, Vector
from psobench.native.vector import active, blocks, fma, lanes, maximum, minimum, total, where
from psobench.readers.data_sets import DataSet, data_set
from psobench.stats import cluster_indices

_LOW, _HIGH = 0.1, 0.9
_TOUCHING = 1e-290


@kernel
def _fuzzy_cost(x: Vector, objective: Objective) -> float:
    """J = the sum over the rows of (the sum over the centroids of distance^(2 / (1 - m)))^(1 - m).

    The data has a row for each feature, and then one that holds m. Each power is taken relative to the nearest
    centroid so far, which keeps it finite for any m. At m = 1 only the nearest counts.
    """
    data = objective.data
    features, m = len(data) - 1, data[-1, 0]
    cost = lanes(0.0)
    for rows in blocks(data.shape[1]):
        nearest, powers = lanes(1e10), lanes(0.0)
        for start in range(0, len(x), features):
            square = lanes(_TOUCHING)
            for feature in range(features):
                gap = data[feature, rows] - x[start + feature]
                square = fma(gap, gap, square)
            if m > 1.0:
                ratio = minimum(square, nearest) / maximum(square, nearest)
                ratio = ratio if m == 2.0 else exp(log(ratio) / (m - 1.0))
                powers = where(square < nearest, fma(powers, ratio, 1.0), powers + ratio)
            nearest = minimum(square, nearest)
        share = 1.0 / powers if m == 2.0 else exp((1.0 - m) * log(powers)) if m > 1.0 else lanes(1.0)
        cost += where(active(rows), nearest * share, 0.0)
    return total(cost)


class ClusteringProblem(Problem):
    kind = "clustering"

    def __init__(self, name: str, data: DataSet, clusters: int, fuzzifier: float, scaling: str) -> None:
        axis = 0 if scaling == "features" else None
        self._least, span = data.rows.min(axis), np.ptp(data.rows, axis)
        self._unit = np.where(span > 0, span, 1.0) / (_HIGH - _LOW)
        self._rows = np.clip(_LOW + (data.rows - self._least) / self._unit, _LOW, _HIGH)
        self._classes, self._fuzzifier = data.classes, fuzzifier
        formula = Formula(_fuzzy_cost, np.ascontiguousarray([*self._rows.T, np.full(len(data.rows), fuzzifier)]))
        super().__init__(formula, [(_LOW, _HIGH)] * (clusters * data.rows.shape[1]), name=name)

    def centroids(self, x: ArrayLike) -> Matrix:
        """Return a row for each cluster, in the data's own units."""
        return self._least + (self._scaled_centroids(x) - _LOW) * self._unit

    def memberships(self, x: ArrayLike) -> Matrix:
        """Return a row for each row of the data, and a column for each cluster."""
        return cluster_indices.memberships(self._rows, self._scaled_centroids(x), self._fuzzifier)

    def _scaled_centroids(self, x: ArrayLike) -> Matrix:
        return np.reshape(np.asarray(x, float), (-1, self._rows.shape[1]))

    def indices(self, x: ArrayLike) -> dict[str, float]:
        """Return the indices that are defined for this clustering."""
        indices = cluster_indices.indices(self._rows, self._scaled_centroids(x), self._fuzzifier, self._classes)
        return {name: value for name, value in indices.items() if not math.isnan(value)}


def names(dim: int, params: Mapping[str, Any]) -> list[str] | None:
    return [Path(params["data"]).stem] if params["data"] else None


def identity(name: str, params: Mapping[str, Any]) -> dict[str, Any]:
    return {**params, **({"version": data_set(name, params["data"], params["label"]).digest} if params["data"] else {})}


def fixed_dim(name: str, params: Mapping[str, Any]) -> int:
    data = data_set(name, params["data"], params["label"])
    return _cluster_count(name, data, params["clusters"]) * data.rows.shape[1]


def check(name: str, dim: int) -> None:
    """Do nothing, since `fixed_dim` has read the data and refused what cannot be used."""


def build(
    name: str,
    dim: int,
    data: str | None,
    label: str | None,
    clusters: Annotated[int, Between(2, 1000)] | None,
    fuzzifier: Annotated[float, Between(1, 10)],
    scaling: Literal["matrix", "features"],
) -> Problem:
    found = data_set(name, data, label)
    return ClusteringProblem(name, found, _cluster_count(name, found, clusters), fuzzifier, scaling)


def _cluster_count(name: str, data: DataSet, clusters: int | None) -> int:
    if clusters is None and data.classes is None:
        raise InputError(f"{name} has no classes, so say how many clusters to try: suite.clusters=2,3,4,5")
    count = clusters or len(np.unique(np.asarray(data.classes)))
    if not 2 <= count < len(data.rows):
        raise InputError(f"{name} has {len(data.rows)} rows, which cannot make {count} clusters; set suite.clusters")
    return count
