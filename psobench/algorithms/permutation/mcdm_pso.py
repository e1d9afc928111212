"""MCDM-PSO for permutations (El-Gallad 2007, chapter 5): agents rate four alternatives by cost and by distance."""

import math
from enum import IntEnum
from typing import Annotated

import numpy as np

from psobench.algorithms.operators.edit_distance import edit_distance, edit_scratch, pairwise_distances
from psobench.algorithms.operators.leaps import evaluate_taking_ties
from psobench.algorithms.operators.orders import (
    draw_order,
    find_places,
    start_with_orders,
    swap,
    transmit,
)
from psobench.algorithms.operators.selection import best_among, counting, draw_into, sort_indices
from psobench.algorithms.operators.swarm import Swarm, copy, update_global_best
from psobench.core.parameters import Between, Share, costs, requires
from psobench.core.task import Task
from psobench.native.jit import compiled, helper
from psobench.native.stream import Stream
from psobench.native.structs import Matrix, Vector

IMITATION, MEMORY, PLAY, MOMENTUM = range(4)


class Reading(IntEnum):
    LISTING = 0  # the program in the appendix, which matches the printed tables
    TEXT = 1  # the chapter


@costs(lambda swarm_size: 2 * swarm_size)
@requires(lambda swarm_size, groups: swarm_size % groups == 0, "groups must divide swarm_size")
@compiled
def mcdm_pso(
    task: Task,
    rng: Stream,
    swarm_size: Annotated[int, Between(2, 1000)],
    groups: Annotated[int, Between(1)],
    reading: Reading,
    optimism: Share | None,
) -> None:
    """The chapter and its program listing describe different algorithms.

    | | listing | text |
    | weight of the larger grade, unless `optimism` is given | 0.2 | 0.81 |
    | play is as far away as | the group's best | its own point |
    | distances are graded within | those of all pairs of agents | 0 and the largest of any alternative |
    | places taken from an alternative | drawn with repeats, at least one, never the last | distinct |
    | mutation | one swap | none |

    The listing's fine tuning, which no chapter mentions, is left out. A play point never becomes a personal best,
    though it counts as an evaluation and may be the run's result.
    """
    swarm, size, listing = start_with_orders(task, swarm_size), task.dim, reading == Reading.LISTING
    weight = (0.2 if listing else 0.81) if optimism is None else optimism
    # For each agent's alternatives: the permutation, its cost and its distance.
    points, values, gaps = np.empty((swarm_size, 4, size)), np.empty((swarm_size, 4)), np.empty((swarm_size, 4))
    places, scratch, indices = np.empty((swarm_size, size), np.int64), edit_scratch(size), np.empty(4)
    pool, order, spare = counting(size), counting(4), counting(4)
    while task.next_iteration():
        _gather_alternatives(task, rng, swarm, groups, points, values)
        farthest, worst = 0.0, swarm.g_value[0]
        for i in range(swarm_size):
            find_places(swarm.x[i], places[i])
            for k in range(MOMENTUM):
                gaps[i, k] = (
                    gaps[i, IMITATION] if listing and k == PLAY else edit_distance(places[i], points[i, k], scratch)
                )
                farthest = max(farthest, gaps[i, k])
            gaps[i, MOMENTUM], worst = 0.0, max(worst, swarm.f[i]) if swarm.f[i] < math.inf else worst
        limits = _pairwise_limits(swarm.x) if listing else (0.0, farthest)

        for i in range(swarm_size):
            x, whole = swarm.x[i], rate(values[i], gaps[i], (swarm.g_value[0], worst), limits, weight, indices)
            for k in range(4):
                order[k] = k
            sort_indices(indices, order, spare)
            for k in order:  # the best rated writes last
                items = int(size * indices[k] / whole) if whole else 0  # eq. 5-2
                for turn in range(max(items, 1) if listing else items):
                    place = rng.integers(size - 1) if listing else draw_into(rng, pool, turn)
                    transmit(x, places[i], points[i, k], place)
            if listing:
                swap(x, rng.integers(size), rng.integers(size))
            evaluate_taking_ties(task, swarm, i)
        update_global_best(swarm)


@helper
def _gather_alternatives(task: Task, rng: Stream, swarm: Swarm, groups: int, points: Matrix, values: Matrix) -> None:
    size = len(values) // groups
    for first in range(0, len(values), size):
        best = best_among(swarm.p_value, first, first + size)
        for i in range(first, first + size):
            copy(swarm.p[best], points[i, IMITATION])
            copy(swarm.p[i], points[i, MEMORY])
            draw_order(rng, points[i, PLAY])
            copy(swarm.x[i], points[i, MOMENTUM])
            values[i, IMITATION], values[i, MEMORY] = swarm.p_value[best], swarm.p_value[i]
            values[i, PLAY], values[i, MOMENTUM] = task.evaluate(points[i, PLAY]), swarm.f[i]


@helper
def _pairwise_limits(x: Matrix) -> tuple[float, float]:
    """Return the least distance above 0, and the greatest."""
    least, most = float(x.shape[1]), 0.0
    for gap in pairwise_distances(x):
        least, most = min(least, gap) if gap else least, max(most, gap)
    return least, most


@helper
def rate(
    values: Vector,
    gaps: Vector,
    value_limits: tuple[float, float],
    gap_limits: tuple[float, float],
    weight: float,
    indices: Vector,
) -> float:
    """Rate each alternative by an ordered weighted average of two grades, for a low cost and for lying far, and return
    the sum.
    """
    (best, worst), (nearest, farthest), whole = value_limits, gap_limits, 0.0
    for k in range(len(values)):
        fit = min(max((worst - values[k]) / (worst - best), 0.0), 1.0) if worst > best else 1.0 * (values[k] <= best)
        far = min(max((gaps[k] - nearest) / (farthest - nearest), 0.0), 1.0) if farthest > nearest else 0.0
        indices[k] = weight * max(fit, far) + (1.0 - weight) * min(fit, far)
        whole += indices[k]
    return whole
