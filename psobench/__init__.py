"""Benchmark particle swarm optimizers. The names in `__all__` are the public interface; the rest may change."""

from typing import TYPE_CHECKING

from psobench.lazy import lazy_names
from psobench.release import __version__ as __version__

if TYPE_CHECKING:
    from psobench import stats
    from psobench.api.compare import compare
    from psobench.api.minimize import minimize, pareto
    from psobench.api.run import run
    from psobench.config.catalog import list_algorithms
    from psobench.config.lookup import get_problem
    from psobench.core.kinds.dynamic import DynamicProblem
    from psobench.core.kinds.permutation import PermutationProblem
    from psobench.core.problem import Problem
    from psobench.errors import InputError
    from psobench.problems.libraries import read_instance
    from psobench.store.study import Study, load

__all__ = [
    "DynamicProblem",
    "InputError",
    "PermutationProblem",
    "Problem",
    "Study",
    "compare",
    "get_problem",
    "list_algorithms",
    "load",
    "minimize",
    "pareto",
    "read_instance",
    "run",
    "stats",
]

# Imported on first use, so that `psobench --help` waits for neither Numba nor pandas.
_HOMES = {
    "DynamicProblem": "core.kinds.dynamic",
    "InputError": "errors",
    "PermutationProblem": "core.kinds.permutation",
    "Problem": "core.problem",
    "Study": "store.study",
    "compare": "api.compare",
    "get_problem": "config.lookup",
    "list_algorithms": "config.catalog",
    "load": "store.study",
    "minimize": "api.minimize",
    "pareto": "api.minimize",
    "read_instance": "problems.libraries",
    "run": "api.run",
    "stats": "stats",
}


__getattr__ = lazy_names(__name__, _HOMES)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
