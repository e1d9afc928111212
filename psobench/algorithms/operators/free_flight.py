"""The conventions of Yang (2017): no velocity limit, a start velocity of half a random point, and clipping."""

import math

from psobench.algorithms.operators.swarm import Swarm, draw_in_box, evaluate, start_swarm, update_global_best
from psobench.core.task import Task
from psobench.native.jit import helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import Vector
from psobench.native.vector import blocks, clamp


@helper
def start_free_swarm(task: Task, rng: Stream, size: int) -> Swarm:
    swarm = start_swarm(task, rng, size, 0.0)
    for d in blocks(task.dim):
        swarm.v_max[d] = math.inf
    for i in range(size):
        draw_half_point(task, rng, swarm.v[i])
    return swarm


@inlined
def draw_half_point(task: Task, rng: Stream, v: Vector) -> None:
    draw_in_box(task, rng, v)
    for d in blocks(task.dim):
        v[d] *= 0.5


@inlined
def clip(task: Task, x: Vector) -> None:
    for d in blocks(task.dim):
        x[d] = clamp(x[d], task.floor[d], task.ceiling[d])


@helper
def evaluate_all(task: Task, swarm: Swarm) -> None:
    """Evaluate the swarm after all particles have moved, so that its best changes once an iteration."""
    task.expect(swarm.x)
    for i in range(len(swarm.x)):
        evaluate(task, swarm, i)
    update_global_best(swarm)
