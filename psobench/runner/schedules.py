"""Probing the published algorithms of a plan before its trials start, so that every worker uses one schedule."""

from collections.abc import Iterable, Iterator

from psobench.config.launcher import Launcher
from psobench.conventions.algorithm import PublishedCode, conditions_of
from psobench.conventions.failures import CannotRunError, NeedsEqualSidesError
from psobench.conventions.prober import probing
from psobench.conventions.roles import Role
from psobench.conventions.schedule import Conditions, Schedule
from psobench.errors import InputError
from psobench.runner.trial_set import TrialSet


def fit_schedules(trial_sets: Iterable[TrialSet], launcher: Launcher) -> list[str]:
    """Return what to tell the user. Code that can never run is refused; if it only fails, its trials will."""
    notes: list[str] = []
    with probing(launcher.name == "serial", launcher.trial_timeout) as prober:
        for trial_set in trial_sets:
            algorithm = trial_set.algorithm
            if not isinstance(algorithm.code, PublishedCode):
                continue
            problem = trial_set.suite.problem(trial_set.problem, trial_set.dim)
            conditions = conditions_of(problem, trial_set.budget, trial_set.iterations)
            schedule = algorithm.code.schedule(algorithm.arguments, conditions, prober)
            if isinstance(schedule, NeedsEqualSidesError):
                raise InputError(
                    f"{algorithm.name} works only if all variables have the same bounds, and those of "
                    f"{trial_set.suite.name}/{trial_set.problem} differ. Leave that problem out with problems=[...], "
                    f"or let the code take a vector for each bound. Given vectors: {schedule}"
                )
            if isinstance(schedule, CannotRunError):
                raise InputError(f"{algorithm.name} cannot run. {schedule}")
            if isinstance(schedule, Schedule):
                notes += _notes(trial_set, algorithm.code, schedule, conditions)
    return list(dict.fromkeys(notes))


def _notes(trial_set: TrialSet, code: PublishedCode, schedule: Schedule, conditions: Conditions) -> Iterator[str]:
    name, size, cost = trial_set.algorithm.name, trial_set.algorithm.arguments.get("swarm_size"), schedule.cost
    if cost:
        if not schedule.counts_evaluations:
            each = f"about {cost.each:,.1f}" if cost.varies else f"{cost.each:,g}"
            length = f"An iteration costs {each} evaluations, so it gets {schedule.length:,} iterations"
        elif schedule.length == conditions.budget:
            length = f"It counts evaluations, so it gets the budget of {schedule.length:,}"
        else:
            length = f"It makes {cost.each:,.2f} evaluations for each that it counts, so it gets {schedule.length:,}"
        setting = f"dim={conditions.dim}" + (f", swarm_size={size}" if size else "")
        bounds = f", and its bounds as {schedule.habits.probe.bounds}" if Role.LOWER in code.call else ""
        remark = " The cost varies, and the tables will say if runs miss the budget by more than 5%."
        yield (
            f"{name} ({setting}): {length}{bounds}.{remark if cost.varies and not schedule.counts_evaluations else ''}"
        )
    yield from (f"Warning: {name} {warning}." for warning in schedule.warnings(conditions))
