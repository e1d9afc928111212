"""QAPLIB's formats (Burkard, Karisch and Rendl 1997): the size and two matrices; the size, a cost and a permutation."""

import itertools
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from psobench.errors import InputError
from psobench.instances.instance import QAP, Instance
from psobench.instances.lines import Lines

LARGEST_QAP = 2000


def read_qap(lines: Lines, name: str) -> Instance:
    """Read a QAPLIB instance.

    Line breaks mean nothing, except that a second number alone beside the size may be the optimum.
    """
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


class Assignment(NamedTuple):
    permutation: NDArray[np.int64]
    cost: float  # what it really costs
    faults: list[InputError]  # of its file


def read_assignment(lines: Lines, instance: Instance) -> Assignment:
    """Read a QAPLIB solution.

    Some files hold the inverse permutation, some omit the size or the cost, and some state them wrongly.
    """
    size, faults = instance.size, []
    stated_count = min(max(lines.words_left() - size, 0), 2)
    numbers, places = lines.take(size + stated_count, f"a solution of size {size}", lines.rows())
    stored, (a, b) = lines.as_permutation(numbers[stated_count:], places[stated_count:]), instance.numbers
    direct, inverse = (Assignment(p, float((a * b[p][:, p]).sum()), []) for p in (stored, np.argsort(stored)))
    stated = float(numbers[stated_count - 1]) if stated_count else None
    fitting = [found for found in (direct, inverse) if stated is not None and _agree(found.cost, stated)]
    if stated is None or (stated_count == 1 and stated == size and not fitting):
        cheaper = min(direct, inverse, key=lambda found: found.cost)
        return cheaper._replace(faults=[lines.error("the cost is missing", places[0])])
    if stated_count == 1:
        faults.append(lines.error("the size is missing", places[0]))
    elif numbers[0] != size:
        faults.append(lines.error(f"the stated size is {numbers[0]:g}, but the instance has {size}", places[0]))
    if fitting:
        return fitting[0]._replace(faults=faults)
    inverse_is_meant = inverse.cost < direct.cost and abs(inverse.cost - stated) < abs(direct.cost - stated)
    meant = inverse if inverse_is_meant else direct
    message = f"the stated cost is {stated:.15g}, but the permutation costs {meant.cost:.15g}"
    return meant._replace(faults=[*faults, lines.error(message, places[stated_count - 1])])


def _agree(cost: float, stated: float) -> bool:
    return abs(cost - stated) <= (0 if cost.is_integer() else 1e-6 * abs(cost))
