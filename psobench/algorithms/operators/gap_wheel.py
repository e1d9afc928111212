"""Weights, and a roulette wheel, in proportion to each value's gap to the worst one."""

import math
from typing import NamedTuple

import numpy as np

from psobench.algorithms.operators.selection import counting
from psobench.native.jit import helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import Integers, Vector
from psobench.native.vector import active, blocks, count, lanes, largest, maximum, where


class Wheel(NamedTuple):
    members: Integers
    edges: Vector  # the running sum of their weights


@helper
def empty_wheel(size: int) -> Wheel:
    """Return a roulette wheel of which everyone is a member, and whose edges are still to be set."""
    return Wheel(counting(size), np.empty(size))


@inlined
def weigh_by_gap(values: Vector, weights: Vector) -> None:
    """Set weights from 1 for the best to 0 for the worst, or all 1 if they are equal.

    Beside +inf, every finite value weighs 1.
    """
    highs = lows = lanes(-math.inf)
    for k in blocks(len(values)):
        highs = maximum(highs, where(active(k), values[k], -math.inf))
        lows = maximum(lows, where(active(k), -values[k], -math.inf))
    # Halves, because the gap between two finite values can overflow.
    worst = 0.5 * largest(highs)
    span = worst + 0.5 * largest(lows)
    for k in blocks(len(values)):
        if not span > 0.0:
            weights[k] = 1.0
        elif span == math.inf:
            weights[k] = where(values[k] < math.inf, 1.0, 0.0)
        else:
            weights[k] = (worst - 0.5 * values[k]) / span


@inlined
def set_edges(values: Vector, members: Integers, edges: Vector) -> None:
    size = len(members)
    for k in range(size):
        edges[k] = values[members[k]]
    weigh_by_gap(edges[:size], edges)
    edge = 0.0
    for k in range(size):
        edge += edges[k]
        edges[k] = edge


@inlined
def spin(rng: Stream, members: Integers, edges: Vector) -> int:
    last, passed = len(members) - 1, 0
    mark = rng.random() * edges[last]
    for k in blocks(last):
        passed += count(active(k) & (edges[k] <= mark))
    return members[passed]


@inlined
def spin_without(rng: Stream, wheel: Wheel, values: Vector, a: int, b: int) -> int:
    """Spin the wheel once among all members but these two, which may coincide."""
    size = 0
    for k in range(len(values)):
        wheel.members[size] = k
        size += (k != a) & (k != b)
    set_edges(values, wheel.members[:size], wheel.edges)
    return spin(rng, wheel.members[:size], wheel.edges)
