"""Which algorithms can keep workers busy: those that hand over a generation at a time."""

import inspect

from psobench.config.catalog import Catalog
from psobench.config.components import Algorithm
from psobench.config.lookup import find_algorithm
from psobench.config.signature import applied
from psobench.core.kinds import kind_of
from psobench.core.problem import Problem
from psobench.errors import InputError
from psobench.names import listing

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
