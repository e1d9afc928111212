"""MOAAEPSO, and with probes its constrained form CMOAAEPSO (Ali 2011, chapters 4 and 5)."""

import math
from enum import IntEnum
from typing import Annotated

import numpy as np

from psobench.algorithms.operators.archive import any_member, contents, cut_by_crowding, new_archive, offer, put
from psobench.algorithms.operators.feasibility import squared_violation
from psobench.algorithms.operators.movement import Boundary, follow
from psobench.algorithms.operators.pareto import BETTER, dominators, relation, score
from psobench.algorithms.operators.selection import counting, shuffle, sort_indices
from psobench.algorithms.operators.swarm import copy, distance, draw_swarm, scheduled
from psobench.core.outputs import INFEASIBLE
from psobench.core.parameters import Between, Formerly, NonNegative, Period, Positive, at_least, by_generations, costs
from psobench.core.task import Task
from psobench.native.jit import compiled, helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import Matrix, Vector
from psobench.native.vector import blocks, clamp


class InfeasibleOrder(IntEnum):
    """How two infeasible points compare. A feasible point beats both."""

    VIOLATION = 0  # by the sum of their squared violations
    DOMINANCE = 1  # by their objectives, as in the pseudo code of chapter 5


@costs(lambda swarm_size, probes, refresh_period: swarm_size + math.ceil(probes * swarm_size / refresh_period))
@by_generations(lambda single_leader: not single_leader)
@compiled
def moaaepso(
    task: Task,
    rng: Stream,
    swarm_size: Annotated[int, at_least(2)],
    archive_size: Annotated[int, at_least(2)],
    schedule_start: NonNegative,
    schedule_end: NonNegative,
    single_leader: bool,
    refresh_period: Period,
    decay: Positive,
    probes: Annotated[int, Between(0, 100)],
    infeasible_order: Annotated[InfeasibleOrder, Formerly(InfeasibleOrder.VIOLATION)],
    velocity_limit: Positive,
    boundary: Boundary,
) -> tuple[Matrix, Matrix]:
    """Our choices where the thesis leaves gaps.

    - Each particle draws its leader from the archive. The thesis's one leader, `single_leader`, collapses the front.
    - The patch shrinks with the number of refreshes, not of iterations.
    - The worst particles are those that most others dominate, and then the farthest from their leaders.
    - The number of probes is not given.
    """
    swarm, size = draw_swarm(task, rng, swarm_size, velocity_limit), swarm_size
    x, p, objectives = swarm.x, swarm.p, len(task.outputs.scores)
    f, p_f, g_f = np.empty((size, objectives)), np.empty((size, objectives)), np.empty(objectives)
    leaders, merit, order, spare = np.empty((size, task.dim)), np.empty(size), counting(size), counting(size)
    tried_x, tried_f, turns = np.empty((probes, task.dim)), np.empty((probes, objectives)), counting(probes)
    archive, refreshes = new_archive(task, archive_size + size * max(1, probes)), 0
    _score_rows(task, x, f, infeasible_order)
    for i in range(size):
        copy(f[i], p_f[i])
    offer(archive, x, f)
    cut_by_crowding(archive, archive_size)
    first = any_member(archive, rng)
    put(archive.x[first], archive.f[first], swarm.g, g_f)
    while task.next_iteration():
        w = scheduled(task, schedule_start, schedule_end)
        for i in range(size):
            copy(swarm.g if single_leader else archive.x[any_member(archive, rng)], leaders[i])
            follow(task, swarm, rng, i, leaders[i], w, w, w, False, boundary)
            if single_leader:  # the next particle may follow this one
                _score(task, x[i], f[i], infeasible_order)
                _replace_if_dominated(x[i], f[i], swarm.g, g_f)
        if not single_leader:
            _score_rows(task, x, f, infeasible_order)
        for i in range(size):
            _replace_if_dominated(x[i], f[i], p[i], p_f[i])
        offer(archive, x, f)
        cut_by_crowding(archive, archive_size)
        if (task.iteration - (probes == 0)) % refresh_period:
            continue
        refreshes, diverged = refreshes + 1, 0
        radius = math.exp(-refreshes / decay)
        for i in range(size):
            gap, above = distance(x[i], leaders[i]), dominators(f, i)
            order[i], merit[i] = i, -above - gap / (1.0 + gap)
            diverged += above > 0 or f[i, 0] >= INFEASIBLE
        sort_indices(merit, order, spare)
        if probes == 0:
            for i in order[: int(rng.integers(10, 91) * size / 100 + 0.5)]:
                _draw_in_patch(task, rng, leaders[i], radius, x[i])
            continue
        for i in order[: int((0.1 + 0.8 * rng.random()) * diverged + 0.5)]:
            for k in range(probes):
                _draw_in_patch(task, rng, p[i], radius, tried_x[k])
            _score_rows(task, tried_x, tried_f, infeasible_order)
            shuffle(rng, turns)
            for k in turns:
                if dominators(tried_f, k) == 0:
                    put(tried_x[k], tried_f[k], x[i], f[i])
            _replace_if_dominated(x[i], f[i], p[i], p_f[i])
            offer(archive, tried_x, tried_f)
        cut_by_crowding(archive, archive_size)
    return contents(archive)


@helper
def _score_rows(task: Task, x: Matrix, f: Matrix, order: InfeasibleOrder) -> None:
    task.expect(x)
    for i in range(len(x)):
        _score(task, x[i], f[i], order)


@inlined
def _score(task: Task, x: Vector, f: Vector, order: InfeasibleOrder) -> None:
    score(task, x, f)
    for m in range(len(f) if INFEASIBLE <= f[0] < math.inf else 0):
        if order == InfeasibleOrder.VIOLATION:
            f[m] = INFEASIBLE * max(1.0, 1e100 * min(squared_violation(task.outputs.violations), 1e100))
        else:  # the objective keeps its order, but lies past every feasible score
            objective = task.sign * task.objective.out[m]
            f[m] = INFEASIBLE * (2.0 + objective / (1.0 + abs(objective)))


@inlined
def _replace_if_dominated(x: Vector, f: Vector, kept_x: Vector, kept_f: Vector) -> None:
    if relation(f, kept_f) == BETTER:
        put(x, f, kept_x, kept_f)


@inlined
def _draw_in_patch(task: Task, rng: Stream, centre: Vector, share: float, x: Vector) -> None:
    for d in blocks(task.dim):
        drawn = centre[d] + share * (task.upper[d] - task.lower[d]) * (2.0 * rng.random(d) - 1.0)
        x[d] = clamp(drawn, task.floor[d], task.ceiling[d])
