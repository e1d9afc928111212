"""Moves without a velocity (El-Gallad 2007, chapter 6)."""

from psobench.algorithms.operators.swarm import Swarm, copy, evaluate
from psobench.core.task import Task
from psobench.native.jit import helper, inlined
from psobench.native.vector import Block, Lanes, where


@inlined
def leap(task: Task, swarm: Swarm, i: int, d: Block, momentum: float, pull: Lanes) -> None:
    """Add the pull, and `momentum` times the search space's width.

    What leaves the search space takes the personal best's value.

    The momentum is never negative and the same for all coordinates, so it searches along the search space's diagonal.
    """
    x = swarm.x[i, d] + momentum * (task.upper[d] - task.lower[d]) + pull
    swarm.x[i, d] = where((x >= task.floor[d]) & (x <= task.ceiling[d]), x, swarm.p[i, d])


@helper
def evaluate_all_taking_ties(task: Task, swarm: Swarm) -> None:
    task.expect(swarm.x)
    for i in range(len(swarm.x)):
        evaluate_taking_ties(task, swarm, i)


@inlined
def evaluate_taking_ties(task: Task, swarm: Swarm, i: int) -> None:
    if not evaluate(task, swarm, i) and swarm.f[i] == swarm.p_value[i]:
        copy(swarm.x[i], swarm.p[i])
