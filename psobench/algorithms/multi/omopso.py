"""OMOPSO: crowding, two kinds of mutation and an epsilon archive (Sierra and Coello 2005)."""

import math
from typing import Annotated

import numpy as np

from psobench.algorithms.operators.archive import (
    Archive,
    admits,
    any_member,
    append,
    contents,
    cut_by_crowding,
    new_archive,
    offer,
    put,
    room_of_members,
)
from psobench.algorithms.operators.movement import Boundary, follow
from psobench.algorithms.operators.multi_swarm import NO_VELOCITY_LIMIT, remember, score_start
from psobench.algorithms.operators.pareto import EQUAL, relation
from psobench.algorithms.operators.selection import counting
from psobench.algorithms.operators.swarm import bring_to_rest, copy, distance, draw_swarm
from psobench.core.outputs import INFEASIBLE
from psobench.core.parameters import Between, Positive, at_least
from psobench.core.task import Task
from psobench.native.jit import compiled, helper
from psobench.native.stream import Stream
from psobench.native.structs import Matrix

_MOST_BOXES = 2000


@compiled
def omopso(
    task: Task,
    rng: Stream,
    swarm_size: Annotated[int, at_least(2)],
    archive_size: Annotated[int, Between(2, _MOST_BOXES)],
    epsilon: Positive,
    boundary: Boundary,
) -> tuple[Matrix, Matrix]:
    """`epsilon` is in the objectives' own units, so one that spans far less than it leaves a single point.

    The flight is that of jMetal's OMOPSO, except that jMetal reverses the velocity at a bound.
    """
    swarm, leaders = draw_swarm(task, rng, swarm_size, NO_VELOCITY_LIMIT), new_archive(task, archive_size + swarm_size)
    bring_to_rest(swarm)
    f, p_f = score_start(task, swarm)
    # An archive of boxes. In place of a point, a member has the point followed by its scores.
    dim, objectives = task.dim, f.shape[1]
    boxes = Archive(np.empty((_MOST_BOXES, dim + objectives)), np.empty((_MOST_BOXES, objectives)), counting(1))
    while True:
        offer(leaders, swarm.x, f)
        cut_by_crowding(leaders, archive_size)
        offer_to_boxes(boxes, *contents(leaders), epsilon)
        if not task.running:
            break
        room, shrinking = room_of_members(leaders), math.sqrt(1.0 - task.progress)
        for i in range(swarm_size):
            a, b = any_member(leaders, rng), any_member(leaders, rng)
            w, c1, c2 = 0.1 + 0.4 * rng.random(), 1.5 + 0.5 * rng.random(), 1.5 + 0.5 * rng.random()
            follow(task, swarm, rng, i, leaders.x[b if room[b] > room[a] else a], w, c1, c2, True, boundary)
            for d in range(dim if i % 3 else 0):
                if rng.random() * dim < 1.0:
                    low, high, at = task.lower[d], task.upper[d], swarm.x[i, d]
                    step = (rng.random() - 0.5) * (high - low) / 2.0
                    if i % 3 == 2:
                        step = ((low if step < 0.0 else high) - at) * (1.0 - rng.random() ** shrinking)
                    swarm.x[i, d] = min(max(at + step, low), high)
            remember(task, swarm, rng, i, f, p_f, 1.0)
    result = new_archive(task, boxes.size[0])
    for k in range(boxes.size[0]):
        append(result, boxes.x[k, :dim], boxes.x[k, dim:])
    cut_by_crowding(result, archive_size)
    return contents(result)


@helper
def offer_to_boxes(boxes: Archive, x: Matrix, f: Matrix, epsilon: float) -> None:
    """Offer points to the epsilon-archive.

    One point stays in each non-dominated box: the one nearest to its best corner (Laumanns and others 2002).
    """
    dim, box, member = x.shape[1], np.empty(f.shape[1]), np.empty(boxes.x.shape[1])
    for i in range(len(x)):
        for m in range(len(box)):
            box[m] = f[i, m] if f[i, m] >= INFEASIBLE else epsilon * np.floor(f[i, m] / epsilon)
        put(x[i], f[i], member[:dim], member[dim:])
        for k in range(boxes.size[0]):
            if relation(box, boxes.f[k]) == EQUAL:
                if distance(f[i], box) < distance(boxes.x[k, dim:], box):
                    copy(member, boxes.x[k])
                break
        else:
            if admits(boxes, box):
                cut_by_crowding(boxes, _MOST_BOXES * 3 // 4 if boxes.size[0] == _MOST_BOXES else _MOST_BOXES)
                append(boxes, member, box)
