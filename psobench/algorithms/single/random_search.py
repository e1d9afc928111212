"""Uniform random search: the baseline that every method should beat."""

import numpy as np

from psobench.algorithms.operators.swarm import draw_in_box, draw_start, take_given
from psobench.core.task import Task
from psobench.native.jit import compiled
from psobench.native.stream import Stream


@compiled
def random_search(task: Task, rng: Stream) -> None:
    """On a problem without bounds it samples the search space that is given.

    Only its first point keeps to a start range.
    """
    x = np.empty(task.dim)
    draw_start(task, x)
    while task.running:
        task.evaluate(x)
        draw_in_box(task, task.start, x)
        take_given(task, x)
