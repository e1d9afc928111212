"""Starting an algorithm on a task, whichever way it is written."""

from contextlib import suppress
from functools import cache, lru_cache
from typing import Any

import numba
from numba.core.errors import NumbaError
from numba.extending import is_jitted

from psobench.config.components import Algorithm
from psobench.core.front import Front, FrontCollector
from psobench.core.problem import Problem
from psobench.core.stream import Stream, numpy_generator
from psobench.core.task import Task
from psobench.errors import InputError


def search(
    algorithm: Algorithm, task: Task, problem: Problem, stream_name: str, collector: FrontCollector | None = None
) -> Any:
    """The task keeps the result for one objective. For several it is returned, as a `Front`."""
    function = algorithm.code.load()
    task.outputs.penalty = algorithm.penalty
    if algorithm.code.built_in and is_jitted(function):
        arguments = tuple(algorithm.arguments.values())
        archive = _machine_code(function, *arguments)(task, Stream(stream_name), *arguments)
        return archive and Front.among(*archive)

    from psobench.core.users_generator import Generator
    from psobench.core.users_task import CompiledRunOver, RunOver, users_task

    rng: Any
    if is_jitted(function):
        function, rng = _recompiled(function), Generator(stream=Stream(stream_name))
    else:
        rng = numpy_generator(stream_name)
    collector = collector or FrontCollector(task) if problem.objectives > 1 else None
    with suppress(RunOver, CompiledRunOver):
        function(users_task(task, problem), rng, **algorithm.arguments)
    return collector and collector.result()


def compile_algorithm(algorithm: Algorithm, task: Task, problem: Problem) -> None:
    """Runs none of the user's algorithm: a crash in it belongs in a worker."""
    function = algorithm.code.load()
    if not is_jitted(function):
        return
    if algorithm.code.built_in:
        task.running = False
        search(algorithm, task, problem, "")
        return

    from psobench.core.users_generator import Generator
    from psobench.core.users_objective import whereabouts
    from psobench.core.users_task import users_task

    try:
        argument_types = map(numba.typeof, algorithm.arguments.values())
        _recompiled(function).compile((users_task(task, problem)._numba_type_, Generator._numba_type_, *argument_types))
    except (NumbaError, ValueError) as error:
        raise InputError(f"Numba cannot compile {whereabouts(function)}: {error}") from None


@lru_cache(maxsize=256, typed=True)
def _machine_code(function: Any, *arguments: Any) -> Any:
    """Numba would take longer to type the enumerations than a tiny trial takes to run."""
    return function.compile((Task._numba_type_, Stream._numba_type_, *map(numba.typeof, arguments)))


@cache
def _recompiled(function: Any) -> Any:
    """Without the user's cache, which would outlive an upgrade of psobench, and without the interpreter's lock."""
    return numba.jit(**function.targetoptions | {"nogil": True})(function.py_func)
