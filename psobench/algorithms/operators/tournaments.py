"""Tournaments among the other particles, which give each coordinate of a particle a teacher."""

from psobench.algorithms.operators.selection import better_of, other_than
from psobench.native.jit import inlined
from psobench.native.stream import Stream
from psobench.native.structs import Integers, Vector


@inlined
def tournament(rng: Stream, values: Vector, i: int, entrants: int) -> int:
    """Return the best of some particles other than i, drawn with replacement. The first drawn wins a tie."""
    winner = other_than(rng, len(values), i)
    for _ in range(entrants - 1):
        winner = better_of(values, winner, other_than(rng, len(values), i))
    return winner


@inlined
def draw_winners(rng: Stream, values: Vector, i: int, entrants: int, teachers: Integers) -> None:
    for d in range(len(teachers)):
        teachers[d] = tournament(rng, values, i, entrants)


@inlined
def draw_teachers(rng: Stream, values: Vector, i: int, chance: float, teachers: Integers) -> None:
    """Draw a teacher for each coordinate by comprehensive learning: the winner of two with this chance, or else i
    itself, but never i in all.
    """
    alone = True
    for d in range(len(teachers)):
        teachers[d] = i
        if rng.random() < chance:
            teachers[d] = tournament(rng, values, i, 2)
            alone = False
    if alone:
        d = rng.integers(len(teachers))
        teachers[d] = other_than(rng, len(values), i)
