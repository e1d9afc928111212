"""Cutting a front down to a number of points, by the crowding distance of Deb et al. (2002)."""

import numpy as np
from numpy.typing import NDArray

from psobench.stats.precision import Reals


def least_crowded(front: Reals, size: int) -> NDArray[np.intp]:
    """Return the rows that NSGA-II would keep, in their order: all the crowded ones go in one step."""
    room = np.zeros(len(front))
    for column in front.T:
        order = np.argsort(column, kind="stable")
        room[order[1:-1]] += (column[order[2:]] - column[order[:-2]]) / (np.ptp(column) or 1.0)
        room[order[[0, -1]]] = np.inf
    return np.sort(np.argsort(room, kind="stable")[max(0, len(front) - size) :])


def evenly_thinned(front: Reals, size: int) -> NDArray[np.intp]:
    """Return the rows that stay if the most crowded go a few at a time, so that no gap opens."""
    rows = np.arange(len(front))
    while len(rows) > size:
        rows = rows[least_crowded(front[rows], len(rows) - 1 - (len(rows) - size) // 20)]
    return rows
