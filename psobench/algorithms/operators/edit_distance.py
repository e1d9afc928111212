"""Levenshtein's distance between permutations, 64 rows of its table at a time (Myers 1999; Hyyrö 2003)."""

import numpy as np

from psobench.algorithms.operators.orders import find_places
from psobench.native.jit import compiled, helper, inlined
from psobench.native.structs import Integers, Matrix, Vector


@helper
def edit_scratch(size: int) -> Integers:
    return np.empty(2 * ((size + 63) // 64), np.int64)


@inlined
def _top_bit(word: int) -> int:
    return (word >> 63) & 1


@helper
def edit_distance(places: Integers, other: Vector, scratch: Integers) -> int:
    """Return Levenshtein's distance between two permutations. `places` says where the first permutation has each item.

    For each 64 rows, the bits of two words mark where the table's column rises and where it falls.
    """
    size, words = len(other), len(scratch) // 2
    for word in range(words):
        scratch[2 * word], scratch[2 * word + 1] = -1, 0
    distance, last = size, (size - 1) & 63
    for item in other:
        place = places[np.uint64(item)]
        rise_in, fall_in, rightward_rise, rightward_fall = 1, 0, 0, 0
        for word in range(words):
            rises, falls = scratch[2 * word], scratch[2 * word + 1]
            match = (int(place >> 6 == word) << (place & 63)) | fall_in
            level = (((match & rises) + rises) ^ rises) | match | falls
            rightward_rise, rightward_fall = falls | ~(level | rises), level & rises
            shifted_rise, shifted_fall = (rightward_rise << 1) | rise_in, (rightward_fall << 1) | fall_in
            rise_in, fall_in = _top_bit(rightward_rise), _top_bit(rightward_fall)
            scratch[2 * word], scratch[2 * word + 1] = shifted_fall | ~(level | shifted_rise), shifted_rise & level
        distance += ((rightward_rise >> last) & 1) - ((rightward_fall >> last) & 1)
    return distance


@compiled
def pairwise_distances(orders: Matrix) -> Vector:
    """Return the edit distance of each row from every earlier one."""
    count, size = orders.shape
    distances, places, scratch = np.empty(count * (count - 1) // 2), np.empty(size, np.int64), edit_scratch(size)
    for i in range(count):
        find_places(orders[i], places)
        for j in range(i):
            distances[i * (i - 1) // 2 + j] = edit_distance(places, orders[j], scratch)
    return distances
