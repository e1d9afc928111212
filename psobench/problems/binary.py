"""Three maximised problems over bits: an easy one, a deceptive one and a constrained one."""

import numpy as np

from psobench.core.objective import Formula, Objective
from psobench.core.problem import Problem
from psobench.errors import InputError
from psobench.native.jit import kernel
from psobench.native.stream import numpy_generator
from psobench.native.structs import Vector
from psobench.native.vector import blocks, fma, lanes, total

_TRAP, _LARGEST_DIM = 5, 2000


class BinaryProblem(Problem):
    kind = "binary"

    def __init__(self, formula: Formula, name: str, dim: int, optimum: float) -> None:
        super().__init__(formula, [(0, 1)] * dim, name=name, maximize=True, integrality=True, optimum=optimum)


@kernel
def _one_max(x: Vector, objective: Objective) -> float:
    ones = lanes(0.0)
    for d in blocks(len(x)):
        ones += x[d]
    return total(ones)


@kernel
def _traps(x: Vector, objective: Objective) -> float:
    """Return the sum of the traps.

    Each group of five is worth 5 if all are 1, and otherwise the more, the fewer are.
    """
    value = 0.0
    for start in range(0, len(x), _TRAP):
        ones = 0.0
        for d in range(start, start + _TRAP):
            ones += x[d]
        value += ones if ones == _TRAP else _TRAP - 1.0 - ones
    return value


@kernel
def _knapsack(x: Vector, objective: Objective) -> float:
    """Return a load's profit.

    The data are the weights, the profits and the capacity. A load that is too heavy is worth minus its excess.
    """
    weight = profit = lanes(0.0)
    for d in blocks(len(x)):
        weight, profit = fma(objective.data[0, d], x[d], weight), fma(objective.data[1, d], x[d], profit)
    room = objective.data[2, 0] - total(weight)
    return total(profit) if room >= 0.0 else room


def check(name: str, dim: int) -> None:
    if not 2 <= dim <= _LARGEST_DIM:
        raise InputError(f"binary/{name} exists for dim 2 to {_LARGEST_DIM}, not for dim={dim}")
    if name == "trap" and dim % _TRAP:
        raise InputError(f"binary/trap has groups of {_TRAP} bits, so dim={dim} must be a multiple of {_TRAP}")


def build(name: str, dim: int) -> Problem:
    check(name, dim)
    if name != "knapsack":
        return BinaryProblem(Formula(_one_max if name == "onemax" else _traps), name, dim, dim)
    weights, profits = numpy_generator(f"binary/knapsack/{dim}").integers(1, 101, (2, dim))
    capacity = int(weights.sum()) // 2
    best = np.zeros(capacity + 1)  # by dynamic programming, for each capacity
    for weight, profit in zip(weights, profits, strict=True):
        best[weight:] = np.maximum(best[weight:], best[:-weight] + profit)
    return BinaryProblem(
        Formula(_knapsack, np.array([weights, profits, np.full(dim, capacity)], float)), name, dim, best[-1]
    )
