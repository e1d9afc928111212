"""`x0` and `init`: the points that a caller gives an algorithm to start from."""

import math
from typing import Any

import numpy as np
from scipy.stats import qmc

from psobench.core.box import checked_point
from psobench.core.parameters import LARGEST_SWARM
from psobench.core.problem import Problem
from psobench.errors import InputError
from psobench.names import choose, first_true
from psobench.native.stream import numpy_generator
from psobench.native.structs import Matrix

DESIGNS = ("random", "latinhypercube", "sobol", "halton")


def design_named(init: Any, problem: Problem) -> str | None:
    """Return the name of a sampling design, or None if the algorithm's uniform start will do or the caller gives the
    points.
    """
    if not isinstance(init, str) or (name := choose(init, DESIGNS, "init")) == "random":
        return None
    if problem.kind == "permutation":
        raise InputError(
            f"init={name} fills a continuous search space; on permutations, give a row for each of some permutations"
        )
    return name


def drawn_design(name: str, size: int, problem: Problem, seed: int) -> Matrix:
    rng = numpy_generator(f"init {seed}")
    if name == "sobol":  # it comes in powers of 2
        unit = qmc.Sobol(problem.dim, seed=rng).random_base2(math.ceil(math.log2(size)))[:size]
    else:
        unit = (qmc.Halton if name == "halton" else qmc.LatinHypercube)(problem.dim, seed=rng).random(size)
    return np.minimum(problem.lower + unit * (problem.upper - problem.lower), problem.upper)


def given_population(init: Any, problem: Problem) -> Matrix | None:
    """Return the caller's first population, clipped to the bounds as SciPy does."""
    if init is None or isinstance(init, str):
        return None
    wanted = f"init must have a row of {problem.dim} finite numbers for each point, or be one of {', '.join(DESIGNS)}"
    try:
        points = np.array(init, float, order="C")
    except (TypeError, ValueError):
        raise InputError(wanted) from None
    if points.ndim != 2 or points.shape[1] != problem.dim or not (len(points) and np.isfinite(points).all()):
        raise InputError(f"{wanted}; it has the shape {points.shape}")
    if len(points) > LARGEST_SWARM:
        raise InputError(f"init has {len(points):,} rows; the limit is {LARGEST_SWARM:,}")
    if problem.kind == "permutation":
        return _checked_orders("init", points, problem)
    return points.clip(problem.lower, problem.upper) if problem.bounded else points


def given_point(x0: Any, problem: Problem) -> Matrix:
    """Return `x0`, checked, as a matrix of one row."""
    x = checked_point("x0", x0, problem.dim)
    if (d := first_true(((x < problem.lower) | (x > problem.upper)) & problem.bounded)) is not None:
        raise InputError(f"x0[{d}] = {x[d]} lies outside its bounds ({problem.lower[d]}, {problem.upper[d]})")
    return _checked_orders("x0", x[None], problem) if problem.kind == "permutation" else x[None]


def _checked_orders(name: str, points: Matrix, problem: Problem) -> Matrix:
    if len(faulty := points[(np.sort(points) != np.arange(problem.dim)).any(axis=1)]):
        raise InputError(
            f"{name}: {problem.name} takes each of 0, 1, ..., {problem.dim - 1} once, but got "
            f"{faulty[0].tolist()!r:.80}"
        )
    return points
