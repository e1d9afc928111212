"""The `workers=` of `minimize` and `pareto`, and which algorithms can keep workers busy."""

import inspect
import numbers
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from psobench.config.catalog import Catalog
from psobench.config.components import Algorithm
from psobench.config.lookup import find_algorithm
from psobench.config.signature import applied
from psobench.core.in_workers import Mapper
from psobench.core.kinds import kind_of
from psobench.core.problem import Problem
from psobench.errors import InputError
from psobench.names import listing
from psobench.processes import ONE_THREAD, become_worker

_MOST_WORKERS = 1024


def is_one_worker(workers: Any) -> bool:
    """Return whether there is one worker, and refuse what is neither a number of workers nor a map."""
    if callable(workers):
        return False
    if not isinstance(workers, numbers.Integral) or not (workers == -1 or 1 <= int(workers) <= _MOST_WORKERS):
        raise InputError(
            f"workers must be a whole number from 1 to {_MOST_WORKERS:,}, -1 for every core, "
            f"or a function like map, not {workers!r:.60}"
        )
    return workers == 1


@contextmanager
def mapping(workers: Any) -> Iterator[Mapper]:
    """Yield the user's own map, or that of processes which last as long as the block."""
    if callable(workers):
        yield workers
        return
    from joblib import cpu_count
    from joblib.externals.loky import ProcessPoolExecutor

    from psobench.runner.ctrl_c import deaf_to_ctrl_c

    count = cpu_count() if workers == -1 else int(workers)
    executor = ProcessPoolExecutor(count, initializer=become_worker, initargs=(os.getpid(),), env=ONE_THREAD)
    try:
        with deaf_to_ctrl_c():
            executor.submit(os.getpid)
        yield executor.map
    finally:
        executor.shutdown(kill_workers=True)


_KINDS_IN_BATCHES = ("single", "constrained", "multi")


def goes_by_generations(algorithm: Algorithm) -> bool:
    condition = getattr(algorithm.code.load(), "by_generations", None)
    return condition is not None and applied(condition, algorithm.arguments)


def check_can_use_workers(algorithm: Algorithm, problem: Problem) -> None:
    """Refuse workers for a built-in algorithm that evaluates one point at a time.

    For the user's own, that shows only as it runs.
    """
    if kind_of(problem).is_built_in or problem.kind not in _KINDS_IN_BATCHES:
        raise InputError(
            f"workers serve an objective of your own within bounds, with or without constraints. {problem.name} "
            "is not one, so give workers=1"
        )
    if not algorithm.code.built_in or goes_by_generations(algorithm):
        return
    names = Catalog().algorithms_for(problem.kind)
    able = [name for name in names if goes_by_generations(find_algorithm(name, problem.kind))]
    switches = inspect.signature(getattr(algorithm.code.load(), "by_generations", lambda: False)).parameters
    remedy = "".join(f"With options={{'{name}': {not algorithm.arguments[name]}}} it can. " for name in switches)
    raise InputError(
        f"{algorithm.name} evaluates one point at a time, so it cannot use workers. {remedy}"
        f"These can: {listing(able, most=len(able))}"
    )
