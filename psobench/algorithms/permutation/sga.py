"""The simple genetic algorithm on permutations, with the settings that El-Gallad (2007) quotes."""

from typing import Annotated

from psobench.algorithms.operators.gap_wheel import empty_wheel, spin, weigh_by_gap
from psobench.algorithms.operators.orders import find_places, start_with_orders, swap, transmit
from psobench.algorithms.operators.selection import best_among, counting
from psobench.algorithms.operators.swarm import copy
from psobench.core.parameters import Between, Share, at_least
from psobench.core.task import Task
from psobench.native.jit import compiled, helper
from psobench.native.stream import Stream
from psobench.native.structs import Vector


@compiled
def sga(
    task: Task,
    rng: Stream,
    swarm_size: Annotated[int, at_least(2)],
    scaling: Annotated[float, Between(1)],
    crossover_rate: Share,
    mutation_rate: Share,
) -> None:
    """The thesis names no operators. Our choices:

    - A roulette on linearly scaled fitness, which gives the best `scaling` times the mean and none less than 0.
    - Partially mapped crossover, and one swap in a mutated child. The best parent replaces the worst child.
    """
    swarm, wheel, size = start_with_orders(task, swarm_size), empty_wheel(swarm_size), task.dim
    parents, children, values, places = swarm.x, swarm.p, swarm.f, counting(size)
    while task.running:
        scale_linearly(values, scaling, wheel.edges)
        elite, worst = best_among(values, 0, swarm_size), 0
        elite_value = values[elite]
        for first in range(0, swarm_size, 2):
            pair = spin(rng, wheel.members, wheel.edges), spin(rng, wheel.members, wheel.edges)
            a, b = (rng.integers(size + 1), rng.integers(size + 1)) if rng.random() < crossover_rate else (0, 0)
            for i in range(first, min(first + 2, swarm_size)):
                copy(parents[pair[i - first]], children[i])
                find_places(children[i], places)
                for place in range(min(a, b), max(a, b)):
                    transmit(children[i], places, parents[pair[1 - (i - first)]], place)
                if rng.random() < mutation_rate:
                    swap(children[i], rng.integers(size), rng.integers(size))
                values[i] = task.evaluate(children[i])
                worst = i if values[i] > values[worst] else worst
        copy(parents[elite], children[worst])
        values[worst] = elite_value
        parents, children = children, parents


@helper
def scale_linearly(values: Vector, scaling: float, edges: Vector) -> None:
    """Write the running sum of the weights. Where the worst would fall below 0, the scale is that which gives it 0."""
    weigh_by_gap(values, edges)
    mean = edge = 0.0
    for weight in edges:
        mean += weight / len(edges)
    slope = min((scaling - 1.0) / (1.0 - mean), 1.0 / mean) if mean < 1.0 - 1e-12 else 0.0
    for i in range(len(edges)):
        edge += max(1.0 + slope * (edges[i] - mean), 0.0)
        edges[i] = edge
