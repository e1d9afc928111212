"""Cultural multi-objective PSO (Daneshyari 2010, chapter V)."""

import math
from typing import Annotated

import numpy as np

from psobench.algorithms.operators.archive import Archive, contents, new_archive, offer
from psobench.algorithms.operators.grid import cells_of, crowds, cut_by_grid, draw_leader, sharing
from psobench.algorithms.operators.movement import Boundary, follow
from psobench.algorithms.operators.multi_swarm import NO_VELOCITY_LIMIT, redraw_within
from psobench.algorithms.operators.pareto import front_ranks, score_all
from psobench.algorithms.operators.selection import counting, draw_into
from psobench.algorithms.operators.swarm import bring_to_rest, copy, distance, draw_swarm
from psobench.core.outputs import INFEASIBLE
from psobench.core.parameters import Between, NonNegative, Positive, at_least, by_generations, requires
from psobench.core.task import Task
from psobench.native.jit import compiled, helper
from psobench.native.stream import Stream
from psobench.native.structs import Matrix, Vector
from psobench.native.vector import blocks, clamp, lanes, maximum, minimum, where

# The thesis sets no limit, and its 200 iterations cannot reach this one.
_PERSONAL_ARCHIVE = 200


@requires(
    lambda w_min, w_max, cp_min, cp_max, cg_min, cg_max: w_min <= w_max and cp_min <= cp_max and cg_min <= cg_max,
    "each of w_min, cp_min and cg_min must not exceed its maximum",
)
@by_generations()
@compiled
def cultural_mopso(
    task: Task,
    rng: Stream,
    swarm_size: Annotated[int, Between(2, 2000)],
    archive_size: Annotated[int, at_least(2)],
    divisions: Annotated[int, Between(1, 400)],
    mutation_rate: Positive,
    inertia: NonNegative,
    w_min: NonNegative,
    w_max: NonNegative,
    w_step: NonNegative,
    acceleration: NonNegative,
    cp_min: NonNegative,
    cp_max: NonNegative,
    cg_min: NonNegative,
    cg_max: NonNegative,
    gain: NonNegative,
    single_leader: bool,
    boundary: Boundary,
) -> tuple[Matrix, Matrix]:
    """Our choices where the thesis leaves gaps.

    - An archive refuses a point that any member dominates. Each grid is laid anew over its archive.
    - The steps of the three adaptations are not given. Each random factor is one draw.
    - Velocities start at 0 and have no limit; particles are clipped at the bounds.
    """
    swarm, size, dim = draw_swarm(task, rng, swarm_size, NO_VELOCITY_LIMIT), swarm_size, task.dim
    bring_to_rest(swarm)
    x, v, objectives = swarm.x, swarm.v, len(task.outputs.scores)
    own_x, own_f = np.empty((size, _PERSONAL_ARCHIVE, dim)), np.empty((size, _PERSONAL_ARCHIVE, objectives))
    own_sizes, idle, coordinates = counting(size), counting(size), counting(dim)
    w, cp, own_crowd, ranks = np.empty((size, dim)), np.empty(size), np.empty(size), np.empty(size)
    slowest, fastest, archive = np.empty(dim), np.empty(dim), new_archive(task, archive_size + size)
    for i in range(size):
        own_sizes[i], own_crowd[i], cp[i] = 0, 0.0, acceleration
        for d in blocks(dim):
            w[i, d] = inertia
    cg, last_crowd = acceleration, 0.0
    while True:
        f = score_all(task, x)
        front_ranks(f, ranks)
        for d in blocks(dim):
            slowest[d], fastest[d] = lanes(math.inf), lanes(-math.inf)
        refused = 0
        for i in range(size):
            if ranks[i] > 0:
                idle[refused], refused = i, refused + 1
                continue
            offer(archive, x[i : i + 1], f[i : i + 1])
            for d in blocks(dim):  # the normative knowledge
                slowest[d], fastest[d] = minimum(slowest[d], v[i, d]), maximum(fastest[d], v[i, d])
        cut_by_grid(archive, rng, divisions, archive_size)
        if not task.running:
            return contents(archive)

        crowd, centre = crowds(archive, divisions), _centre(f)
        leader = draw_leader(rng, crowd)
        cg = min(max(cg + (gain * (last_crowd - crowd[leader]) if last_crowd else 0.0), cg_min), cg_max)  # eq. 5.13
        last_crowd = crowd[leader]
        for i in range(size):
            own = Archive(own_x[i], own_f[i], own_sizes[i : i + 1])
            offer(own, x[i : i + 1], f[i : i + 1])
            best = 0  # the greatest sum of squared distances to the swarm is that farthest from its mean
            for k in range(1, own_sizes[i]):
                best = k if distance(own.f[k], centre) > distance(own.f[best], centre) else best
            copy(own.x[best], swarm.p[i])
            shared = sharing(cells_of(own.f[: own_sizes[i]], divisions), best)
            cp[i] = min(max(cp[i] + (gain * (own_crowd[i] - shared) if own_crowd[i] else 0.0), cp_min), cp_max)
            own_crowd[i] = shared
            for d in blocks(dim):  # eq. 5.17
                change = where(v[i, d] < slowest[d], w_step, 0.0) - where(v[i, d] > fastest[d], w_step, 0.0)
                w[i, d] = clamp(w[i, d] + change, w_min, w_max)
                v[i, d] *= w[i, d]
            followed = leader if single_leader else draw_leader(rng, crowd)
            follow(task, swarm, rng, i, archive.x[followed], 1.0, cp[i], cg, True, boundary)
        strength = (1.0 - task.progress) ** (5.0 / mutation_rate)
        for place in range(int(strength * refused + 0.5)):
            i = draw_into(rng, idle[:refused], place)
            for k in range(int(strength * dim + 0.5)):
                redraw_within(task, rng, x[i], draw_into(rng, coordinates, k), strength)


@helper
def _centre(f: Matrix) -> Vector:
    """Return the mean of the feasible rows."""
    centre, feasible = np.empty(f.shape[1]), 0
    for m in range(len(centre)):
        centre[m] = 0.0
    for row in f:
        if row[0] < INFEASIBLE:
            feasible += 1
            for m in range(len(centre)):
                centre[m] += (row[m] - centre[m]) / feasible
    return centre
