"""The move of Cheng and Jin's swarms, which have no personal bests and no velocity limit."""

from psobench.algorithms.operators.movement import flushed
from psobench.algorithms.operators.swarm import Swarm
from psobench.core.task import Task
from psobench.native.jit import inlined
from psobench.native.stream import Stream
from psobench.native.structs import Vector
from psobench.native.vector import Block, Lanes, clamp


@inlined
def learn(task: Task, swarm: Swarm, rng: Stream, i: int, d: Block, teacher: Lanes, centre: Vector, phi: float) -> None:
    """Set v = U v + U (teacher - x) + phi U (centre - x). The position is clipped, and the velocity left alone."""
    x = swarm.x[i, d]
    velocity = rng.random(d) * swarm.v[i, d] + rng.random(d) * (teacher - x)
    if phi:
        velocity += phi * rng.random(d) * (centre[d] - x)
    swarm.v[i, d] = flushed(velocity)
    swarm.x[i, d] = clamp(x + velocity, task.floor[d], task.ceiling[d])
