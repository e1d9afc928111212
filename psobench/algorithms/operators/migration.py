"""Diversity-based migration between swarms (Daneshyari 2010, section 4.3).

A swarm sends its most typical members and its best; the next one gives up its duplicates and its worst.
"""

import math

import numpy as np

from psobench.algorithms.operators.selection import counting, sort_indices
from psobench.algorithms.operators.swarm import Swarm, copy
from psobench.core.task import Task
from psobench.native.jit import helper, inlined
from psobench.native.structs import Integers, Matrix, Vector
from psobench.native.vector import blocks, count, lanes, total

_SAME_PLACE = 1e-12  # as a share of the search space's width


@helper
def migrate(
    task: Task, swarm: Swarm, labels: Integers, ring: Integers, scores: Vector, rate: float, cap: int
) -> Integers:
    """Send copies from each swarm of `ring` to the next, and return whom each particle now copies.

    Lower scores are better.

    All lists are made before anything moves, and no evaluation is spent. A swarm sends at most `cap` particles, or with
    a `cap` of 0 the share `rate` of its own size, and at least one.
    """
    size = len(labels)
    sources, ranking, spare = counting(size), counting(size), np.empty(size, np.int64)
    sort_indices(scores, ranking, spare)
    for place in range(len(ring)):
        senders = _members(ranking, labels, ring[place])
        most = cap if cap else max(1, int(rate * len(senders) + 0.5))
        leaving = send_list(swarm.x, senders, scores, rate)[:most]
        yielding = replace_list(task, swarm.x, _members(ranking, labels, ring[(place + 1) % len(ring)]))
        for k in range(min(len(leaving), len(yielding))):
            sources[yielding[k]] = leaving[k]
    for rows in (swarm.x, swarm.v, swarm.p, swarm.f.reshape(size, 1), swarm.p_value.reshape(size, 1)):
        take_rows(rows, sources)
    return sources


@helper
def take_rows(rows: Matrix, sources: Integers) -> None:
    before = np.empty(rows.shape)
    for i in range(len(rows)):
        copy(rows[i], before[i])
    for i in range(len(rows)):
        copy(before[sources[i]], rows[i])


@helper
def _members(ranking: Integers, labels: Integers, label: int) -> Integers:
    """Return the members of one swarm, best first."""
    members, size = np.empty(len(ranking), np.int64), 0
    for i in ranking:
        if labels[i] == label:
            members[size] = i
            size += 1
    return members[:size]


@inlined
def _city_block(a: Vector, b: Vector) -> float:
    gaps = lanes(0.0)
    for d in blocks(len(a)):
        gaps += abs(a[d] - b[d])
    return total(gaps)


@helper
def send_list(x: Matrix, members: Integers, scores: Vector, rate: float) -> Integers:
    """Return the most central member, those nearest to it that are better, those that are worse, and the best
    member.
    """
    central, least = members[0], math.inf
    for i in members:
        gaps = 0.0
        for j in members:
            gaps += _city_block(x[i], x[j])
        if gaps < least or (gaps == least and i < central):
            central, least = i, gaps
    nearest, spare, distances = np.empty(len(members), np.int64), np.empty(len(x), np.int64), np.empty(len(x))
    for place in range(len(members)):
        nearest[place], distances[members[place]] = members[place], _city_block(x[members[place]], x[central])
    sort_indices(distances, nearest, spare)

    chosen, size, has_best = np.empty(len(members), np.int64), 1, central == members[0]
    chosen[0] = central
    for side in (1.0, -1.0):
        wanted = int(rate * len(members) / 2.0 - 0.5)
        for i in nearest:
            if wanted > 0 and side * scores[i] < side * scores[central]:
                chosen[size], size, wanted, has_best = i, size + 1, wanted - 1, has_best or i == members[0]
    if not has_best:
        chosen[size] = members[0]
    return chosen[: size + (not has_best)]


@helper
def replace_list(task: Task, x: Matrix, members: Integers) -> Integers:
    """Return the members to replace: those who stand where a better one does, and then the rest, each worst first.

    The best is never listed.
    """
    listed, size = np.empty(len(members) - 1, np.int64), 0
    for wanted in (True, False):
        for place in range(len(members) - 1, 0, -1):
            duplicate = False
            for better in members[:place]:
                apart = 0
                for d in blocks(task.dim):
                    apart += count(
                        abs(x[members[place], d] - x[better, d]) > _SAME_PLACE * (task.upper[d] - task.lower[d])
                    )
                duplicate |= apart == 0
            if duplicate == wanted:
                listed[size] = members[place]
                size += 1
    return listed
