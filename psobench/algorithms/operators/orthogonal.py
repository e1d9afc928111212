"""A two-level orthogonal experiment, which finds a good way to take each coordinate from one of two points.

The array has the next power of two above D as its number of rows. Row j takes coordinate d = 1..D from the second
point if j AND d has an odd number of bits, so row 0 is the first point. Each row is made from the one before.
"""

from typing import NamedTuple

import numpy as np

from psobench.native.jit import helper, inlined
from psobench.native.structs import Matrix, Vector
from psobench.native.vector import blocks, where


class Design(NamedTuple):
    rows: int
    levels: Vector  # of the present row: 1 for the first point, -1 for the second
    flips: Matrix  # row t holds the factors that lead to the levels of a row whose number ends in t zero bits
    sums: Matrix  # of the values seen at each of the two levels


@helper
def start_design(dim: int) -> Design:
    bits = 1
    while 1 << bits <= dim:
        bits += 1
    flips = np.empty((bits, dim))
    for d in range(dim):
        factor = 1.0
        for bit in range(bits):
            factor = -factor if (d + 1) >> bit & 1 else factor
            flips[bit, d] = factor
    return Design(1 << bits, np.empty(dim), flips, np.empty((2, dim)))


@inlined
def begin_experiment(design: Design, first_value: float) -> None:
    """Enter row 0, whose value is known."""
    for d in blocks(len(design.levels)):
        design.levels[d], design.sums[0, d], design.sums[1, d] = 1.0, first_value, 0.0


@inlined
def next_row(design: Design, row: int) -> None:
    """Change the levels from those of `row - 1` to those of `row`."""
    zeros = 0
    while not row >> zeros & 1:
        zeros += 1
    for d in blocks(len(design.levels)):
        design.levels[d] *= design.flips[zeros, d]


@inlined
def record_row(design: Design, value: float) -> None:
    for d in blocks(len(design.levels)):
        design.sums[0, d] += where(design.levels[d] > 0.0, value, 0.0)
        design.sums[1, d] += where(design.levels[d] > 0.0, 0.0, value)


@inlined
def predict_levels(design: Design) -> None:
    """Give each coordinate the level with the lower sum. A tie goes to the first point."""
    for d in blocks(len(design.levels)):
        design.levels[d] = where(design.sums[1, d] < design.sums[0, d], -1.0, 1.0)


@inlined
def combine(levels: Vector, first: Vector, second: Vector, point: Vector) -> None:
    for d in blocks(len(point)):
        point[d] = where(levels[d] > 0.0, first[d], second[d])
