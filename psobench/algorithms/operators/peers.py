"""Trial points that step from a personal best, guided by other particles."""

from psobench.algorithms.operators.differential import none_of
from psobench.algorithms.operators.selection import other_than
from psobench.algorithms.operators.swarm import copy
from psobench.native.jit import inlined
from psobench.native.stream import Stream
from psobench.native.structs import Vector
from psobench.native.vector import blocks


@inlined
def attraction(guide_value: float, own_value: float) -> float:
    """Return 1 to approach a better guide, -1 to leave any other."""
    return 1.0 if guide_value < own_value else -1.0


@inlined
def two_peers(rng: Stream, size: int, i: int) -> tuple[int, int]:
    a = other_than(rng, size, i)
    return a, none_of(rng, size, i, a, a)


@inlined
def step_towards(rng: Stream, start: Vector, guide: Vector, c: float, trial: Vector) -> None:
    """Set trial = start + c r (guide - start)."""
    for d in blocks(len(trial)):
        trial[d] = start[d] + c * rng.random(d) * (guide[d] - start[d])


@inlined
def nudge(rng: Stream, start: Vector, a: Vector, b: Vector, trial: Vector) -> None:
    """Set trial = start, but for one coordinate, which moves either way by up to the gap between a and b."""
    copy(start, trial)
    d = rng.integers(len(trial))
    trial[d] += (2.0 * rng.random() - 1.0) * (a[d] - b[d])
