"""The parts that differential evolution's variants share."""

from psobench.core.task import Task
from psobench.native.jit import inlined
from psobench.native.stream import Stream
from psobench.native.structs import Vector
from psobench.native.vector import blocks, coordinate_numbers, where


@inlined
def none_of(rng: Stream, size: int, a: int, b: int, c: int) -> int:
    """Draw an index uniformly from 0..size-1 without these three, which may coincide."""
    while True:
        drawn = rng.integers(size)
        if drawn != a and drawn != b and drawn != c:
            return drawn


@inlined
def cross_binomially(task: Task, rng: Stream, parent: Vector, mutant: Vector, rate: float) -> None:
    """Turn the mutant into the trial: each coordinate stays with chance `rate`, and one at random always.

    A coordinate past a bound goes halfway from the parent to that bound.
    """
    always = rng.integers(task.dim) + 1.0
    for d in blocks(task.dim):
        x = where((rng.random(d) < rate) | (coordinate_numbers(d) == always), mutant[d], parent[d])
        x = where(x < task.floor[d], 0.5 * (parent[d] + task.floor[d]), x)
        mutant[d] = where(x > task.ceiling[d], 0.5 * (parent[d] + task.ceiling[d]), x)
