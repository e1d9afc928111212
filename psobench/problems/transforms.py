"""Wrappers that shift, scale, rotate, round or add noise to any formula."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from psobench.core.objective import PADDING, Formula, Objective, padded
from psobench.native.jit import inlined, kernel
from psobench.native.structs import Matrix, Vector, aligned_zeros
from psobench.native.vector import WIDTH, Lanes, blocks, floor, fma, full_block, lanes, where

_Strip: TypeAlias = tuple[Lanes, Lanes]  # PADDING columns


def shifted(inner: Formula, origin: ArrayLike, offset: float = 0.0) -> Formula:
    """Return inner(x - origin + offset)."""
    origin = np.asarray(origin, float)
    return Formula(_shift, np.stack([origin, np.full_like(origin, offset)]), (inner,))


@kernel
def _shift(x: Vector, objective: Objective) -> float:
    z = objective.work[: len(x)]
    for d in blocks(len(x)):
        z[d] = x[d] - objective.data[0, d] + objective.data[1, d]
    return objective.part(0).value(z)


def scaled(inner: Formula, factors: ArrayLike) -> Formula:
    """Return inner(x factors), coordinate by coordinate."""
    return Formula(_scale, factors, (inner,))


@kernel
def _scale(x: Vector, objective: Objective) -> float:
    z = objective.work[: len(x)]
    for d in blocks(len(x)):
        z[d] = x[d] * objective.data[0, d]
    return objective.part(0).value(z)


def rotated(inner: Formula, matrix: Matrix) -> Formula:
    """Return inner(x M) for a row vector x. M need not be orthogonal, and may have twice as many rows as columns."""
    rows, columns = matrix.shape
    data = aligned_zeros(rows, padded(columns))
    data[:, :columns] = matrix
    return Formula(_multiply, data, (inner,))


@kernel
def _multiply(x: Vector, objective: Objective) -> float:
    matrix, z, zeros = objective.data, objective.work, (lanes(0.0), lanes(0.0))
    # Even and odd rows have sums of their own, which hides the latency of a multiply-add. Two strips of columns at
    # once share the loads of x.
    for near in range(0, matrix.shape[1], 2 * PADDING):
        far = near + PADDING
        has_far = far < matrix.shape[1]
        near_even = near_odd = far_even = far_odd = zeros
        for pair in range(len(x) // 2):
            near_even = _add_row(near_even, x, matrix, 2 * pair, near)
            near_odd = _add_row(near_odd, x, matrix, 2 * pair + 1, near)
            if has_far:
                far_even = _add_row(far_even, x, matrix, 2 * pair, far)
                far_odd = _add_row(far_odd, x, matrix, 2 * pair + 1, far)
        _finish_strip(near_even, near_odd, x, matrix, near, z)
        if has_far:
            _finish_strip(far_even, far_odd, x, matrix, far, z)
    return objective.part(0).value(z[: objective.dim])


@inlined
def _add_row(sums: _Strip, x: Vector, matrix: Matrix, row: int, column: int) -> _Strip:
    left, right = matrix[row, full_block(column)], matrix[row, full_block(column + WIDTH)]
    return fma(x[row], left, sums[0]), fma(x[row], right, sums[1])


@inlined
def _finish_strip(even: _Strip, odd: _Strip, x: Vector, matrix: Matrix, column: int, z: Vector) -> None:
    if len(x) % 2:
        even = _add_row(even, x, matrix, len(x) - 1, column)
    z[full_block(column)], z[full_block(column + WIDTH)] = even[0] + odd[0], even[1] + odd[1]


def rounded_to_halves(inner: Formula, centre: ArrayLike) -> Formula:
    """Return a formula that first rounds coordinates 0.5 or more from the centre to a multiple of 0.5, with ties away
    from zero.
    """
    return Formula(_round_to_halves, centre, (inner,))


@kernel
def _round_to_halves(x: Vector, objective: Objective) -> float:
    z = objective.work[: len(x)]
    for d in blocks(len(x)):
        size = 0.5 * floor(abs(2.0 * x[d]) + 0.5)
        z[d] = where(abs(x[d] - objective.data[0, d]) < 0.5, x[d], where(x[d] < 0.0, -size, size))
    return objective.part(0).value(z)


def negated(inner: Formula) -> Formula:
    return Formula(_negate, parts=(inner,))


@kernel
def _negate(x: Vector, objective: Objective) -> float:
    return -objective.part(0).value(x)


def noisy(inner: Formula, level: float) -> Formula:
    """Return inner(x) (1 + level |N|), with a standard normal N drawn for each point."""
    return Formula(_add_noise, level, (inner,)) if level else inner


@kernel
def _add_noise(x: Vector, objective: Objective) -> float:
    return objective.part(0).value(x) * (1.0 + objective.data[0, 0] * abs(objective.noise.standard_normal()))


def random_orthogonal(rng: np.random.Generator, dim: int) -> Matrix:
    """Draw an orthogonal matrix uniformly, by Gram-Schmidt done twice on the rows of a Gaussian matrix.

    LAPACK's QR would give last bits that depend on its number of threads, and so on the number of workers.
    """
    rows = rng.standard_normal((dim, dim))
    for i, row in enumerate(rows):
        for _ in range(2):
            row -= np.einsum("k,kd->d", np.einsum("kd,d->k", rows[:i], row), rows[:i])
        row /= np.sqrt(np.sum(row * row))
    return rows
