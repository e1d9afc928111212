"""NSGA-II, with simulated binary crossover and polynomial mutation (Deb, Pratap, Agarwal and Meyarivan 2002)."""

from typing import Annotated

import numpy as np

from psobench.algorithms.operators.archive import put
from psobench.algorithms.operators.pareto import score_rows, survivors
from psobench.algorithms.operators.selection import counting, shuffle
from psobench.algorithms.operators.swarm import copy, draw_start
from psobench.core.parameters import NonNegative, Share, at_least, by_generations
from psobench.core.task import Task
from psobench.native.exponential import exp, log
from psobench.native.jit import compiled, helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import Matrix, Vector
from psobench.native.vector import Lanes, blocks, clamp, maximum, minimum, where


@by_generations()
@compiled
def nsga2(
    task: Task,
    rng: Stream,
    swarm_size: Annotated[int, at_least(2)],
    crossover_chance: Share,
    crossover_index: NonNegative,
    mutations: NonNegative,
    mutation_index: NonNegative,
) -> tuple[Matrix, Matrix]:
    """The operators are the bounded ones of the authors' program. Tournaments go by rank, and then by crowding."""
    size = swarm_size
    # The parents' rows, and then the children's. An odd population's last child is made but not evaluated.
    x, f = np.empty((2 * size + 1, task.dim)), np.empty((2 * size, len(task.outputs.scores)))
    next_x, next_f = np.empty((size, task.dim)), np.empty((size, f.shape[1]))
    ranks, room, entrants, place = np.empty(2 * size), np.empty(2 * size), counting(size), size
    for i in range(size):
        draw_start(task, x[i])
    score_rows(task, x[:size], f[:size])
    chosen = survivors(f[:size], size, ranks, room)
    while True:
        for i in range(size):
            put(x[chosen[i]], f[chosen[i]], next_x[i], next_f[i])
        if not task.running:
            return next_x, next_f
        for i in range(size):
            put(next_x[i], next_f[i], x[i], f[i])
        for i in range(size, 2 * size, 2):
            for child in range(i, i + 2):
                if place + 2 > size:
                    shuffle(rng, entrants)
                    place = 0
                copy(x[min(entrants[place], entrants[place + 1])], x[child])  # the parents are sorted, best first
                place += 2
            if rng.random() < crossover_chance:
                cross_simulated_binary(task, rng, x[i], x[i + 1], crossover_index)
        for i in range(size, 2 * size):
            mutate_polynomially(task, rng, x[i], mutations / task.dim, mutation_index)
        score_rows(task, x[size : 2 * size], f[size:])
        chosen = survivors(f, size, ranks, room)


@inlined
def _spread(u: Lanes, to_bound: Lanes, gap: Lanes, index: float) -> Lanes:
    """Return the spread factor beta, from a distribution that is cut off at the bound."""
    scaled = u * (2.0 - exp(maximum(-(index + 1.0) * log(1.0 + 2.0 * to_bound / gap), -700.0)))
    return exp(log(maximum(where(scaled <= 1.0, scaled, 1.0 / (2.0 - scaled)), 1e-300)) / (index + 1.0))


@helper
def cross_simulated_binary(task: Task, rng: Stream, a: Vector, b: Vector, index: float) -> None:
    """Cross two parents by simulated binary crossover.

    Half of the coordinates are crossed, and either child may get the lower of the two new values.
    """
    for d in blocks(task.dim):
        low, high, u, draw = minimum(a[d], b[d]), maximum(a[d], b[d]), rng.random(d), rng.random(d)
        gap, lower, upper = maximum(high - low, 1e-14), task.lower[d], task.upper[d]
        first = clamp(0.5 * (low + high - _spread(u, low - lower, gap, index) * gap), lower, upper)
        second = clamp(0.5 * (low + high + _spread(u, upper - high, gap, index) * gap), lower, upper)
        crossed = (draw < 0.5) & (gap > 1e-14)
        a[d] = where(crossed, where(draw < 0.25, first, second), a[d])
        b[d] = where(crossed, where(draw < 0.25, second, first), b[d])


@helper
def mutate_polynomially(task: Task, rng: Stream, x: Vector, chance: float, index: float) -> None:
    for d in range(task.dim):
        if rng.random() < chance and task.lower[d] < task.upper[d]:
            width, u = task.upper[d] - task.lower[d], 2.0 * rng.random()
            side, u = (-1.0, u) if u <= 1.0 else (1.0, 2.0 - u)
            behind = (task.upper[d] - x[d] if side < 0.0 else x[d] - task.lower[d]) / width
            step = 1.0 - (u + (1.0 - u) * behind ** (index + 1.0)) ** (1.0 / (index + 1.0))
            x[d] = min(max(x[d] + side * step * width, task.lower[d]), task.upper[d])
