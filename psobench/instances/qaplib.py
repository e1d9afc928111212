"""QAPLIB's formats (Burkard, Karisch and Rendl 1997): the size and two matrices; the size, a cost and a permutation."""

import itertools

import numpy as np
from numpy.typing import NDArray

from psobench.instances.instance import QAP, Instance
from psobench.instances.lines import Lines

LARGEST_QAP = 2000


def read_qap(lines: Lines, name: str) -> Instance:
    """Line breaks mean nothing, but that a second number alone beside the size may be the optimum."""
    rows = lines.rows()
    first = next(rows)
    size = lines.size(first[0] if len(first) else "", LARGEST_QAP, "a QAP")
    count, following = 2 * size * size, lines.peek()
    stands_apart = following[0] > lines.number + 1 or len(following[1].split()) == size
    has_optimum = len(first) == 2 and (stands_apart or lines.words_left() == count)
    numbers, _ = lines.take(count, "the pair of matrices", itertools.chain([first[1 + has_optimum :]], rows))
    matrices = numbers.reshape(2, size, size)
    if min(np.abs(a).sum() * np.abs(b).max() for a, b in (matrices, matrices[::-1])) >= 2**53:
        raise lines.error("a cost could pass 2^53, beyond which it would not be exact")
    return Instance(name, QAP, matrices, best_known=float(first[1]) if has_optimum else None)


def read_assignment(lines: Lines, instance: Instance) -> tuple[NDArray[np.int64], float]:
    """The permutation that has the stated cost, and that cost. Some files hold its inverse."""
    numbers, places = lines.take(instance.size + 2, f"a solution of size {instance.size}", lines.rows())
    if numbers[0] != instance.size:
        raise lines.error(f"the solution has the size {numbers[0]:g}, but the instance {instance.size}", places[0])
    stored, (a, b) = lines.as_permutation(numbers[2:], places[2:]), instance.numbers
    costs = [(p, float((a * b[p][:, p]).sum())) for p in (stored, np.argsort(stored))]
    for p, cost in costs:
        if abs(cost - numbers[1]) <= (0 if cost.is_integer() else 1e-6 * abs(cost)):
            return p, cost
    raise lines.error(f"the stated cost is {numbers[1]:.15g}, but the permutation costs {costs[0][1]:.15g}", places[1])
