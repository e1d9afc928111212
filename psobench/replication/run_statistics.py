"""The statistics of one group of runs."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from psobench import stats
from psobench.config.values import shown
from psobench.core.permutation import PermutationProblem
from psobench.core.problem import Problem
from psobench.core.stream import Stream
from psobench.core.task import Task
from psobench.replication.facts import Found, Member, split
from psobench.replication.paper import Exhibit
from psobench.replication.studies import Group
from psobench.runner.complexity import time_algorithm, time_on_suite
from psobench.runner.search import search
from psobench.stats.constrained import feasibility_order, infeasible_last, violation_measures
from psobench.stats.precision import Reals, mean_and_deviation


def _spread(values: Reals, sign: float, prefix: str = "") -> dict[str, Any]:
    if not len(values):
        return {f"{prefix}{name}": None for name in ("mean", "std", "best", "worst", "median")}
    mean, deviation = mean_and_deviation(values)
    ordered = np.sort(values)[:: int(sign)]
    found = {"mean": mean, "std": deviation, "best": ordered[0], "worst": ordered[-1], "median": np.median(values)}
    return {f"{prefix}{name}": value for name, value in found.items()}


def summary(group: Group, infeasible_in_mean: bool = False) -> dict[str, Any]:
    values, feasible = group.values, group.trials["feasible"].to_numpy(bool)
    to_success = group.trials["success_evaluations"].to_numpy(float, na_value=np.nan)
    performance = stats.success_performance(to_success)
    found = {
        **_spread(values[(feasible | infeasible_in_mean) & ~np.isnan(values)], group.sign),
        **_spread(to_success[~np.isnan(to_success)], 1.0, "fes_"),
        "time": group.trials["seconds"].mean(),
        "feasible_rate": 100 * feasible.mean(),
        "success_rate": 100 * stats.success_rate(to_success),
        "success_performance": performance,
        "infeasible": {"mean", "std"} if not (feasible.all() if infeasible_in_mean else feasible.any()) else set(),
    }
    if group.problem.kind == "constrained":
        violations = np.stack(group.trials["violations"].to_numpy())
        runs = feasibility_order(group.sign * values, violations)
        found |= {name: values[run] for name, run in runs.items()} | violation_measures(runs, violations)
        found["infeasible"] |= {name for name, run in runs.items() if not feasible[run]}
    return found


def score_tables(
    exhibit: Exhibit, members: list[Member], statistic: str
) -> Iterator[tuple[dict[str, str], pd.DataFrame]]:
    """Problems by algorithms, turned so that lower is better."""
    for common, part in split(members, ["algorithm", *exhibit.across]):
        rows: dict[Any, dict[str, Group]] = {}
        for fields, group in part:
            rows.setdefault(tuple(fields[name] for name in exhibit.across), {})[fields["algorithm"]] = group
        columns: dict[str, dict[Any, float]] = {fields["algorithm"]: {} for fields, _ in part}
        for row, groups in rows.items():
            scores = infeasible_last(*np.transpose([_standing(group, statistic) for group in groups.values()]))
            for algorithm, score in zip(groups, scores, strict=True):
                columns[algorithm][row] = score
        yield common, pd.DataFrame(columns).dropna()


def _standing(group: Group, statistic: str) -> tuple[float, float, float]:
    found = summary(group)
    score = np.nan if found[statistic] is None else group.sign * found[statistic]
    return score, 1 - found["feasible_rate"] / 100, group.trials["violation"].astype(float).fillna(0).mean()


def of_runs(exhibit: Exhibit, members: list[Member]) -> Found:
    summaries = [(fields, summary(group, exhibit.infeasible_in_mean), group) for fields, group in members]
    yield from summaries
    for common, part in split(summaries, exhibit.across) if exhibit.average else ():
        rates = ("feasible_rate", "success_rate")
        yield common, {name: np.mean([values[name] for _, values, _ in part]) for name in rates}, None


def of_best_run(exhibit: Exhibit, members: list[Member]) -> Found:
    return ((fields, group.metrics, group) for fields, group in members)


def of_setting(exhibit: Exhibit, members: list[Member]) -> Found:
    for fields, group in members:
        yield fields | {"algorithm": "reference"}, {"bks": group.best_known}, group
        settings = ", ".join(f"{name}={shown(value)}" for name, value in group.setting.algorithm.params.items())
        yield fields, {"settings": settings, "budget": group.setting.budget, "runs": group.setting.seeds}, group


def timed(exhibit: Exhibit, members: list[Member]) -> Found:
    if "overhead_ratio" not in exhibit.statistics:
        yield from ((fields, time_algorithm(g.setting.algorithm, g.problem), g) for fields, g in members)
        return
    for common, part in split(members, exhibit.across):
        yield common, time_on_suite(part[0][1].setting.algorithm, [group.problem for _, group in part]), None


def of_last_population(exhibit: Exhibit, members: list[Member]) -> Found:
    """The objective over the last `swarm_size` points of one fresh run, feasible or not."""
    for fields, group in members:
        points = watch(group)[-group.setting.algorithm.arguments["swarm_size"] :]
        yield fields, _spread(group.problem(points), group.sign, "last_") | {"infeasible": set()}, group


def watch(group: Group) -> Reals:
    """Every point that one fresh run evaluates."""
    problem, setting, points = group.problem, group.setting, []

    def watched(x: Any) -> float:
        points.append(x)
        return problem(x)

    limits: dict[str, Any] = {}
    if problem.kind == "constrained":
        limits = {"inequalities": lambda x: problem.evaluate(x).g, "equalities": lambda x: problem.evaluate(x).h}
        limits = {role: function for role, function in limits.items() if len(function(problem.lower))}
    watching = Problem(watched, np.column_stack([problem.lower, problem.upper]), maximize=problem.maximize, **limits)
    if problem.kind == "permutation":
        watching = PermutationProblem(watched, problem.dim, maximize=problem.maximize)
    task = Task(watching, setting.budget, Stream("start"), Stream("noise"), iterations=setting.iterations)
    search(setting.algorithm, task, watching, "search")
    return np.array(points)
