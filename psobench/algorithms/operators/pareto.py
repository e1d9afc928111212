"""Dominance, ranks and crowding. A row of scores stands for a point; they put any feasible point before the rest."""

import math

import numpy as np

from psobench.algorithms.operators.selection import counting, sort_indices
from psobench.core.task import Task
from psobench.native.jit import helper, inlined
from psobench.native.structs import Integers, Matrix, Vector

BETTER, WORSE, EQUAL, NEITHER = 1, 2, 0, 3


@inlined
def score(task: Task, x: Vector, f: Vector) -> None:
    """Evaluate x into f."""
    defined = math.isfinite(task.evaluate(x))
    for m in range(len(f)):
        f[m] = task.outputs.scores[m] if defined else math.inf


@helper
def score_rows(task: Task, x: Matrix, f: Matrix) -> None:
    """Evaluate all objectives of a generation, as one batch."""
    task.expect(x)
    for i in range(len(x)):
        score(task, x[i], f[i])


@helper
def score_all(task: Task, x: Matrix) -> Matrix:
    f = np.empty((len(x), len(task.outputs.scores)))
    score_rows(task, x, f)
    return f


@inlined
def relation(a: Vector, b: Vector) -> int:
    """Return the Pareto relation of a to b, which is BETTER if a dominates b."""
    found = (a[0] < b[0]) | (a[0] > b[0]) << 1 | (a[1] < b[1]) | (a[1] > b[1]) << 1 if len(a) > 1 else 0
    for m in range(2 * (len(a) > 1), len(a)):
        found |= (a[m] < b[m]) | (a[m] > b[m]) << 1
    return found


@inlined
def dominators(f: Matrix, i: int) -> int:
    found = 0
    for j in range(len(f)):
        found += relation(f[j], f[i]) == BETTER
    return found


@helper
def _sort_by(f: Matrix, m: int, order: Integers, column: Vector, spare: Integers) -> None:
    for i in order:
        column[i] = f[i, m]
    sort_indices(column, order, spare)


@helper
def crowding(f: Matrix, members: Integers, room: Vector) -> None:
    """Write NSGA-II's crowding distance of each member at its index. The ends get infinity."""
    size = len(members)
    order, spare, column = np.empty(size, np.int64), np.empty(size, np.int64), np.empty(len(f))
    for place in range(size):
        order[place], room[members[place]] = members[place], 0.0
    for m in range(f.shape[1] if size else 0):
        _sort_by(f, m, order, column, spare)
        span = column[order[size - 1]] - column[order[0]]
        for place in range(1, size - 1 if 0.0 < span < math.inf else 0):
            room[order[place]] += (column[order[place + 1]] - column[order[place - 1]]) / span
        room[order[0]] = room[order[size - 1]] = math.inf


@helper
def front_ranks(f: Matrix, ranks: Vector) -> None:
    """Give rank 0 for the non-dominated, 1 for those that only they dominate, and so on (Zhang, Tian, Cheng and Jin
    2015).
    """
    size = len(f)
    order, newest, earlier = counting(size), np.empty(size, np.int64), np.empty(size, np.int64)
    for m in range(f.shape[1] - 1, -1, -1):
        _sort_by(f, m, order, ranks, earlier)
    fronts = 0
    for i in order:  # no point dominates one that is sorted before it
        rank, member = 0, newest[0] if fronts else -1
        while member >= 0:
            if relation(f[member], f[i]) == BETTER:
                rank += 1
                member = newest[rank] if rank < fronts else -1
            else:  # of two objectives, only a front's newest member could dominate
                member = -1 if f.shape[1] == 2 else earlier[member]
        earlier[i] = newest[rank] if rank < fronts else -1
        newest[rank], ranks[i], fronts = i, rank, max(fronts, rank + 1)


@helper
def survivors(f: Matrix, wanted: int, ranks: Vector, room: Vector) -> Integers:
    """Return the best by rank, and within a rank the least crowded first."""
    order, spare, crowded = counting(len(f)), np.empty(len(f), np.int64), np.empty(len(f))
    front_ranks(f, ranks)
    sort_indices(ranks, order, spare)
    start = 0
    while start < wanted:
        end = start
        while end < len(f) and ranks[order[end]] == ranks[order[start]]:
            end += 1
        crowding(f, order[start:end], room)
        for i in order[start:end]:
            crowded[i] = -room[i]
        sort_indices(crowded, order[start:end], spare)
        start = end
    return order[:wanted]
