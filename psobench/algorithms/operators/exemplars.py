"""Comprehensive learning as Lynn and Suganthan have it, for a swarm whose first particles explore."""

import math
from typing import NamedTuple

import numpy as np

from psobench.algorithms.operators.selection import better_of
from psobench.algorithms.operators.swarm import Swarm, copy
from psobench.core.task import Task
from psobench.native.arena import lasting
from psobench.native.jit import helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import Integers, Matrix, Vector
from psobench.native.vector import blocks


class Exemplars(NamedTuple):
    points: Matrix  # copies, which do not follow later personal bests
    chances: Vector  # that a particle learns a coordinate from a tournament
    stalls: Integers


@inlined
def count_explorers(size: int, share: float) -> int:
    """Return the number of explorers. At least one particle explores, and one exploits."""
    return min(max(int(share * size + 0.5), 1), size - 1)


@helper
def start_exemplars(task: Task, swarm: Swarm, rng: Stream, explorers: int, highest_chance: float) -> Exemplars:
    size = len(swarm.p)
    exemplars = Exemplars(lasting(task.arena, size, task.dim), np.empty(size), np.empty(size, np.int64))
    for i in range(size):
        exemplars.chances[i] = highest_chance * math.expm1(10.0 * i / (size - 1)) / math.expm1(10.0)
        rebuild(exemplars, swarm, rng, i, explorers if i < explorers else size)
    return exemplars


@inlined
def _winner(swarm: Swarm, rng: Stream, pool: int) -> int:
    return better_of(swarm.p_value, rng.integers(pool), rng.integers(pool))


@inlined
def rebuild(exemplars: Exemplars, swarm: Swarm, rng: Stream, i: int, pool: int) -> None:
    """Build a particle's exemplar: its own best, with at least one coordinate from the better of two among the first
    `pool`.
    """
    point, learned = exemplars.points[i], False
    copy(swarm.p[i], point)
    for d in range(len(point)):
        if rng.random() < exemplars.chances[i]:
            point[d], learned = swarm.p[_winner(swarm, rng, pool), d], True
    if not learned:
        d = rng.integers(len(point))
        point[d] = swarm.p[_winner(swarm, rng, pool), d]
    exemplars.stalls[i] = 0


@inlined
def pull_to(swarm: Swarm, rng: Stream, i: int, goal: Vector, w: float, c: float) -> None:
    """Set v = w v + c U (goal - x). With w = 1 it adds a further pull."""
    for d in blocks(len(goal)):
        swarm.v[i, d] = w * swarm.v[i, d] + c * rng.random(d) * (goal[d] - swarm.x[i, d])


@inlined
def iteration_clock(task: Task, size: int, iteration: int) -> float:
    """Return a time that goes from 0 to 1 over budget / size iterations.

    It stays at 1 if free flight makes the run longer.
    """
    return min(iteration * size / task.budget, 1.0)
