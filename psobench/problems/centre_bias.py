"""Five functions, each placed in five ways, which tell a pull to the origin from one to the search space's middle.

centre   the optimum is at the origin, and in the middle of the search space
moved    it is at neither
origin   `moved`, with box and function slid along together until the optimum is at the origin
middle   `centre`, slid along until the optimum is where `moved` has it
near     as `moved`, but a tenth as far, so that the bounds are about as far off as for `centre`
"""

from typing import Literal, TypeAlias

import numpy as np

from psobench.core.problem import Problem
from psobench.errors import InputError
from psobench.native.stream import numpy_generator
from psobench.problems.classics import SCALABLE
from psobench.problems.transforms import shifted

Placement: TypeAlias = Literal["centre", "origin", "middle", "moved", "near"]

_LIMITS = {"sphere": 100.0, "schwefel_1_2": 100.0, "rastrigin": 5.12, "ackley": 32.0, "griewank": 600.0}
_LARGEST_DIM = 1000


def check(name: str, dim: int) -> None:
    if not 2 <= dim <= _LARGEST_DIM:
        raise InputError(f"centre_bias/{name} exists for dim 2 to {_LARGEST_DIM}, not for dim={dim}")


def build(name: str, dim: int, placement: Placement) -> Problem:
    check(name, dim)
    limit, rng = _LIMITS[name], numpy_generator(f"centre_bias/{name}/{dim}")
    # Clear of the middle, and of the bounds, which trouble algorithms in a different way.
    away = limit * rng.uniform(0.2, 0.6, dim) * rng.choice([-1, 1], dim)
    optimum_x = away * {"moved": 1.0, "middle": 1.0, "near": 0.1}.get(placement, 0.0)
    middle = {"origin": -away, "middle": away}.get(placement, np.zeros(dim))
    bounds = np.column_stack([middle - limit, middle + limit])
    return Problem(shifted(SCALABLE[name](dim).formula, optimum_x), bounds, name=name, optimum=0.0, optimum_x=optimum_x)
