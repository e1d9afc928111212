"""Non-dominated sorting PSO (Li 2003)."""

from typing import Annotated

import numpy as np

from psobench.algorithms.operators.archive import put
from psobench.algorithms.operators.movement import Boundary, follow
from psobench.algorithms.operators.pareto import score_rows, survivors
from psobench.algorithms.operators.swarm import bring_to_rest, draw_swarm
from psobench.core.parameters import NonNegative, Positive, Share, at_least, by_generations
from psobench.core.task import Task
from psobench.native.jit import compiled
from psobench.native.stream import Stream
from psobench.native.structs import Matrix


@by_generations()
@compiled
def nspso(
    task: Task,
    rng: Stream,
    swarm_size: Annotated[int, at_least(2)],
    inertia: float,
    c1: NonNegative,
    c2: NonNegative,
    leader_share: Share,
    velocity_limit: Positive,
    boundary: Boundary,
) -> tuple[Matrix, Matrix]:
    """The new points compete with all personal bests, and the better half of them all are the next personal bests.

    As in pagmo's program, the particles fly on from where they are, particle i gets the survivor of rank i as its
    best, and there are at least two leaders to choose from. Our choice: the leaders are ranked among the survivors.
    """
    swarm, size = draw_swarm(task, rng, swarm_size, velocity_limit), swarm_size
    bring_to_rest(swarm)
    x, p = swarm.x, swarm.p
    f, ranks, room = np.empty((2 * size, len(task.outputs.scores))), np.empty(2 * size), np.empty(2 * size)
    next_p, next_f = np.empty(x.shape), np.empty((size, f.shape[1]))
    score_rows(task, x, f[:size])
    chosen = survivors(f[:size], size, ranks, room)
    while True:
        undominated = 0
        for place in range(size):  # f has the new points' scores, and then the personal bests'
            i = chosen[place] % size
            put(x[i] if chosen[place] < size else p[i], f[chosen[place]], next_p[place], next_f[place])
            undominated += ranks[chosen[place]] == 0
        if not task.running:
            return next_p, next_f
        leaders = max(2, int(leader_share * undominated + 0.5))
        for i in range(size):
            put(next_p[i], next_f[i], p[i], f[size + i])
            follow(task, swarm, rng, i, next_p[rng.integers(leaders)], inertia, c1, c2, True, boundary)
        score_rows(task, x, f[:size])
        chosen = survivors(f, size, ranks, room)
