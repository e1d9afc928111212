"""The blend of a composition's components, each of which rules near its centre."""

from collections.abc import Sequence

import numpy as np

from psobench.core.objective import Formula, Objective, padded
from psobench.native.exponential import exp
from psobench.native.jit import kernel
from psobench.native.structs import Matrix, Vector, aligned_zeros
from psobench.native.vector import blocks, coordinate_numbers, fma, full_block, lanes, sqrt, total, where

_WEIGHT_AT_A_CENTRE = 1e99


def blended(
    parts: Sequence[Formula],
    centres: Matrix,
    factors: Sequence[float],
    widths: Sequence[float],
    heights: Sequence[float],
) -> Formula:
    count, dim = centres.shape
    data = aligned_zeros(count + 3, padded(dim))
    data[:count, :dim] = centres
    data[count:, :count] = -1.0 / (2.0 * dim * np.square(widths)), factors, heights
    return Formula(_blend, data, tuple(parts))


@kernel
def _blend(x: Vector, objective: Objective) -> float:
    """Blend the components by their distances.

    Its data are a row for each of up to eight centres, and then rows of the weights' decays, factors and heights.
    """
    data, count = objective.data, len(objective.part_addresses)
    decays, factors, heights = count, count + 1, count + 2
    numbers, squares = coordinate_numbers(full_block(0)) - 1.0, lanes(0.0)
    for k in range(count):
        terms = lanes(0.0)
        for d in blocks(len(x)):
            gap = x[d] - data[k, d]
            terms = fma(gap, gap, terms)
        squares = where(numbers == k, total(terms), squares)
    roots = exp(0.5 * squares * data[decays, full_block(0)])  # their squares underflow as late as C's exponential
    weights = where(squares == 0.0, _WEIGHT_AT_A_CENTRE, roots * roots / sqrt(squares))
    objective.work[full_block(0)] = weights

    weight_sum = weighted = plain = 0.0
    for k in range(count):
        value, weight = data[factors, k] * objective.part(k).value(x) + data[heights, k], objective.work[k]
        weight_sum, weighted, plain = weight_sum + weight, weighted + weight * value, plain + value
    # Far outside the search space every weight underflows.
    return plain / count if weight_sum == 0.0 else weighted / weight_sum
