"""The quadratic assignment problem: the sum over i and j of A[i, j] B[p[i], p[j]]."""

import numpy as np

from psobench.core.kinds.permutation import PermutationProblem
from psobench.core.objective import Formula, Objective
from psobench.instances.instance import Instance
from psobench.native.jit import inlined, kernel
from psobench.native.structs import Matrix, Vector, aligned_zeros
from psobench.native.vector import WIDTH, Block, Lanes, fma, full_block, lanes, total, transposed


@inlined
def _tile(data: Matrix, rows: tuple[int, ...], d: Block) -> tuple[Lanes, ...]:
    r = rows
    return (
        data[r[0], d],
        data[r[1], d],
        data[r[2], d],
        data[r[3], d],
        data[r[4], d],
        data[r[5], d],
        data[r[6], d],
        data[r[7], d],
    )


@inlined
def _eight(v: Vector, k: int) -> tuple[int, ...]:
    w = v[k : k + WIDTH]
    return int(w[0]), int(w[1]), int(w[2]), int(w[3]), int(w[4]), int(w[5]), int(w[6]), int(w[7])


@kernel
def _cost(x: Vector, objective: Objective) -> float:
    """Return an assignment's cost. With q the inverse of p, this is the sum of A'[q[k], i] B[p[i], k].

    There only rows are permuted, so tiles of 8 x 8 are read whole, where the plain sum would gather each element. The
    data are A' above B, each padded with zeros to whole tiles.
    """
    data, side = objective.data, objective.data.shape[1]
    rows_of_a, rows_of_b = objective.work[:side], objective.work[side:]
    for i in range(side):
        item = int(x[i]) if i < len(x) else i
        rows_of_a[item], rows_of_b[i] = i, side + item
    cost = lanes(0.0)
    for i in range(0, side, WIDTH):
        own_rows = _eight(rows_of_b, i)
        for k in range(0, side, WIDTH):
            a = transposed(_tile(data, _eight(rows_of_a, k), full_block(i)))
            b = _tile(data, own_rows, full_block(k))
            upper = fma(a[0], b[0], fma(a[1], b[1], fma(a[2], b[2], a[3] * b[3])))
            cost += fma(a[4], b[4], fma(a[5], b[5], fma(a[6], b[6], a[7] * b[7]))) + upper
    return total(cost)


class AssignmentProblem(PermutationProblem):
    def __init__(self, instance: Instance) -> None:
        (a, b), size = instance.numbers, instance.size
        side = -(-size // WIDTH) * WIDTH
        data = aligned_zeros(2 * side, side)
        data[:size, :size], data[side : side + size, :size] = a.T, b
        super().__init__(Formula(_cost, data), size, name=instance.name, optimum=instance.best_known)
        self.step_costs = np.outer(a.sum(axis=0) + a.sum(axis=1), b.sum(axis=0) + b.sum(axis=1))
        self.solution = instance.solution
