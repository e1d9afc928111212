"""IPOP-CMA-ES: CMA-ES with restarts that double the population (Auger and Hansen 2005)."""

import math
from typing import Annotated

from psobench.algorithms.operators.covariance import usual_size
from psobench.algorithms.operators.restarts import LARGEST_POPULATION, check_dim, run_from_new_start
from psobench.core.parameters import Between, Formerly, Positive, by_generations
from psobench.core.task import Task
from psobench.native.jit import compiled
from psobench.native.stream import Stream


@by_generations()
@compiled
def cmaes(
    task: Task,
    rng: Stream,
    step_size: Positive,
    population_growth: Annotated[float, Between(1, 10)],
    value_tolerance: Annotated[Positive, Formerly(1e-12)],
) -> None:
    """Each start has a uniform mean, and works in the search space scaled to the unit cube.

    Our choices:

    - The update is the later, active one of the `cmaes` package (Nomura and Shibata 2024), with negative weights.
    - The defaults of `step_size` and `value_tolerance` are ours and the package's; `cmaes_2005` has the paper's. Where
      the objective's own rounding exceeds the tolerance, a start lingers at its optimum.
    - A sample outside the search space is evaluated at the nearest point of the search space, and gets Hansen's
      adaptive penalty.
    - From some hundreds of variables on, C is decomposed only every few generations, as in Hansen's MATLAB program.
    - The population stops growing at 5,000, and the limit is 2,000 variables.
    """
    check_dim(task)
    size = usual_size(task.dim)
    while task.running:
        run_from_new_start(task, rng, size, step_size, value_tolerance, math.inf, False)
        size = min(round(size * population_growth), LARGEST_POPULATION)
