"""Moves that draw coordinates anew, with no velocity."""

from psobench.core.task import Task
from psobench.native.jit import inlined
from psobench.native.stream import Stream
from psobench.native.structs import Vector
from psobench.native.vector import Block, Lanes, active, blocks, count, maximum, minimum, where


@inlined
def anywhere(task: Task, rng: Stream, d: Block) -> Lanes:
    """Draw these coordinates uniformly within their bounds."""
    return minimum(task.lower[d] + rng.random(d) * (task.upper[d] - task.lower[d]), task.upper[d])


@inlined
def sample_between(task: Task, rng: Stream, a: Vector, b: Vector, chance: float, least: float, x: Vector) -> None:
    """Sample a point between a and b.

    With this chance a coordinate is normal around the middle of a and b, and otherwise it is that of a.

    The deviation is their gap, or `least` if there is none. What falls outside the search space is drawn anew within
    it.
    """
    for d in blocks(task.dim):
        gap = abs(a[d] - b[d])
        drawn = 0.5 * (a[d] + b[d]) + where(gap == 0.0, least, gap) * rng.standard_normal(d)
        drawn = where(rng.random(d) < chance, drawn, a[d])
        outside = active(d) & (maximum(task.floor[d] - drawn, drawn - task.ceiling[d]) > 0.0)
        if count(outside):
            drawn = where(outside, anywhere(task, rng, d), drawn)
        x[d] = drawn
