"""Symmetric matrices: sums of outer products, and the eigendecomposition.

LAPACK's last bits depend on its build and on the number of threads, so this does without it.
"""

import math

from psobench.algorithms.operators.centroid import weighted_sum
from psobench.native.jit import helper, inlined
from psobench.native.structs import Matrix, Vector
from psobench.native.vector import blocks, fma, lanes, total

_PRECISION = 2.0**-53
_NEGLIGIBLE_SQUARE = 1e-300
_MOST_SWEEPS = 30  # for each eigenvalue, on average; about two are needed


@inlined
def dot(a: Vector, b: Vector, size: int) -> float:
    """Return the dot product of the first `size` coordinates."""
    sums = lanes(0.0)
    for d in blocks(size):
        sums = fma(a[d], b[d], sums)
    return total(sums)


@inlined
def add_outer_products(matrix: Matrix, kept: float, rows: Matrix, weights: Vector) -> None:
    """Set matrix = kept matrix + Σ weights[k] rows[k] rows[k]ᵀ, exactly symmetric."""
    for i in range(len(matrix)):
        for d in blocks(i + 1):
            sums = kept * matrix[i, d]
            for k in range(len(weights)):
                sums = fma(weights[k] * rows[k, i], rows[k, d], sums)
            matrix[i, d] = sums
    for i in range(len(matrix)):
        for j in range(i):
            matrix[j, i] = matrix[i, j]


@helper
def decompose(matrix: Matrix, axes: Matrix, values: Vector, spare: Matrix) -> None:
    """Write the eigenvectors into the rows of `axes`, and their `values`, in no order.

    It overwrites `matrix` and two spare rows.

    Householder's reflections, and then implicit QR steps with Wilkinson's shift.
    """
    beside = spare[0]  # beside[k] joins k and k + 1
    _tridiagonalize(matrix, values, beside, spare[1])
    _multiply_reflections(matrix, axes)
    last = len(values) - 1
    for _ in range(_MOST_SWEEPS * len(values)):
        while last > 0 and not _are_joined(values, beside, last - 1):
            last -= 1
        if last == 0:
            break
        first = last - 1
        while first > 0 and _are_joined(values, beside, first - 1):
            first -= 1
        _sweep(values, beside, axes, first, last)


@inlined
def _tridiagonalize(matrix: Matrix, diagonal: Vector, beside: Vector, w: Vector) -> None:
    """Reduce the matrix to tridiagonal form, from the last row up.

    Row m is left with the v of its reflection I - v vᵀ, which acts on m coordinates.
    """
    for m in range(len(matrix) - 1, 0, -1):
        v = matrix[m]
        diagonal[m], square = v[m], dot(v, v, m)
        beside[m - 1] = -math.copysign(math.sqrt(square), v[m - 1])
        scale = 1.0 / math.sqrt(square - beside[m - 1] * v[m - 1]) if square > _NEGLIGIBLE_SQUARE else 0.0
        v[m - 1] -= beside[m - 1]
        for d in blocks(m):
            v[d] = scale * v[d]
        weighted_sum(matrix, v[:m], w[:m])
        along = 0.5 * dot(v, w, m)
        for d in blocks(m):
            w[d] = w[d] - along * v[d]
        for i in range(m):
            for d in blocks(m):
                matrix[i, d] = matrix[i, d] - (v[i] * w[d] + w[i] * v[d])
    diagonal[0] = matrix[0, 0]


@inlined
def _multiply_reflections(reflections: Matrix, product: Matrix) -> None:
    for m in range(len(product)):
        for d in blocks(len(product)):
            product[m, d] = 0.0
        product[m, m] = 1.0
        for i in range(m):
            along = dot(product[i], reflections[m], m)
            for d in blocks(m):
                product[i, d] = product[i, d] - along * reflections[m, d]


@inlined
def _are_joined(diagonal: Vector, beside: Vector, k: int) -> bool:
    return abs(beside[k]) > _PRECISION * (abs(diagonal[k]) + abs(diagonal[k + 1]))


@inlined
def _sweep(diagonal: Vector, beside: Vector, axes: Matrix, first: int, last: int) -> None:
    """Make one QR step: rotations of neighbouring rows chase a bulge from `first` to `last`."""
    half_gap, corner = 0.5 * (diagonal[last - 1] - diagonal[last]), beside[last - 1] * beside[last - 1]
    shift = diagonal[last] - corner / (half_gap + math.copysign(math.sqrt(half_gap * half_gap + corner), half_gap))
    lead, bulge = diagonal[first] - shift, beside[first]
    for k in range(first, last):
        length = math.sqrt(lead * lead + bulge * bulge)
        cos, sin = (lead / length, bulge / length) if length > 0.0 else (1.0, 0.0)
        if k > first:
            beside[k - 1] = length
        turn = sin * (diagonal[k + 1] - diagonal[k]) + 2.0 * cos * beside[k]
        diagonal[k] += sin * turn
        diagonal[k + 1] -= sin * turn
        lead = beside[k] = cos * turn - beside[k]
        if k + 1 < last:
            bulge = sin * beside[k + 1]
            beside[k + 1] *= cos
        for d in blocks(len(axes)):
            upper, lower = axes[k, d], axes[k + 1, d]
            axes[k, d], axes[k + 1, d] = fma(cos, upper, sin * lower), fma(cos, lower, -sin * upper)
