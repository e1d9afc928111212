"""A swarm's state, its start, and the memories that follow each evaluation."""

import math
from typing import NamedTuple

from psobench.core.task import Task
from psobench.native.arena import lasting
from psobench.native.jit import helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import Matrix, Vector
from psobench.native.vector import WIDTH, blocks, fma, lanes, minimum, total, where


class Swarm(NamedTuple):
    x: Matrix  # positions, a row a particle
    v: Matrix  # velocities
    f: Vector  # the value at each position
    p: Matrix  # personal bests
    p_value: Vector
    g: Vector  # the swarm's best
    g_value: Vector  # one element, so that it can change
    v_max: Vector


@inlined
def _draw_between(rng: Stream, lower: Vector, upper: Vector, x: Vector) -> None:
    for d in blocks(len(lower)):
        x[d] = minimum(fma(rng.random(d), upper[d] - lower[d], lower[d]), upper[d])


@inlined
def draw_in_box(task: Task, rng: Stream, x: Vector) -> None:
    _draw_between(rng, task.lower, task.upper, x)


@inlined
def draw_start(task: Task, x: Vector) -> None:
    """Draw a point of the first population: uniform in the start range, unless the caller gave it."""
    _draw_between(task.start, task.start_lower, task.start_upper, x)
    take_given(task, x)


@inlined
def take_given(task: Task, x: Vector) -> None:
    """Count a point of a first population, and put the caller's next point in its place if there is one."""
    if task.starts_drawn < len(task.given):
        copy(task.given[task.starts_drawn], x)
    task.starts_drawn += 1


@helper
def evaluate_rows(task: Task, x: Matrix, values: Vector) -> None:
    """Evaluate a generation, as one batch."""
    task.expect(x)
    for i in range(len(x)):
        values[i] = task.evaluate(x[i])


@inlined
def draw_velocity(rng: Stream, v: Vector, v_max: Vector) -> None:
    for d in blocks(len(v)):
        v[d] = (2.0 * rng.random(d) - 1.0) * v_max[d]


@helper
def empty_swarm(task: Task, size: int) -> Swarm:
    rows = lasting(task.arena, 3 * size, task.dim)
    vectors = lasting(task.arena, 5, -(-max(size, task.dim) // WIDTH) * WIDTH)  # each starts on a cache line
    x, v, p, f, p_value = rows[:size], rows[size : 2 * size], rows[2 * size :], vectors[0, :size], vectors[1, :size]
    vectors[2, 0] = math.inf
    return Swarm(x, v, f, p, p_value, vectors[3, : task.dim], vectors[2, :1], vectors[4, : task.dim])


@helper
def draw_swarm(task: Task, rng: Stream, size: int, velocity_limit: float) -> Swarm:
    """Return a swarm with uniform positions, not yet evaluated, and uniform velocities within `velocity_limit` times
    the range.
    """
    swarm = empty_swarm(task, size)
    x, v, p = swarm.x, swarm.v, swarm.p
    for d in blocks(task.dim):
        swarm.v_max[d] = velocity_limit * (task.upper[d] - task.lower[d])
    for i in range(size):
        draw_start(task, x[i])
        draw_velocity(rng, v[i], swarm.v_max)
        copy(x[i], p[i])
    copy(x[0], swarm.g)  # stands until some value is finite
    return swarm


@helper
def start_swarm(task: Task, rng: Stream, size: int, velocity_limit: float) -> Swarm:
    """Return a drawn swarm, evaluated."""
    swarm = draw_swarm(task, rng, size, velocity_limit)
    evaluate_rows(task, swarm.x, swarm.f)
    copy(swarm.f, swarm.p_value)
    update_global_best(swarm)
    return swarm


@inlined
def bring_to_rest(swarm: Swarm) -> None:
    for i in range(len(swarm.v)):
        for d in blocks(len(swarm.v_max)):
            swarm.v[i, d] = 0.0


@inlined
def copy(source: Vector, destination: Vector) -> None:
    for d in blocks(len(source)):
        destination[d] = source[d]


@inlined
def distance(a: Vector, b: Vector) -> float:
    squares = lanes(0.0)
    for d in blocks(len(a)):
        squares = fma(a[d] - b[d], a[d] - b[d], squares)
    return math.sqrt(total(squares))


@inlined
def scale_to_unit_box(task: Task, x: Vector, z: Vector) -> None:
    for d in blocks(task.dim):
        width = task.upper[d] - task.lower[d]
        z[d] = where(width > 0.0, (x[d] - task.lower[d]) / width, 0.0)


@inlined
def evaluate(task: Task, swarm: Swarm, i: int) -> bool:
    """Evaluate particle i, and say whether its personal best improved."""
    swarm.f[i] = task.evaluate(swarm.x[i])
    return remember(swarm, i)


@inlined
def remember(swarm: Swarm, i: int) -> bool:
    improved = swarm.f[i] < swarm.p_value[i]
    if improved:
        swarm.p_value[i] = swarm.f[i]
        copy(swarm.x[i], swarm.p[i])
    return improved


@inlined
def offer_global_best(swarm: Swarm, i: int) -> None:
    if swarm.p_value[i] < swarm.g_value[0]:
        swarm.g_value[0] = swarm.p_value[i]
        copy(swarm.p[i], swarm.g)


@inlined
def update_global_best(swarm: Swarm) -> None:
    for i in range(len(swarm.x)):
        offer_global_best(swarm, i)


@inlined
def scheduled(task: Task, start: float, end: float) -> float:
    """Return a value that goes linearly from `start` to `end` as the budget is spent."""
    return start + (end - start) * task.progress
