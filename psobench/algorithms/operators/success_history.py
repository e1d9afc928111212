"""The parts that SHADE and its descendants share: a population with an archive, and memories of F and CR."""

import math
from typing import NamedTuple

import numpy as np

from psobench.algorithms.operators.differential import none_of
from psobench.algorithms.operators.selection import counting, sort_indices
from psobench.algorithms.operators.swarm import copy, draw_start, evaluate_rows, scheduled
from psobench.core.task import Task
from psobench.native.arena import lasting
from psobench.native.jit import helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import Integers, Matrix, Vector

FINAL_SIZE = 4
NO_CROSSOVER = -1.0  # a negative memory of CR gives CR = 0
_MOST_COORDINATES = 5_000_000


class Population(NamedTuple):
    """A population in which `trials`, `scales`, `rates` and `gains` go by a member's rank n. Its row is `order[n]`."""

    x: Matrix  # the members' rows, and then the archive's
    values: Vector
    order: Integers  # the living members come first, the best of them first
    trials: Matrix
    scales: Vector  # F
    rates: Vector  # CR
    gains: Vector  # by how much each trial beat its parent
    spare: Integers


@inlined
def affordable_size(task: Task, wanted: float) -> int:
    """Return the size of the first population.

    Unless it is given, a first population takes at most a tenth of the budget and five million coordinates.
    """
    return max(FINAL_SIZE, task.first_size or min(int(wanted + 0.5), task.budget // 10, _MOST_COORDINATES // task.dim))


@inlined
def shrunk_size(task: Task, first_size: int) -> int:
    """Return the population's present size, which falls linearly with the evaluations after the first generation."""
    return int(scheduled(task, first_size, FINAL_SIZE) + 0.5) if task.evaluations > first_size else first_size


@helper
def start_population(task: Task, size: int, archive_rate: float) -> Population:
    x = lasting(task.arena, size + int(archive_rate * size + 0.5), task.dim)
    trials, vectors = lasting(task.arena, size, task.dim), lasting(task.arena, 4, size)
    for i in range(size):
        draw_start(task, x[i])
    evaluate_rows(task, x[:size], vectors[0])
    return Population(x, vectors[0], counting(size), trials, vectors[1], vectors[2], vectors[3], counting(size))


@helper
def new_memory(slots: int, first_value: float) -> Vector:
    memory = np.empty(slots)
    for k in range(slots):
        memory[k] = first_value
    return memory


@helper
def rank_members(population: Population, size: int) -> None:
    sort_indices(population.values, population.order[:size], population.spare)


@inlined
def draw_scale(rng: Stream, centre: float) -> float:
    """Draw a scale factor from a Cauchy distribution until it is positive, and cut it off at 1."""
    while True:
        scale = centre + 0.1 * math.tan(math.pi * (rng.random() - 0.5))
        if scale > 0.0:
            return min(scale, 1.0)


@inlined
def draw_rate(rng: Stream, centre: float) -> float:
    return 0.0 if centre < 0.0 else min(max(centre + 0.1 * rng.standard_normal(), 0.0), 1.0)


@inlined
def draw_top_rank(rng: Stream, size: int, share: float) -> int:
    """Draw a rank among this share of the best members, or among the best two."""
    return rng.integers(max(2, int(share * size + 0.5)))


@inlined
def draw_partners(rng: Stream, population: Population, n: int, size: int, archived: int) -> tuple[int, int]:
    """Draw the rows of a member and of a member or archived point, other than each other and than the member
    of rank n.
    """
    first = none_of(rng, size, n, n, n)
    second = none_of(rng, size + archived, n, first, first)
    order = population.order
    return order[first], order[second] if second < size else len(order) + second - size


@inlined
def thin_archive(rng: Stream, population: Population, archived: int, capacity: int) -> int:
    """Drop entries at random until the rest fit, and return their number."""
    x, start = population.x, len(population.order)
    while archived > capacity:
        archived -= 1
        copy(x[start + archived], x[start + rng.integers(archived + 1)])
    return archived


@inlined
def select(task: Task, rng: Stream, population: Population, size: int, archived: int, capacity: int) -> int:
    """Let each trial replace its parent if it is no worse, archive each beaten parent, and return the archive's size.

    An improvement on a value that was not finite counts as no gain.
    """
    x, values, trials = population.x, population.values, population.trials
    task.expect(trials[:size])
    for n in range(size):
        i, value = population.order[n], task.evaluate(trials[n])
        population.gains[n] = values[i] - value if value < values[i] < math.inf else 0.0
        if value < values[i] and capacity:
            place = archived if archived < capacity else rng.integers(capacity)
            copy(x[i], x[len(values) + place])
            archived = min(archived + 1, capacity)
        if value <= values[i]:
            copy(trials[n], x[i])
            values[i] = value
    return archived


@inlined
def lehmer_mean(numbers: Vector, weights: Vector, count: int) -> float:
    """Return the weighted Lehmer mean of the first `count` numbers, or 0 if none has weight."""
    squares = plain = 0.0
    for n in range(count):
        squares += weights[n] * numbers[n] * numbers[n]
        plain += weights[n] * numbers[n]
    return squares / plain if plain > 0.0 else 0.0
