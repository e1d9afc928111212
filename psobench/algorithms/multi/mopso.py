"""MOPSO, with its adaptive grid (Coello, Pulido and Lechuga 2004)."""

from typing import Annotated

from psobench.algorithms.operators.archive import contents, new_archive, offer
from psobench.algorithms.operators.grid import crowds, cut_by_grid, draw_leader
from psobench.algorithms.operators.movement import Boundary, follow
from psobench.algorithms.operators.multi_swarm import NO_VELOCITY_LIMIT, redraw_within, remember, score_start
from psobench.algorithms.operators.swarm import bring_to_rest, draw_swarm
from psobench.core.parameters import Between, NonNegative, Positive, at_least
from psobench.core.task import Task
from psobench.native.jit import compiled
from psobench.native.stream import Stream
from psobench.native.structs import Matrix


@compiled
def mopso(
    task: Task,
    rng: Stream,
    swarm_size: Annotated[int, at_least(2)],
    archive_size: Annotated[int, at_least(2)],
    divisions: Annotated[int, Between(1, 400)],
    inertia: float,
    c1: NonNegative,
    c2: NonNegative,
    mutation_rate: Positive,
    boundary: Boundary,
) -> tuple[Matrix, Matrix]:
    """As a baseline in Daneshyari's study: each random factor is one draw, and a clipped particle keeps its
    velocity.
    """
    swarm, archive = draw_swarm(task, rng, swarm_size, NO_VELOCITY_LIMIT), new_archive(task, archive_size + swarm_size)
    bring_to_rest(swarm)
    f, p_f = score_start(task, swarm)
    while True:
        offer(archive, swarm.x, f)
        cut_by_grid(archive, rng, divisions, archive_size)
        if not task.running:
            return contents(archive)
        crowd, strength = crowds(archive, divisions), (1.0 - task.progress) ** (5.0 / mutation_rate)
        for i in range(swarm_size):
            follow(task, swarm, rng, i, archive.x[draw_leader(rng, crowd)], inertia, c1, c2, True, boundary)
            if rng.random() < strength:
                redraw_within(task, rng, swarm.x[i], rng.integers(task.dim), strength)
            remember(task, swarm, rng, i, f, p_f, 0.5)
