"""Lloyd's k-means steps, and the splitting of a population into swarms with them (Daneshyari 2010)."""

import math

import numpy as np

from psobench.algorithms.operators.selection import better_of, counting, shuffle
from psobench.algorithms.operators.swarm import copy, distance, scale_to_unit_box
from psobench.core.task import Task
from psobench.native.jit import helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import Integers, Matrix, Vector
from psobench.native.vector import blocks, fma, lanes, minimum, where

_MOST_STEPS = 10


@helper
def draw_centres(rng: Stream, points: Matrix, centres: Matrix) -> None:
    """Draw the first centres as distinct rows of `points`."""
    order = counting(len(points))
    shuffle(rng, order)
    for k in range(len(centres)):
        copy(points[order[k]], centres[k])


@helper
def assign(points: Matrix, centres: Matrix, labels: Integers) -> bool:
    """Give each point to its nearest centre, and say whether any label changed."""
    size, dim = points.shape
    columns, nearest = np.empty((dim, size)), np.empty(size)  # a lane for each point, since there are few coordinates
    for i in range(size):
        for j in range(dim):
            columns[j, i] = points[i, j]
    for d in blocks(size):
        choice, least = lanes(0.0), lanes(math.inf)
        for k in range(len(centres)):
            squares = lanes(0.0)
            for j in range(dim):
                gap = columns[j, d] - centres[k, j]
                squares = fma(gap, gap, squares)
            choice, least = where(squares < least, float(k), choice), minimum(least, squares)
        nearest[d] = choice
    changed = False
    for i in range(size):
        changed |= labels[i] != nearest[i]
        labels[i] = nearest[i]
    return changed


@helper
def recentre(points: Matrix, labels: Integers, centres: Matrix, sizes: Integers) -> None:
    """Move each centre to the mean of its points. One without points stays."""
    for k in range(len(centres)):
        sizes[k] = 0
    for i in range(len(points)):
        k = labels[i]
        sizes[k] += 1
        for d in blocks(points.shape[1]):
            centres[k, d] = (
                points[i, d] if sizes[k] == 1 else centres[k, d] + (points[i, d] - centres[k, d]) * (1 / sizes[k])
            )


@helper
def split_into_swarms(task: Task, rng: Stream, x: Matrix, centres: Matrix, labels: Integers, fresh: bool) -> None:
    """Split the particles by k-means in the search space scaled to the unit cube, leaving no swarm empty.

    Unless `fresh` it starts from the `centres` of the last call, so the swarms keep their numbers.
    """
    points, sizes = np.empty(x.shape), np.empty(len(centres), np.int64)
    for i in range(len(x)):
        labels[i] = -1
        scale_to_unit_box(task, x[i], points[i])
    if fresh:
        draw_centres(rng, points, centres)
    for _ in range(_MOST_STEPS):
        if not assign(points, centres, labels):
            break
        recentre(points, labels, centres, sizes)
        for k in range(len(centres)):
            if sizes[k] == 0:
                labels[_farthest_spare(points, labels, centres, sizes)] = k
                recentre(points, labels, centres, sizes)


@helper
def _farthest_spare(points: Matrix, labels: Integers, centres: Matrix, sizes: Integers) -> int:
    farthest, most = 0, -1.0
    for i in range(len(points)):
        gap = distance(points[i], centres[labels[i]])
        if sizes[labels[i]] > 1 and gap > most:
            farthest, most = i, gap
    return farthest


@inlined
def find_swarm_bests(labels: Integers, values: Vector, bests: Integers) -> None:
    """Find each swarm's member with the lowest value."""
    for k in range(len(bests)):
        bests[k] = -1
    for i in range(len(labels)):
        bests[labels[i]] = i if bests[labels[i]] < 0 else better_of(values, bests[labels[i]], i)
