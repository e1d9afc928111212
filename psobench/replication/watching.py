"""One fresh run, for what a study does not store."""

from typing import Any

import numpy as np

from psobench.core.kinds import kind_of
from psobench.core.kinds.permutation import PermutationProblem
from psobench.core.problem import Problem
from psobench.native.stream import Stream
from psobench.replication.group import RunGroup
from psobench.runner.search import search
from psobench.stats.precision import Reals


def evaluated_points(group: RunGroup) -> Reals:
    problem, setting, points = group.problem, group.setting, []

    def watched(x: Any) -> float:
        points.append(x)
        return problem(x)

    counts, bounds = kind_of(problem).counts, np.column_stack([problem.lower, problem.upper])
    inequalities = (lambda x: problem.evaluate(x).g) if counts.inequalities else None
    equalities = (lambda x: problem.evaluate(x).h) if counts.equalities else None
    watching = Problem(watched, bounds, maximize=problem.maximize, inequalities=inequalities, equalities=equalities)
    if problem.kind == "permutation":
        watching = PermutationProblem(watched, problem.dim, maximize=problem.maximize)
    task = kind_of(watching).new_task(setting.budget, Stream("start"), Stream("noise"), iterations=setting.iterations)
    search(setting.algorithm, task, watching, "search")
    return np.array(points)


def last_population(group: RunGroup) -> Reals:
    return evaluated_points(group)[-group.setting.algorithm.arguments["swarm_size"] :]
