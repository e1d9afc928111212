"""A published algorithm with its call and its parameters fixed, and one run of it."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from psobench.conventions.call import Call, is_parameter
from psobench.conventions.libraries import library_program
from psobench.conventions.objective import CountedObjective, Reals
from psobench.conventions.program import BoundsForm, Program, Returned
from psobench.conventions.python_code import ClassProgram, FunctionProgram
from psobench.conventions.roles import Role
from psobench.versions.code import Code

USUAL_SWARM_SIZE = 30


@dataclass(frozen=True)
class Handed:
    """What changes from one run to another, apart from the problem."""

    bounds: BoundsForm
    length: int  # the iterations, or the evaluations if the code takes no iterations
    evaluation_limit: int  # for code that takes both
    seed: int
    is_probe: bool = False


@dataclass(frozen=True)
class ProgramSetting:
    """A program with its arguments, small enough to send to another process, which loads the code."""

    source: Code
    call: Call
    parameters: dict[str, Any]  # the values of `algo.NAME=`, with the defaults

    @property
    def program(self) -> Program:
        return program_of(self.source, self.parameters.get("run_method"))

    @property
    def swarm_size(self) -> int:
        """The size that is handed over, or the usual one if the code chooses its own."""
        return self.parameters.get("swarm_size") or USUAL_SWARM_SIZE

    def takes(self, role: Role) -> bool:
        return any(item is role for item in self.call)

    def run(self, objective: CountedObjective, handed: Handed) -> Returned:
        """Run the code on the objective's task."""
        lower, upper = np.array(objective.task.lower), np.array(objective.task.upper)
        roles = {
            Role.OBJECTIVE: objective,
            Role.LOWER: _in_form(lower, handed.bounds),
            Role.UPPER: _in_form(upper, handed.bounds),
            Role.BOUNDS: _in_form(np.column_stack([lower, upper]), handed.bounds),
            Role.DIM: objective.dim,
            Role.SWARM_SIZE: self.parameters.get("swarm_size"),
            Role.ITERATIONS: handed.length,
            Role.EVALUATIONS: handed.evaluation_limit if self.takes(Role.ITERATIONS) else handed.length,
            Role.SEED: handed.seed,
        }
        values = {}
        for item, argument in zip(self.call, self.program.arguments, strict=True):
            if isinstance(item, Role):
                values[argument.name] = roles[item]
            else:
                values[argument.name] = self.parameters[item] if is_parameter(item, argument) else item
        return self.program.run(values, objective, handed.seed, handed.is_probe)


@lru_cache(maxsize=64)
def program_of(source: Code, method: str | None = None) -> Program:
    """Return the program in the user's code."""
    code = source.load()
    if isinstance(code, Program):
        return code
    return library_program(code) or (ClassProgram(code, method) if isinstance(code, type) else FunctionProgram(code))


def _in_form(bounds: Reals, form: BoundsForm) -> Any:
    if form is BoundsForm.VECTORS:
        return bounds
    return bounds.tolist() if form is BoundsForm.LISTS else bounds[0].tolist()
