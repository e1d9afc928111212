"""Drawing and changing permutations."""

from psobench.algorithms.operators.selection import shuffle
from psobench.algorithms.operators.swarm import Swarm, copy, empty_swarm, take_given, update_global_best
from psobench.core.task import Task
from psobench.native.jit import helper, inlined
from psobench.native.stream import Stream
from psobench.native.structs import Integers, Vector
from psobench.native.vector import blocks, coordinate_numbers


@inlined
def draw_order(rng: Stream, x: Vector) -> None:
    for d in blocks(len(x)):
        x[d] = coordinate_numbers(d) - 1.0
    shuffle(rng, x)


@inlined
def draw_first_order(task: Task, x: Vector) -> None:
    """Draw a permutation of the first population, as `draw_start` draws a point."""
    draw_order(task.start, x)
    take_given(task, x)


@helper
def start_with_orders(task: Task, size: int) -> Swarm:
    """Return an evaluated swarm of uniformly drawn permutations."""
    swarm = empty_swarm(task, size)
    x, p = swarm.x, swarm.p
    for i in range(size):
        draw_first_order(task, x[i])
        copy(x[i], p[i])
        swarm.f[i] = swarm.p_value[i] = task.evaluate(x[i])
    copy(x[0], swarm.g)
    update_global_best(swarm)
    return swarm


@inlined
def swap(x: Vector, a: int, b: int) -> None:
    x[a], x[b] = x[b], x[a]


@inlined
def find_places(x: Vector, places: Integers) -> None:
    for place in range(len(x)):
        places[int(x[place])] = place


@inlined
def transmit(x: Vector, places: Integers, source: Vector, place: int) -> None:
    """Make one swap, after which x agrees with the source at this place. `places` says where x has each item."""
    other = places[int(source[place])]
    swap(x, place, other)
    places[int(x[place])], places[int(x[other])] = place, other
