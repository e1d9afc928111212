"""The acceptance function of a cultural algorithm: which particles may change the belief space."""

import math

from psobench.algorithms.operators.selection import counting, sort_indices
from psobench.native.jit import helper
from psobench.native.structs import Integers, Vector


@helper
def refused(values: Vector, share: float, always_accepted: int) -> Integers:
    """Return all but the lowest values: so many of them in any case, and then this share of the others, rounded up."""
    if share == 1.0:
        return counting(len(values))[:0]
    order = counting(len(values))
    sort_indices(values, order, counting(len(values)))
    return order[always_accepted + math.ceil(share * (len(values) - always_accepted)) :]
