"""Shifting a point and multiplying it by a sparse matrix.

Most matrices since 2014 mix the coordinates within a few groups only. With the rows in the order of those groups,
eight neighbouring rows need few columns, and only those are stored and multiplied.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from psobench.core.objective import Formula, Objective, padded
from psobench.native.jit import kernel
from psobench.native.structs import Integers, Matrix, Vector, aligned_zeros
from psobench.native.vector import WIDTH, blocks, fma, full_block, lanes, total


class Piece(NamedTuple):
    """One term formula(rows v + offset) of a function, for the shifted point v."""

    formula: Formula
    rows: Matrix
    offset: float = 0.0


def summed(pieces: Sequence[Piece], shift: Vector) -> Formula:
    """Return the sum of the pieces at v = x - shift.

    The kernel reads the two rows of its data from left to right. The first has the shift, and then for each block of
    rows the offset and the columns in use. The second has whole numbers: the pieces' sizes, and then for each block how
    many pairs of columns it uses, and which.
    """
    dim = len(shift)
    numbers, plan = [np.pad(shift, (0, padded(dim) - dim))], [len(piece.rows) for piece in pieces]
    for piece in pieces:
        rows = np.pad(piece.rows, ((0, -len(piece.rows) % WIDTH), (0, 1)))
        for block in rows.reshape(-1, WIDTH, dim + 1):
            used = np.flatnonzero(block.any(axis=0)).tolist()
            spare = len(used) % 2  # a column of zeros completes the last pair
            numbers += [np.full(WIDTH, piece.offset), block[:, used + [dim] * spare].T.ravel()]
            plan += [(len(used) + spare) // 2, *used, *[0] * spare]
    data = aligned_zeros(2, sum(map(len, numbers)))
    data[0], data[1].view(np.int64)[: len(plan)] = np.concatenate(numbers), plan
    return Formula(_sum_pieces, data, tuple(piece.formula for piece in pieces))


@kernel
def _sum_pieces(x: Vector, objective: Objective) -> float:
    numbers, plan, v = objective.data[0], objective.data[1].view(np.int64), objective.work
    count, free = len(objective.part_addresses), len(v) // 2
    # A hybrid can leave a coordinate unused. If that is infinite, the skipped products with 0 would have been NaN.
    start, skipped = 0, lanes(0.0)
    for d in blocks(len(x)):  # a load can follow a whole store at once, but not a partial one
        v[full_block(start)] = x[d] - numbers[full_block(start)]
        skipped = fma(x[d], 0.0, skipped)
        start += WIDTH
    # A part leaves half of its scratch space free. All arguments go there first, so no load waits for a store.
    number, step = free, count  # both past their headers: the padded shift, and the sizes
    for k in range(count):
        z = objective.part(k).work
        for start in range(free, free + plan[k], WIDTH):
            even, odd, pairs = numbers[full_block(number)], lanes(0.0), plan[step]
            number, step = number + WIDTH, step + 1
            for _ in range(pairs):  # unsigned indices spare Numba its test for negative ones
                even = fma(v[np.uint64(plan[np.uint64(step)])], numbers[full_block(number)], even)
                odd = fma(v[np.uint64(plan[np.uint64(step + 1)])], numbers[full_block(number + WIDTH)], odd)
                number, step = number + 2 * WIDTH, step + 2
            z[full_block(start)] = even + odd
    value = total(skipped)
    for k in range(count):
        part = objective.part(k)
        value += part.value(part.work[free : free + plan[k]])
    return value


def grouped_order(rows: Matrix) -> Integers:
    """Return an order in which rows that use the same columns stand together, and few such groups straddle
    two blocks.
    """
    by_columns: dict[bytes, list[int]] = {}
    for number, used in enumerate(rows != 0.0):
        by_columns.setdefault(used.tobytes(), []).append(number)
    groups = sorted(by_columns.values(), key=len, reverse=True)
    order: list[int] = []
    while groups:
        filling = [group for group in groups if (len(order) + len(group)) % WIDTH == 0]
        order += (group := (filling or groups)[0])
        groups.remove(group)
    return np.array(order)


def put_back(inner: Formula, order: Integers) -> Formula:
    """Wrap a function that needs its coordinates in their own order, and gets them in this one."""
    return Formula(_put_back, order.astype(np.int64).view(np.float64), (inner,))


@kernel
def _put_back(z: Vector, objective: Objective) -> float:
    places, restored = objective.data[0].view(np.int64), objective.work
    for i in range(len(z)):
        restored[np.uint64(places[i])] = z[i]
    return objective.part(0).value(restored[: len(z)])


def stretched(inner: Formula, shift: Vector, factors: Vector | float, offset: float = 0.0) -> Formula:
    """Return inner((x - shift) factors + offset), coordinate by coordinate."""
    return Formula(_stretch, np.stack(np.broadcast_arrays(shift, factors, offset)), (inner,))


@kernel
def _stretch(x: Vector, objective: Objective) -> float:
    data, z, start = objective.data, objective.work, 0
    for d in blocks(len(x)):
        z[full_block(start)] = fma(x[d] - data[0, d], data[1, d], data[2, d])
        start += WIDTH
    return objective.part(0).value(z[: len(x)])
