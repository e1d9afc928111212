"""Published algorithms in Python: a function, or a class with a method that runs it."""

import ast
import inspect
import numbers
import re
import textwrap
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from psobench.conventions.failures import ProgramError
from psobench.conventions.objective import CountedObjective
from psobench.conventions.program import Argument, BoundsForm, Program, Returned
from psobench.conventions.roles import Role, possible_roles, role_named
from psobench.conventions.stopping import ForcedStop
from psobench.errors import InputError, RunOver
from psobench.names import choose, listing
from psobench.usercode.seeding import generators_of, seeds_from_trial

_USUAL_METHODS = re.compile("run|solve|optimi[sz]e|minimi[sz]e")
_OTHER_METHODS = re.compile("fit|search|evolve|execute|main|start|opt|iterate|(run|solve|optimi[sz]e)_\\w+|__call__")
_NAME_OF_A_VALUE = re.compile("best|score|fit|cost|value|min|^f(un|x)?$", re.IGNORECASE)
_TASK_ATTRIBUTES = {"evaluate", "running", "budget", "progress"}
_FEWEST_UNNAMED = 5  # with so many required arguments, a function is taken for a published one whatever their names


class PythonProgram(Program):
    """Python code that is run with the trial's seed, and stopped when the budget ends."""

    bounds_forms: tuple[BoundsForm, ...] = (BoundsForm.VECTORS, BoundsForm.LISTS, BoundsForm.NUMBERS)

    def __init__(self, code: Any) -> None:
        self.code, self._generators = code, generators_of(code)

    def run(self, values: Mapping[str, Any], objective: CountedObjective, seed: int, is_probe: bool) -> Returned:
        result = None
        with seeds_from_trial(self.code, self._generators, seed) as seeding, suppress(RunOver), ForcedStop() as stop:
            function = _as_function(objective, stop)
            result = self.invoke({name: function if each is objective else each for name, each in values.items()})
        if objective.failure:
            raise objective.failure
        front = result if self.has_several_objectives else None
        return Returned(_numbers_in(result), seeding.seeds_itself, front)

    def invoke(self, values: dict[str, Any]) -> Any:
        """Call the code with these arguments, and return what it returns."""
        return _call(self.code, _parameters(self.code), values)


class FunctionProgram(PythonProgram):
    """A function that takes the objective, the bounds and so on."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self.arguments = _arguments(function, _parameters(function))


class ClassProgram(PythonProgram):
    """A class that takes its roles in the constructor, or in the method that runs it."""

    def __init__(self, cls: type, method: str | None) -> None:
        super().__init__(cls)
        self._method = getattr(cls, _method_of(cls, method))
        self._of_constructor, self._of_method = _parameters(cls), _parameters(self._method)[1:]
        arguments = (*_arguments(cls.__init__, self._of_constructor), *_arguments(self._method, self._of_method))  # type: ignore[misc]
        self.arguments = tuple(each for k, each in enumerate(arguments) if each.name not in _names(arguments[:k]))

    def invoke(self, values: dict[str, Any]) -> Any:
        instance = _call(self.code, self._of_constructor, values)
        return _call(self._method.__get__(instance), self._of_method, values)


def takes_a_task(code: Any) -> bool:
    """Return whether a function or class is plainly written for psobench's own `(task, rng)`."""
    names = _names(_parameters(code))
    if names[:1] == ["task"] or names[1:2] == ["rng"]:
        return True
    tree = _syntax_of(inspect.getattr_static(code, "__init__") if isinstance(code, type) else code)
    attributes = (node for node in ast.walk(tree) if isinstance(node, ast.Attribute)) if tree and names else ()
    return any(getattr(node.value, "id", None) == names[0] and node.attr in _TASK_ATTRIBUTES for node in attributes)


def looks_published(code: Any) -> bool:
    """Return whether code that does not plainly take a task has the arguments of a published algorithm."""
    parameters = _parameters(code)
    if isinstance(code, type) and any(map(_USUAL_METHODS.fullmatch, dir(code))):
        return True
    has_bounds = any(role_named(each.name) in (Role.LOWER, Role.BOUNDS) for each in parameters)
    starts_with_role = any(possible_roles(each.name) for each in parameters[:2])
    return (has_bounds and starts_with_role) or sum(p.default is p.empty for p in parameters) >= _FEWEST_UNNAMED


def _names(parameters: Any) -> list[str]:
    return [parameter.name for parameter in parameters]


def _parameters(code: Any) -> list[inspect.Parameter]:
    try:
        signature = inspect.signature(code, eval_str=True)
    except NameError:  # annotations that only a type checker can resolve
        signature = inspect.signature(code)
    return [p for p in signature.parameters.values() if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]


def _call(function: Any, parameters: list[inspect.Parameter], values: dict[str, Any]) -> Any:
    positional = [values[each.name] for each in parameters if each.kind is not each.KEYWORD_ONLY]
    return function(*positional, **{each.name: values[each.name] for each in parameters[len(positional) :]})


def _syntax_of(function: Any) -> ast.AST | None:
    try:
        return ast.parse(textwrap.dedent(inspect.getsource(function)))
    except (OSError, TypeError, SyntaxError):  # it was typed at a prompt, or is no plain function
        return None


def _arguments(function: Any, parameters: list[inspect.Parameter]) -> tuple[Argument, ...]:
    """Describe each parameter, with whether the function calls it or has no use for it."""
    tree = _syntax_of(function)
    nodes = list(ast.walk(tree)) if tree else []
    calls = [
        node for node in nodes if isinstance(node, ast.Call) and getattr(node.func, "id", "") in _names(parameters)
    ]
    called = {call.func.id for call in calls}  # type: ignore[attr-defined]
    passed_on = {id(argument) for call in calls for argument in call.args[1:]}
    used = {node.id for node in nodes if isinstance(node, ast.Name) and id(node) not in passed_on}
    is_readable = bool(tree) and not used & {"locals", "vars", "eval"}
    return tuple(
        Argument(p.name, p.default, p.annotation, p.name in called, is_readable and p.name not in used)
        for p in parameters
    )


def _method_of(cls: type, asked: str | None) -> str:
    """Return the name of the method that runs the algorithm. One that another candidate calls is only a step."""
    methods = {name: each for name, each in inspect.getmembers(cls, inspect.isfunction) if name != "__init__"}
    if asked:
        return choose(asked, methods, f"method of {cls.__name__}:")
    public = [name for name in methods if not name.startswith("_")]
    found = [*filter(_USUAL_METHODS.fullmatch, methods)] or [*filter(_OTHER_METHODS.fullmatch, methods)] or public
    outermost = [name for name in found if not any(name in methods[o].__code__.co_names for o in found if o != name)]
    if len(outermost) != 1:
        choices = f"Name it with algo.run_method=, as one of {listing(found, 'or')}" if found else "It has none"
        raise InputError(f"it is not clear which method runs {cls.__name__}. {choices}")
    return outermost[0]


class _ValueOfOneRow(np.float64):
    """The value of a matrix of one point. Some code takes it for a number, and some for an array of one."""

    def __getitem__(self, _: Any) -> np.float64:
        return np.float64(self)


def _as_function(counted: CountedObjective, stop: ForcedStop) -> Callable[..., Any]:
    """Return a plain function, which code may copy or ask for its name. It ignores a function number."""
    evaluate, point_shape, as_number = counted.evaluate, (counted.dim,), np.float64

    def objective(x: Any, *_: Any, **__: Any) -> Any:
        try:
            if type(x) is np.ndarray and x.shape == point_shape and not counted.failure:
                try:
                    return as_number(evaluate(x))
                except RunOver:
                    pass
            if counted.has_stopped_the_code or counted.failure:
                stop.start()
                raise RunOver
            return _in_any_shape(counted, np.array(x, float, ndmin=1))
        except (ProgramError, KeyboardInterrupt) as error:
            counted.failure = error  # the code may catch it, but the run must not go on as if nothing had happened
            raise

    objective.counted = counted  # type: ignore[attr-defined]
    return objective


def _in_any_shape(counted: CountedObjective, points: Any) -> Any:
    if points.ndim > 2:
        raise ProgramError(f"it called the objective with an array of the shape {points.shape}")
    if points.shape == (counted.dim,):
        return np.float64(counted.at_point(points))
    points = np.atleast_2d(points)
    values = counted.at_rows(points.T if counted.is_by_columns(*points.shape) else points)
    return values if len(values) != 1 or counted.has_seen_matrix else _ValueOfOneRow(values[0])


def _numbers_in(result: Any) -> dict[str, float]:
    """Return the single numbers in a result, by the names under which a message can show them."""
    if isinstance(result, tuple | list):
        items = {f"output {place}": item for place, item in enumerate(result[:20], 1)}
    elif isinstance(result, Mapping) or hasattr(result, "__dict__"):
        members = result if isinstance(result, Mapping) else vars(result)
        items = {str(name): item for name, item in members.items() if _NAME_OF_A_VALUE.search(str(name))}
    else:
        items = {"its result": result}
    items = {
        name: item.item() if isinstance(item, np.ndarray) and item.size == 1 else item for name, item in items.items()
    }
    return {name: float(item) for name, item in items.items() if isinstance(item, numbers.Real)}
