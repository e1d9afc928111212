"""Choosing particles by their values."""

import numpy as np

from psobench.native.jit import helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import Integers, Vector


@inlined
def other_than(rng: Stream, size: int, i: int) -> int:
    drawn = rng.integers(size - 1)
    return drawn + (drawn >= i)


@inlined
def better_of(values: Vector, a: int, b: int) -> int:
    return b if values[b] < values[a] else a


@inlined
def best_among(values: Vector, first: int, end: int) -> int:
    best = first
    for i in range(first, end):
        best = better_of(values, best, i)
    return best


@inlined
def second_best(values: Vector) -> int:
    best = better_of(values, 0, 1)
    second = 1 - best
    for i in range(2, len(values)):
        if values[i] < values[best]:
            best, second = i, best
        elif values[i] < values[second]:
            second = i
    return second


@inlined
def list_largest(values: Vector, ranking: Integers) -> None:
    """Fill `ranking` with the indices of the largest values, largest first. Ties go to the lower index."""
    for i in range(len(values)):
        place = min(i, len(ranking))
        while place > 0 and values[ranking[place - 1]] < values[i]:
            if place < len(ranking):
                ranking[place] = ranking[place - 1]
            place -= 1
        if place < len(ranking):
            ranking[place] = i


@helper
def sort_indices(values: Vector, order: Integers, spare: Integers) -> None:
    """Rearrange the indices in `order` by rising value, keeping ties as they are. `spare` is as long, or longer.

    A merge sort: NumPy's sorts allocate, and take Numba seconds to compile.
    """
    size, width = len(order), 1
    while width < size:
        for start in range(0, size, 2 * width):
            middle, end = min(start + width, size), min(start + 2 * width, size)
            left, right = start, middle
            for place in range(start, end):
                takes_right = left == middle or (right < end and values[order[right]] < values[order[left]])
                spare[place] = order[right if takes_right else left]
                left, right = left + (not takes_right), right + takes_right
        for place in range(size):
            order[place] = spare[place]
        width *= 2


@inlined
def shuffle(rng: Stream, order: Integers | Vector) -> None:
    for last in range(len(order) - 1, 0, -1):
        other = rng.integers(last + 1)
        order[last], order[other] = order[other], order[last]


@helper
def counting(size: int) -> Integers:
    """Return 0, 1, ..., size - 1. `np.arange` takes Numba long to compile."""
    numbers = np.empty(size, np.int64)
    for i in range(size):
        numbers[i] = i
    return numbers


@inlined
def draw_into(rng: Stream, order: Integers, place: int) -> int:
    """Make one step of a shuffle. Taking the places 0, 1, ... in turn draws from `order` without repeats."""
    other = rng.integers(place, len(order))
    order[place], order[other] = order[other], order[place]
    return order[place]
