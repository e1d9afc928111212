"""The optimizer classes of mealpy, NiaPy and pymoo, and users' subclasses of them."""

import inspect
from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module, metadata
from importlib.util import find_spec
from typing import Any, ClassVar

import numpy as np

from psobench.conventions.program import Argument, BoundsForm
from psobench.conventions.python_code import PythonProgram
from psobench.conventions.roles import Role
from psobench.digests import digest_text
from psobench.errors import InputError, describe_exception
from psobench.names import choose

_PLAIN = bool | int | float | str | tuple | list | None
_NOT_OF_THE_SEARCH = ("output", "display", "callback", "callbacks", "archive", "save_history", "verbose")
_FOR_EVERY_LIBRARY = (Role.OBJECTIVE, Role.LOWER, Role.UPPER, Role.SEED)


class LibraryProgram(PythonProgram):
    """A class whose library says how it is run. Its constructor's plain parameters can be set and swept."""

    base: ClassVar[str]  # the class from which the library's optimizers descend
    install: ClassVar[str]
    roles: ClassVar[dict[str, Role]]  # of the constructor's parameters
    further_roles: ClassVar[tuple[Role, ...]] = ()  # what the library takes in another way
    bounds_forms = (BoundsForm.VECTORS,)

    def __init__(self, cls: type) -> None:
        super().__init__(cls)
        self._constructor = _settable_parameters(cls, self.roles)
        self._handed = {f"<{role}>": role for role in (*_FOR_EVERY_LIBRARY, *self.further_roles)}
        self.arguments = (*map(Argument, self._handed), *self._constructor)
        self.call = (*self._handed.values(), *(self.roles.get(each.name, each.name) for each in self._constructor))

    def invoke(self, values: dict[str, Any]) -> Any:
        parameters = {each.name: values[each.name] for each in self._constructor if values[each.name] != each.default}
        return self.solve(parameters, {role: values[name] for name, role in self._handed.items()})

    @abstractmethod
    def solve(self, parameters: dict[str, Any], handed: dict[Role, Any]) -> Any:
        """Run the optimizer, with the parameters that differ from its defaults, on the problem that is handed over."""


class Mealpy(LibraryProgram):
    base = "mealpy.optimizer.Optimizer"
    install = "pip install --no-deps mealpy"  # it asks for NumPy 1.26, but runs on NumPy 2
    roles: ClassVar = {"epoch": Role.ITERATIONS, "pop_size": Role.SWARM_SIZE}

    def solve(self, parameters: dict[str, Any], handed: dict[Role, Any]) -> Any:
        from mealpy import FloatVar

        bounds = FloatVar(handed[Role.LOWER], handed[Role.UPPER])
        problem = {"obj_func": handed[Role.OBJECTIVE], "bounds": bounds, "minmax": "min", "log_to": None}
        return self.code(**parameters).solve(problem, seed=handed[Role.SEED]).target.fitness


class NiaPy(LibraryProgram):
    """An algorithm of NiaPy. Some follow the iterations and some the evaluations, so its task gets both limits."""

    base = "niapy.algorithms.algorithm.Algorithm"
    install = "pip install niapy"
    roles: ClassVar = {"population_size": Role.SWARM_SIZE}
    further_roles = (Role.ITERATIONS, Role.EVALUATIONS)

    def solve(self, parameters: dict[str, Any], handed: dict[Role, Any]) -> Any:
        from niapy.problems import Problem
        from niapy.task import Task

        class NiaPyProblem(Problem):
            _evaluate = staticmethod(handed[Role.OBJECTIVE])

        problem = NiaPyProblem(len(handed[Role.LOWER]), handed[Role.LOWER], handed[Role.UPPER])
        algorithm = self.code(**parameters, seed=handed[Role.SEED])
        result = algorithm.run(Task(problem, max_iters=handed[Role.ITERATIONS], max_evals=handed[Role.EVALUATIONS]))
        if algorithm.exception:  # in a worker process it keeps the exception and returns nothing
            raise algorithm.exception
        return result[1]


class Pymoo(LibraryProgram):
    base = "pymoo.core.algorithm.Algorithm"
    install = "pip install pymoo"
    roles: ClassVar = {"pop_size": Role.SWARM_SIZE, "max_iteration": Role.ITERATIONS}
    further_roles = (Role.EVALUATIONS,)

    def __init__(self, cls: type) -> None:
        super().__init__(cls)
        self.has_several_objectives = any(each.__module__.startswith("pymoo.algorithms.moo") for each in cls.__mro__)
        self.counts_exactly = Role.ITERATIONS not in (self.call or ())

    def solve(self, parameters: dict[str, Any], handed: dict[Role, Any]) -> Any:
        from pymoo.core.problem import Problem
        from pymoo.optimize import minimize

        objective, lower, upper = handed[Role.OBJECTIVE], handed[Role.LOWER], handed[Role.UPPER]
        evaluate = objective.counted.evaluate if self.has_several_objectives else objective.counted.at_rows

        class PymooProblem(Problem):
            def _evaluate(self, x: Any, out: dict[str, Any], *_: Any, **__: Any) -> None:
                out["F"] = evaluate(np.array(x, float))

        problem = PymooProblem(n_var=len(lower), n_obj=objective.counted.task.objectives, xl=lower, xu=upper)
        limit, algorithm = ("n_eval", handed[Role.EVALUATIONS]), self.code(**parameters)
        result = minimize(problem, algorithm, limit, seed=handed[Role.SEED], copy_algorithm=False)
        return result.X if self.has_several_objectives else result.F


LIBRARIES: dict[str, type[LibraryProgram]] = {"mealpy": Mealpy, "niapy": NiaPy, "pymoo": Pymoo}


def library_program(code: Any) -> LibraryProgram | None:
    """Return the program of a class that descends from one of the libraries' optimizers."""
    bases = {f"{each.__module__}.{each.__name__}" for each in getattr(code, "__mro__", ())}
    return next((program(code) for program in LIBRARIES.values() if program.base in bases), None)


def _settable_parameters(cls: type, roles: dict[str, Role]) -> list[Argument]:
    """Return the plain parameters of the constructor, and the roles that it passes on to its base's."""
    constructors = [vars(each)["__init__"] for each in cls.__mro__[:-1] if "__init__" in vars(each)]
    own, *inherited = (list(inspect.signature(each).parameters.values())[1:] for each in constructors)
    named = [each for each in own if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD) and each.name != "seed"]
    found = {
        p.name: Argument(p.name, p.default) for p in named if p.default is p.empty or isinstance(p.default, _PLAIN)
    }
    if any(each.kind is each.VAR_KEYWORD for each in own):
        for each in (p for parameters in inherited for p in parameters if p.name in roles):
            found.setdefault(each.name, Argument(each.name, each.default))
    return [each for name, each in found.items() if name not in _NOT_OF_THE_SEARCH]


@dataclass(frozen=True)
class LibraryCode:
    """A class of an installed library, named as `package.module:Class`. Another release is another version."""

    module: str
    attribute: str
    built_in = False
    format1_digests = ()

    @property
    def library(self) -> str:
        return self.module.partition(".")[0]

    @property
    def names(self) -> tuple[str, str]:
        return self.attribute, f"{self.library}_{self.attribute}"

    @cached_property
    def digest(self) -> str:
        try:
            return digest_text(self.origin, metadata.version(self.library))
        except metadata.PackageNotFoundError:
            raise self._not_installed() from None

    @property
    def modules(self) -> frozenset[str]:
        return frozenset([self.module])

    @property
    def origin(self) -> str:
        return f"{self.module}:{self.attribute}"

    def load(self) -> Any:
        if not find_spec(self.library):
            raise self._not_installed()
        try:
            module = import_module(self.module)
        except Exception as error:
            raise InputError(f"cannot import {self.module}: {describe_exception(error)}") from None
        classes = [name for name, member in vars(module).items() if isinstance(member, type)]
        return getattr(module, choose(self.attribute, classes, f"class in {self.module}:"))

    def _not_installed(self) -> InputError:
        return InputError(f"{self.origin} needs {self.library}. Install it with: {LIBRARIES[self.library].install}")
