"""A published algorithm as a function of `(task, rng)`, which is all that the rest of psobench knows of it."""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated, Any, Literal

import numpy as np

from psobench.conventions.call import Call, checked_call, describe, is_parameter, understand
from psobench.conventions.failures import ProgramError
from psobench.conventions.habits import Habits
from psobench.conventions.libraries import LibraryProgram, library_program
from psobench.conventions.objective import CountedObjective
from psobench.conventions.prober import Prober, probing
from psobench.conventions.probes import Probe
from psobench.conventions.program import NO_DEFAULT, Argument, BoundsForm, Program, Returned
from psobench.conventions.python_code import looks_published, takes_a_task
from psobench.conventions.report import FAIR_SHARE, CallReport, read_report
from psobench.conventions.roles import Role
from psobench.conventions.schedule import Conditions, Schedule, find_schedule
from psobench.conventions.setting import USUAL_SWARM_SIZE, Handed, ProgramSetting, program_of
from psobench.core.parameters import at_least
from psobench.errors import InputError
from psobench.names import listing
from psobench.octave.process import find_octave
from psobench.versions.code import Code

_ROOM_FOR_VARYING_COST = 1.5
_Outcome = Schedule | ProgramError


@dataclass(frozen=True)
class PublishedCode:
    """The user's code with the call that it takes. It keeps its schedules, which go with it to the workers."""

    source: Code
    call: Call = field(hash=False)
    schedules: dict[tuple[str, Conditions], _Outcome] = field(default_factory=dict, compare=False)
    built_in = False
    format1_digests = ()

    @property
    def digest(self) -> str:
        return self.source.digest

    @property
    def modules(self) -> frozenset[str]:
        return self.source.modules

    @property
    def origin(self) -> str | None:
        return self.source.origin

    def load(self) -> Any:
        self.source.load()
        return self._search

    def schedule(self, parameters: Mapping[str, Any], conditions: Conditions, prober: Prober) -> _Outcome:
        """Return the schedule, or the error with which the probes failed. Each is measured once."""
        key = _key(parameters, conditions)
        if key not in self.schedules:
            try:
                self.schedules[key] = find_schedule(self._setting(parameters), conditions, prober)
            except ProgramError as error:
                self.schedules[key] = error.with_traceback(None)
        return self.schedules[key]

    def budget_for(self, parameters: Mapping[str, Any], dim: int, iterations: int, prober: Prober) -> int:
        """Return the evaluations that so many iterations take, with room to spare if their cost varies."""
        nominal = self._setting(parameters).swarm_size * (iterations + 1)
        schedule = self.schedule(parameters, Conditions(dim, True, nominal, iterations), prober)
        if isinstance(schedule, ProgramError) or schedule.counts_evaluations or not schedule.cost:
            return nominal
        return round(schedule.cost.of(iterations) * (_ROOM_FOR_VARYING_COST if schedule.cost.varies else 1))

    def as_reported(self, parameters: Mapping[str, Any], conditions: Conditions, stored: str) -> "PublishedCode":
        """Return the same code with the schedule that a stored trial had, so that a replay needs no probes."""
        report = read_report(stored)
        probe = Probe(conditions.dim, conditions.is_cube, BoundsForm(report.bounds), 0, 0, 0, 0, report.by_columns)
        schedule = Schedule(
            Habits(probe), report.iterations or report.evaluation_limit or 0, not report.iterations, None
        )
        return replace(self, schedules={_key(parameters, conditions): schedule})

    def _setting(self, parameters: Mapping[str, Any]) -> ProgramSetting:
        return ProgramSetting(self.source, self.call, dict(parameters))

    def _search(self, task: Any, rng: np.random.Generator, /, **parameters: Any) -> Any:
        setting, budget = self._setting(parameters), task.budget - task.evaluations
        conditions = conditions_of(task, budget, task.task.iterations or None)
        if (schedule := self.schedules.get(_key(parameters, conditions))) is None:
            with probing(in_this_process=True) as prober:
                schedule = self.schedule(parameters, conditions, prober)
        if isinstance(schedule, ProgramError):
            raise type(schedule)(*schedule.args)
        overtime = math.floor(budget / FAIR_SHARE) - budget
        if schedule.counts_evaluations and schedule.cost:  # it finishes an iteration before it looks at its count
            overtime += schedule.cost.shortest_run
        objective = CountedObjective(task, overtime, schedule.habits.probe.by_columns)
        handed = Handed(schedule.habits.probe.bounds, schedule.length, budget, int(rng.integers(1, 2**31)))
        try:
            returned = setting.run(objective, handed)
        except (Exception, SystemExit):
            if task.running or objective.failure:
                raise
            returned = Returned()  # the result is complete, and nothing that the code does afterwards is needed
        task.task.call = _report(setting, schedule, objective, returned).as_json()
        return returned.front


@dataclass(frozen=True)
class Published:
    """What the configuration needs to know of a published algorithm."""

    code: PublishedCode
    parameters: list[Argument]  # those that `algo.NAME=` sets
    typed_call: list[Any] | None  # the user's own `algo.call`, completed
    about: dict[str, Any]
    explanation: str


def published(name: str, source: Code, given: Mapping[str, list[Any]]) -> Published | None:
    """Return how to call the user's code, or None if it takes `(task, rng)`. `given` has each `algo.NAME=`."""
    code = source.load()
    if not (isinstance(code, Program) or library_program(code) or _is_published_python(code, "call" in given)):
        return None
    program = program_of(source, _one_value(given, "run_method"))
    if not program.runs_in_python:
        find_octave()
    typed = None if program.call else _typed_call(given)
    if typed is None:
        call = program.call or understand(name, program.arguments, given.keys())
    else:
        call = checked_call(name, program.arguments, typed)
    stored = json.loads(json.dumps(call))
    parameters = _parameters(program, call, given)
    if not program.call:
        parameters.append(Argument("call", NO_DEFAULT if typed else stored))
    kinds = (
        {"kind": "multi", "also_solves": []}
        if program.has_several_objectives
        else {"also_solves": ["binary", "dynamic"]}
    )
    return Published(
        PublishedCode(source, call),
        parameters,
        typed and stored,
        kinds | {"adapted": True},
        _explain(name, program, call),
    )


def conditions_of(box: Any, budget: int, iterations: int | None) -> Conditions:
    """Return the conditions of a run on a task or a problem."""
    is_cube = bool(np.all(box.lower == box.lower[0]) and np.all(box.upper == box.upper[0]))
    return Conditions(box.dim, is_cube, budget, iterations)


def _key(parameters: Mapping[str, Any], conditions: Conditions) -> tuple[str, Conditions]:
    return json.dumps(parameters, sort_keys=True, default=lambda value: type(value).__name__), conditions


def _is_published_python(code: Any, has_typed_call: bool) -> bool:
    try:
        return callable(code) and not takes_a_task(code) and (has_typed_call or looks_published(code))
    except ValueError:  # it has no signature
        return False


def _one_value(given: Mapping[str, list[Any]], name: str) -> Any:
    if len(values := given.get(name, [None])) > 1:
        raise InputError(f"algo.{name} takes one value and cannot be swept")
    return values[0]


def _typed_call(given: Mapping[str, list[Any]]) -> list[Any] | None:
    """Return `algo.call` if it was given. In YAML and Python a list sweeps, so there the call arrives as its items."""
    values = given.get("call")
    return list(values[0]) if values and len(values) == 1 and isinstance(values[0], list | tuple) else values


def _parameters(program: Program, call: Call, given: Mapping[str, Any]) -> list[Argument]:
    parameters: list[Argument] = []
    for item, argument in zip(call, program.arguments, strict=True):
        if item is Role.SWARM_SIZE:
            parameters.insert(0, _swarm_size(argument))
        elif is_parameter(item, argument):
            parameters.append(argument)
    if "bounds_as" in given and not program.call:
        parameters.append(Argument("bounds_as", annotation=Literal[tuple(map(str, program.bounds_forms))]))
    if "run_method" in given and isinstance(getattr(program, "code", None), type) and not program.call:
        parameters.append(Argument("run_method", annotation=str))
    return parameters


def _swarm_size(argument: Argument) -> Argument:
    size: Any = Annotated[int, at_least(1)]
    if argument.default is None:  # the code chooses a size of its own
        return Argument("swarm_size", None, size | None)
    return Argument("swarm_size", USUAL_SWARM_SIZE if argument.is_required else int(argument.default), size)


def _explain(name: str, program: Program, call: Call) -> str:
    if not isinstance(program, LibraryProgram):
        return describe(name, program.arguments, call)
    roles = [f"its {each.name} is the {role}" for each in program.arguments if (role := program.roles.get(each.name))]
    return f"{name} is run through {program.base.partition('.')[0]}{': ' if roles else ''}{listing(roles)}."


def _report(setting: ProgramSetting, schedule: Schedule, objective: CountedObjective, returned: Returned) -> CallReport:
    task, habits, cost = objective.task, schedule.habits, schedule.cost
    has_iterations = setting.takes(Role.ITERATIONS) and not schedule.counts_evaluations
    has_limit = schedule.counts_evaluations and (setting.takes(Role.ITERATIONS) or setting.takes(Role.EVALUATIONS))
    value = returned.numbers.get(habits.value_output or "")
    return CallReport(
        swarm_size=setting.parameters.get("swarm_size"),
        iterations=schedule.length if has_iterations else None,
        evaluation_limit=schedule.length if has_limit else None,
        evaluations_per_iteration=round(cost.each, 2) if cost and has_iterations else None,
        cost_varies=bool(cost and has_iterations and cost.varies),
        bounds=str(habits.probe.bounds),
        by_columns=habits.probe.by_columns,
        was_cut_short=objective.has_stopped_the_code and task.evaluations == task.budget,
        seeds_itself=returned.seeds_itself or habits.seeds_itself,
        returned_unseen_value=habits.returns_unseen_value or (value is not None and value < task.best),
    )
