"""Noticing that the landscape has changed, and bringing the memories up to date."""

import math

from psobench.algorithms.operators.swarm import Swarm, copy, draw_in_box, draw_velocity, remember, update_global_best
from psobench.core.task import Task
from psobench.native.jit import helper
from psobench.native.stream import Stream
from psobench.native.structs import Matrix, Vector


@helper
def have_changed(task: Task, sentries: Matrix, values: Vector, threshold: float) -> bool:
    """Return whether a new evaluation of these points differs from their values. The first that does settles it."""
    for k in range(len(sentries)):  # noqa: SIM110 (Numba has no generators here)
        if abs(task.reevaluate(sentries[k]) - values[k]) > threshold:
            return True
    return False


@helper
def refresh_memories(task: Task, swarm: Swarm, first: int, end: int) -> None:
    for i in range(first, end):
        swarm.p_value[i] = task.reevaluate(swarm.p[i])


@helper
def observe(task: Task, swarm: Swarm, sentries: Matrix, values: Vector, threshold: float) -> bool:
    """Look around, and only then update the memories."""
    changed = look_around(task, swarm, sentries, values, threshold)
    remember_all(swarm)
    return changed


@helper
def look_around(task: Task, swarm: Swarm, sentries: Matrix, values: Vector, threshold: float) -> bool:
    """Evaluate all positions, and look for a change at the sentries. After one, the memories are evaluated anew."""
    for i in range(len(swarm.x)):
        swarm.f[i] = task.evaluate(swarm.x[i])
    changed = have_changed(task, sentries, values, threshold)
    if changed:
        refresh_memories(task, swarm, 0, len(swarm.x))
        swarm.g_value[0] = math.inf
    return changed


@helper
def remember_all(swarm: Swarm) -> None:
    for i in range(len(swarm.x)):
        remember(swarm, i)
    update_global_best(swarm)


@helper
def observe_at_best(task: Task, swarm: Swarm, threshold: float) -> bool:
    return observe(task, swarm, swarm.g.reshape(1, task.dim), swarm.g_value, threshold)


@helper
def restart(task: Task, swarm: Swarm, rng: Stream, i: int) -> None:
    """Put a particle anywhere in the search space, with a random velocity and no memory."""
    draw_in_box(task, rng, swarm.x[i])
    draw_velocity(rng, swarm.v[i], swarm.v_max)
    copy(swarm.x[i], swarm.p[i])
    swarm.p_value[i] = math.inf
