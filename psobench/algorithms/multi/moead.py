"""MOEA/D, decomposition into scalar problems, in its form with differential evolution (Li and Zhang 2009)."""

import math
from typing import Annotated

import numpy as np

from psobench.algorithms.multi.nsga2 import mutate_polynomially
from psobench.algorithms.operators.archive import put
from psobench.algorithms.operators.pareto import score, score_all
from psobench.algorithms.operators.selection import counting, draw_into, shuffle, sort_indices
from psobench.algorithms.operators.swarm import distance, draw_start
from psobench.core.parameters import Between, NonNegative, Period, Positive, Share
from psobench.core.task import Task
from psobench.native.jit import compiled, helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import IntegerMatrix, Matrix, Vector
from psobench.native.vector import blocks, clamp

_LARGEST_POPULATION = 2000  # each member sorts all others by their distance
_IN_PLACE_OF_ZERO = 1e-4


@compiled
def moead(
    task: Task,
    rng: Stream,
    swarm_size: Annotated[int, Between(2, _LARGEST_POPULATION)],
    neighbours: Annotated[int, Between(2, _LARGEST_POPULATION)],
    neighbourhood_chance: Share,
    most_replaced: Period,
    scale_factor: Positive,
    mutations: NonNegative,
    mutation_index: NonNegative,
) -> tuple[Matrix, Matrix]:
    """Each member minimises Tchebycheff's cost for its own weights, and breeds with members of similar weights.

    It follows jMetal's program, with a crossover rate of 1 and objectives that are not rescaled. Our choice: the
    weights are the finest simplex lattice of at most `swarm_size` points, and at least its corners.
    """
    weights = simplex_lattice(len(task.outputs.scores), swarm_size)
    size, objectives = weights.shape
    nearest, order, everyone = _neighbourhoods(weights, min(neighbours, size)), counting(size), counting(size)
    x, child, child_f, ideal = (
        np.empty((size, task.dim)),
        np.empty(task.dim),
        np.empty(objectives),
        np.empty(objectives),
    )
    for i in range(size):
        draw_start(task, x[i])
    f = score_all(task, x)
    for m in range(objectives):
        ideal[m] = math.inf
    for i in range(size):
        _lower_to(ideal, f[i])
    while task.running:
        shuffle(rng, order)
        for i in order:
            pool = nearest[i] if rng.random() < neighbourhood_chance else everyone
            a, b = draw_into(rng, pool, 0), draw_into(rng, pool, 1)
            for d in blocks(task.dim):
                child[d] = clamp(x[i, d] + scale_factor * (x[a, d] - x[b, d]), task.floor[d], task.ceiling[d])
            mutate_polynomially(task, rng, child, mutations / task.dim, mutation_index)
            score(task, child, child_f)
            _lower_to(ideal, child_f)
            replaced = 0
            for place in range(len(pool)):
                j = draw_into(rng, pool, place)
                if _cost(child_f, weights[j], ideal) < _cost(f[j], weights[j], ideal):
                    put(child, child_f, x[j], f[j])
                    replaced += 1
                    if replaced == most_replaced:
                        break
    return x, f


@inlined
def _lower_to(ideal: Vector, f: Vector) -> None:
    for m in range(len(f)):
        ideal[m] = min(ideal[m], f[m])


@inlined
def _cost(f: Vector, weights: Vector, ideal: Vector) -> float:
    cost = 0.0
    for m in range(len(f)):
        cost = max(cost, max(weights[m], _IN_PLACE_OF_ZERO) * (f[m] - ideal[m]))
    return cost if f[0] < math.inf else math.inf


@helper
def simplex_lattice(objectives: int, most: int) -> Matrix:
    """Return all weights that are multiples of 1 / H and sum to 1. There are (H + objectives - 1 choose H) of them."""
    divisions, size = 1, objectives
    while size * (divisions + objectives) <= most * (divisions + 1):
        size = size * (divisions + objectives) // (divisions + 1)
        divisions += 1
    weights, parts = np.empty((size, objectives)), np.empty(objectives, np.int64)
    for m in range(objectives):
        parts[m] = divisions if m == 0 else 0
    for i in range(size):
        for m in range(objectives):
            weights[i, m] = parts[m] / divisions
        # The first place that has parts hands one on, and the rest of them back to place 0.
        first = 0
        while parts[first] == 0:
            first += 1
        if first + 1 < objectives:
            rest, parts[first] = parts[first] - 1, 0
            parts[0], parts[first + 1] = rest, parts[first + 1] + 1
    return weights


@helper
def _neighbourhoods(weights: Matrix, wanted: int) -> IntegerMatrix:
    """Return the members with the nearest weights to each member, itself included."""
    size = len(weights)
    nearest, gaps, spare = np.empty((size, wanted), np.int64), np.empty(size), np.empty(size, np.int64)
    for i in range(size):
        for j in range(size):
            gaps[j] = distance(weights[i], weights[j])
        order = counting(size)
        sort_indices(gaps, order, spare)
        for place in range(wanted):
            nearest[i, place] = order[place]
    return nearest
