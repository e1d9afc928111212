"""DTLZ1-7 (Deb, Thiele, Laumanns and Zitzler 2005). Their paper of 2002 calls DTLZ6 and DTLZ7 "DTLZ5" and "DTLZ6"."""

import itertools
import math
from collections.abc import Mapping
from typing import Annotated, Any

import moocore
import numpy as np

from psobench.core.objective import Formula, Objective
from psobench.core.parameters import Between
from psobench.core.problem import Problem
from psobench.errors import InputError
from psobench.native.exponential import exp, log
from psobench.native.jit import inlined, kernel
from psobench.native.structs import Matrix, Vector
from psobench.native.trig import cos_turns
from psobench.native.vector import active, blocks, lanes, total, where
from psobench.problems.fronts import grid

_LARGEST_DIM, _REFERENCE_SIZE = 10_000, 1000


@inlined
def _distance(number: float, tail: Vector) -> float:
    terms = lanes(0.0)
    for d in blocks(len(tail)):
        y = tail[d] - 0.5
        if number == 1 or number == 3:
            term = 100.0 * (1.0 + y * y - cos_turns(10.0 * y))
        elif number == 6:
            term = where(tail[d] > 1e-300, exp(0.1 * log(tail[d])), 0.0)
        else:
            term = tail[d] if number == 7 else y * y
        terms += where(active(d), term, 0.0)
    return 1 + 9 * total(terms) / len(tail) if number == 7 else total(terms)


@kernel
def _dtlz(x: Vector, objective: Objective) -> float:
    """Evaluate the DTLZ problem whose number is in the data."""
    number, f, last = objective.data[0, 0], objective.out, len(objective.out) - 1
    g = _distance(number, x[last:])
    if number == 7:
        f[last] = (1 + g) * (last + 1)
        for i in range(last):
            f[i] = x[i]
            f[last] -= x[i] * (1 + math.sin(3 * math.pi * x[i]))
        return f[0]
    rest = (1 + g) * (0.5 if number == 1 else 1.0)
    for i in range(last):
        share = x[i] ** 100 if number == 4 else (1 + 2 * g * x[i]) / (2 + 2 * g) if number >= 5 and i else x[i]
        f[last - i] = rest * (1 - share if number == 1 else math.sin(math.pi / 2 * share))
        rest *= share if number == 1 else math.cos(math.pi / 2 * share)
    f[0] = rest
    return rest


def usual_dim(name: str, params: Mapping[str, Any]) -> int:
    return params["objectives"] - 1 + {"dtlz1": 5, "dtlz7": 20}.get(name, 10)


def check(name: str, dim: int) -> None:
    if not 2 <= dim <= _LARGEST_DIM:
        raise InputError(f"{name} exists for dim 2 to {_LARGEST_DIM:,}, not for dim={dim}")


def build(name: str, dim: int, objectives: Annotated[int, Between(2, 6)]) -> Problem:
    check(name, dim)
    if dim < objectives:
        raise InputError(f"{name} needs at least as many variables as objectives, but has dim={dim}")
    # Past three objectives the fronts of DTLZ5 and DTLZ6 have parts beside the curve, with no formula.
    front = None if name in ("dtlz5", "dtlz6") and objectives > 3 else _front
    return Problem(Formula(_dtlz, float(name[4:])), [(0, 1)] * dim, name=name, objectives=objectives, front=front)


def _front(problem: Problem) -> Matrix:
    count, number = problem.objectives, int(problem.name[4:])
    if number <= 4:
        steps = next(steps for steps in itertools.count(1) if math.comb(steps + count, count - 1) > _REFERENCE_SIZE)
        cuts = np.array(list(itertools.combinations_with_replacement(range(steps + 1), count - 1)))
        simplex = np.diff(cuts, prepend=0, append=steps) / steps
        return simplex / 2 if number == 1 else simplex / np.linalg.norm(simplex, axis=1, keepdims=True)
    if number == 7:
        free = grid(
            *[np.linspace(0, 1, round((_REFERENCE_SIZE * 2 ** (count - 1)) ** (1 / (count - 1))))] * (count - 1)
        )
    else:
        free = grid(np.linspace(0, 1, _REFERENCE_SIZE), *[0.0] * (count - 2))
    values = build(problem.name, count, count)(np.column_stack([free, np.full(len(free), 0.5 * (number == 5))]))
    return values[moocore.is_nondominated(values)]
