"""What the multi-objective swarms share: their start, their memories and their mutation."""

import numpy as np

from psobench.algorithms.operators.archive import put
from psobench.algorithms.operators.pareto import BETTER, WORSE, relation, score, score_all
from psobench.algorithms.operators.swarm import Swarm, copy
from psobench.core.task import Task
from psobench.native.jit import helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import Matrix, Vector

# As a share of the search space's width, for the methods that have no limit: it only keeps a velocity finite.
NO_VELOCITY_LIMIT = 1e100


@helper
def score_start(task: Task, swarm: Swarm) -> tuple[Matrix, Matrix]:
    """Return the scores of the positions, and those of the personal bests."""
    f = score_all(task, swarm.x)
    p_f = np.empty(f.shape)
    for i in range(len(f)):
        copy(f[i], p_f[i])
    return f, p_f


@inlined
def remember(task: Task, swarm: Swarm, rng: Stream, i: int, f: Matrix, p_f: Matrix, chance: float) -> bool:
    """Evaluate particle i. It replaces a personal best that it dominates, and by chance one that is no better."""
    score(task, swarm.x[i], f[i])
    found = relation(f[i], p_f[i])
    replaces = found == BETTER or (found != WORSE and rng.random() < chance)
    if replaces:
        put(swarm.x[i], f[i], swarm.p[i], p_f[i])
    return replaces


@inlined
def redraw_within(task: Task, rng: Stream, x: Vector, d: int, share: float) -> None:
    """Redraw a coordinate uniformly from the part of its range that lies within this share of the range's width."""
    reach = share * (task.upper[d] - task.lower[d])
    low, high = max(x[d] - reach, task.lower[d]), min(x[d] + reach, task.upper[d])
    x[d] = min(low + rng.random() * (high - low), high)
