"""Velocity updates, moves, and the rules for a particle that leaves the search space."""

import math
from enum import IntEnum

from psobench.algorithms.operators.swarm import Swarm
from psobench.core.task import Task, is_inside, is_within
from psobench.native.jit import helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import Vector
from psobench.native.vector import WIDTH, Block, Lanes, blocks, clamp, count, lanes, where


class Boundary(IntEnum):
    """What happens to a coordinate that has left the search space, and to its velocity."""

    MIRROR = 0  # reflected at the bound, clipped if still outside; the velocity turns round
    ABSORB = 1  # put on the bound; the velocity becomes 0
    CLIP = 2  # put on the bound; the velocity stays, which can pin the particle there
    RANDOM = 3  # drawn anew within the search space; the velocity becomes 0
    NONE = 4  # left outside, where an evaluation is spent and loses to any point inside
    MIDPOINT = 5  # halfway from where it was to the bound; the velocity becomes 0
    FREE = 6  # left outside, unevaluated and at no cost, as far as the task's allowance goes
    BOUNCE = 7  # put on the bound; the velocity turns round


@inlined
def constriction(phi: float) -> float:
    """Return Clerc and Kennedy's chi for phi = c1 + c2 > 4."""
    return 2.0 / (phi - 2.0 + math.sqrt(phi * phi - 4.0 * phi))


@inlined
def _pulled(swarm: Swarm, i: int, d: Block, leader: Vector, w: float, own: Lanes, social: Lanes) -> Lanes:
    return w * swarm.v[i, d] + own * (swarm.p[i, d] - swarm.x[i, d]) + social * (leader[d] - swarm.x[i, d])


@inlined
def _first_factors(rng: Stream, scalar_factors: bool) -> tuple[Lanes, Lanes]:
    return (lanes(rng.random()), lanes(rng.random())) if scalar_factors else (lanes(0.0), lanes(0.0))


@inlined
def accelerate(
    swarm: Swarm, rng: Stream, i: int, leader: Vector, w: float, c1: float, c2: float, scalar_factors: bool
) -> None:
    """Set v = w v + c1 r1 (p - x) + c2 r2 (leader - x), with r1 and r2 drawn for each coordinate, or once each."""
    r1, r2 = _first_factors(rng, scalar_factors)
    for d in blocks(len(leader)):
        if not scalar_factors:
            r1, r2 = rng.random(d), rng.random(d)
        swarm.v[i, d] = _pulled(swarm, i, d, leader, w, c1 * r1, c2 * r2)


@inlined
def follow(
    task: Task,
    swarm: Swarm,
    rng: Stream,
    i: int,
    leader: Vector,
    w: float,
    c1: float,
    c2: float,
    scalar_factors: bool,
    rule: Boundary,
) -> None:
    """Do what `accelerate` and `move` do in one pass, which spares the stores and loads between them."""
    (r1, r2), inside = _first_factors(rng, scalar_factors), lanes(0.0) == 0.0
    for d in blocks(task.dim):
        if not scalar_factors:
            r1, r2 = rng.random(d), rng.random(d)
        inside &= is_within(task, d, _advance(swarm, i, d, _pulled(swarm, i, d, leader, w, c1 * r1, c2 * r2)))
    if count(inside) < WIDTH and task.bounded and rule != Boundary.NONE:
        _bring_back(task, rng, swarm.x[i], swarm.v[i], rule)


@inlined
def flushed(velocity: Lanes) -> Lanes:
    """Set a tiny velocity to 0.

    It would otherwise stick at a subnormal number, with which many processors are several times slower.
    """
    return where(abs(velocity) < 1e-300, 0.0, velocity)


@inlined
def _advance(swarm: Swarm, i: int, d: Block, velocity: Lanes) -> Lanes:
    velocity = clamp(flushed(velocity), -swarm.v_max[d], swarm.v_max[d])
    position = swarm.x[i, d] + velocity
    swarm.v[i, d], swarm.x[i, d] = velocity, position
    return position


@inlined
def step(swarm: Swarm, i: int) -> None:
    """Clamp the velocity and add it to the position."""
    for d in blocks(len(swarm.v_max)):
        _advance(swarm, i, d, swarm.v[i, d])


@inlined
def confine_point(task: Task, rng: Stream, x: Vector, last_step: Vector, rule: Boundary) -> None:
    if task.bounded and rule != Boundary.NONE and not is_inside(task, x):
        _bring_back(task, rng, x, last_step, rule)


@inlined
def confine(task: Task, swarm: Swarm, rng: Stream, i: int, rule: Boundary) -> None:
    confine_point(task, rng, swarm.x[i], swarm.v[i], rule)


@inlined
def move(task: Task, swarm: Swarm, rng: Stream, i: int, rule: Boundary) -> None:
    step(swarm, i)
    confine(task, swarm, rng, i, rule)


@helper
def _bring_back(task: Task, rng: Stream, x: Vector, v: Vector, rule: Boundary) -> None:
    if rule == Boundary.FREE:
        task.flies_free = True
        return
    for d in blocks(task.dim):
        lower, upper = task.lower[d], task.upper[d]
        position, velocity = clamp(x[d], lower, upper), lanes(0.0)
        inside = position == x[d]
        if rule == Boundary.MIRROR:
            position, velocity = 2.0 * position - x[d], -v[d]
        elif rule == Boundary.CLIP:
            velocity = v[d]
        elif rule == Boundary.BOUNCE:
            velocity = -v[d]
        elif rule == Boundary.MIDPOINT:
            position = 0.5 * (position + x[d] - v[d])
        elif rule == Boundary.RANDOM:
            position = lower + rng.random(d) * (upper - lower)
        x[d] = where(inside, x[d], clamp(position, lower, upper))
        v[d] = where(inside, v[d], velocity)
