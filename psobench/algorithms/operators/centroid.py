"""The centre of a set of points."""

import numpy as np

from psobench.native.jit import helper, inlined
from psobench.native.structs import Matrix, Vector
from psobench.native.vector import blocks, fma, lanes


@inlined
def weighted_sum(rows: Matrix, weights: Vector, result: Vector) -> None:
    """Compute the weighted sum of some rows, over as many rows and columns as the two vectors are long.

    With weights that sum to 1 it is a centroid.
    """
    for d in blocks(len(result)):
        sums = lanes(0.0)
        for k in range(len(weights)):
            sums = fma(weights[k], rows[k, d], sums)
        result[d] = sums


@helper
def equal_shares(size: int) -> Vector:
    shares = np.empty(size)
    for i in range(size):
        shares[i] = 1.0 / size
    return shares
