"""Elitist learning: trial points that compete with a personal best, and the perturbation of the swarm's best.

The swarm's best is always one particle's personal best here, so the swarm goes on refining whatever improves it.
"""

from typing import NamedTuple

import numpy as np

from psobench.algorithms.operators.movement import Boundary, move
from psobench.algorithms.operators.selection import better_of
from psobench.algorithms.operators.swarm import Swarm, copy
from psobench.core.task import Task
from psobench.native.jit import helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import Integers, Vector
from psobench.native.vector import blocks, clamp


class Elite(NamedTuple):
    """The counters have one element each, so that they can change."""

    holder: Integers  # the particle whose personal best is the swarm's best
    stall: Integers  # the evaluations since the swarm's best improved
    trial: Vector  # room for a point that is no particle's position


@helper
def start_elite(swarm: Swarm) -> Elite:
    elite = Elite(np.empty(1, np.int64), np.empty(1, np.int64), np.empty(len(swarm.g)))
    elite.holder[0] = elite.stall[0] = 0
    for i in range(len(swarm.p)):
        elite.holder[0] = better_of(swarm.p_value, elite.holder[0], i)
    return elite


@inlined
def mirror(task: Task, x: Vector) -> None:
    """Mirror a point at the bounds, as `Boundary.MIRROR` does for a particle with a velocity."""
    if task.bounded:
        for d in blocks(task.dim):
            lower, upper = task.lower[d], task.upper[d]
            x[d] = clamp(2.0 * clamp(x[d], lower, upper) - x[d], lower, upper)


@inlined
def _challenge(task: Task, swarm: Swarm, elite: Elite, i: int, x: Vector) -> float:
    """Evaluate x and return its value. It becomes the personal best of particle i if it is better."""
    value = task.evaluate(x)
    elite.stall[0] += 1
    if value < swarm.p_value[i]:
        swarm.p_value[i] = value
        copy(x, swarm.p[i])
        if value < swarm.g_value[0]:
            swarm.g_value[0], elite.holder[0], elite.stall[0] = value, i, 0
            copy(x, swarm.g)
    return value


@inlined
def fly(task: Task, swarm: Swarm, elite: Elite, rng: Stream, i: int, rule: Boundary) -> bool:
    """Move particle i by its velocity, evaluate it, and say whether its personal best improved."""
    before = swarm.p_value[i]
    move(task, swarm, rng, i, rule)
    swarm.f[i] = _challenge(task, swarm, elite, i, swarm.x[i])
    return swarm.f[i] < before


@inlined
def attempt(task: Task, swarm: Swarm, elite: Elite, i: int) -> bool:
    """Mirror the trial point, evaluate it, and say whether it replaced the personal best of particle i."""
    before = swarm.p_value[i]
    mirror(task, elite.trial)
    return _challenge(task, swarm, elite, i, elite.trial) < before


@inlined
def offer(task: Task, swarm: Swarm, elite: Elite, x: Vector) -> float:
    """Evaluate a point within the bounds and return its value.

    If it beats the swarm's best, it replaces the holder's personal best.
    """
    return _challenge(task, swarm, elite, elite.holder[0], x)


@inlined
def perturb_best(task: Task, swarm: Swarm, elite: Elite, rng: Stream, spread: float) -> float:
    """Offer the swarm's best with a Gaussian step in one coordinate, and start the stall count again.

    `spread` is the standard deviation as a share of the search space's width. Returns the value of the trial point.
    """
    copy(swarm.g, elite.trial)
    d = rng.integers(task.dim)
    elite.trial[d] += spread * (task.upper[d] - task.lower[d]) * rng.standard_normal()
    mirror(task, elite.trial)
    value = offer(task, swarm, elite, elite.trial)
    elite.stall[0] = 0
    return value
