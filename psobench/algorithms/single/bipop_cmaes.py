"""BIPOP-CMA-ES: restarts with ever larger populations take turns with small, local ones (Hansen 2009)."""

import math

from psobench.algorithms.operators.covariance import usual_size
from psobench.algorithms.operators.restarts import LARGEST_POPULATION, check_dim, run_from_new_start
from psobench.core.parameters import Positive, by_generations
from psobench.core.task import Task
from psobench.native.jit import compiled
from psobench.native.stream import Stream

_VALUE_TOLERANCE = 1e-12


@by_generations()
@compiled
def bipop_cmaes(task: Task, rng: Stream, step_size: Positive) -> None:
    """The regime that has spent fewer evaluations makes the next start. The first start counts as a small one.

    Our choices: each start is one of `cmaes`, with its active update, its penalty at the bounds and its limits, where
    the paper's update has no negative weights. The regimes and the most generations are those of Hansen's `cma`
    package. A start also ends when it stagnates, by the rule of his MATLAB program for BBOB.
    """
    check_dim(task)
    first_size = large_size = usual_size(task.dim)
    most_generations = 100.0 + 150.0 * (task.dim + 3.0) * (task.dim + 3.0) / math.sqrt(first_size)
    size, sigma, generations, is_small = first_size, step_size, most_generations, True
    spent_on_small = spent_on_large = 0
    while task.running:
        run_from_new_start(task, rng, size, sigma, _VALUE_TOLERANCE, generations, True)
        if is_small:
            spent_on_small = task.evaluations - spent_on_large
        else:
            spent_on_large = task.evaluations - spent_on_small

        is_small = spent_on_small < spent_on_large
        if is_small:
            u = rng.random()
            size, sigma = int(first_size * (large_size / first_size) ** (u * u)), step_size * 0.01 ** rng.random()
            generations = min(most_generations, 0.5 * spent_on_large / size)
        else:
            large_size = min(2 * large_size, LARGEST_POPULATION)
            size, sigma, generations = large_size, step_size, most_generations
