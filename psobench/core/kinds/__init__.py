"""A module for each kind of problem, named as `Problem.kind` names it. Its `KIND` meets the interface in `kind.py`."""

from importlib import import_module

from psobench.core.kinds.kind import Kind
from psobench.core.problem import Problem


def kind_of(problem: Problem) -> Kind:
    """Return all that the rest of psobench needs of a problem beyond its public names."""
    return import_module(f"{__name__}.{problem.kind}").KIND(problem)
