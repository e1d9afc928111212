"""Reference fronts from points of a Pareto set."""

import moocore
import numpy as np

from psobench.core.problem import Problem
from psobench.native.structs import Matrix

REFERENCE_SIZE = 500
_ROUND_OFF = 1e-7


def front_among(problem: Problem, candidates: Matrix) -> Matrix:
    """Return the feasible, non-dominated values of two objectives, thinned to even steps along the front."""
    found = problem.evaluate(candidates)
    values = found.f[(found.g <= _ROUND_OFF).all(axis=1)]
    values = np.unique(values[moocore.is_nondominated(values)], axis=0)
    if len(values) <= REFERENCE_SIZE:
        return values
    steps = np.linalg.norm(np.diff(values / np.ptp(values, axis=0), axis=0), axis=1)
    way = np.append(0, np.cumsum(np.minimum(steps, 2 / REFERENCE_SIZE)))  # a gap in the front is no part of it
    return values[np.unique(np.searchsorted(way, np.linspace(0, way[-1], REFERENCE_SIZE)))]


def grid(*axes: object) -> Matrix:
    """Return a row for each combination, the first axis changing slowest."""
    return np.stack(np.meshgrid(*map(np.atleast_1d, axes), indexing="ij"), axis=-1).reshape(-1, len(axes))  # type: ignore
