"""The 30 problems of Lim (2014), reconstructed: the thesis names five groups, and their members are our choice.

F1-F8 are plain, F9-F14 rotated, F15-F22 shifted, F23-F26 complex, and F27-F30 compositions after CEC 2005. Each
problem and dimension has seeded shifts and matrices, the same for every run and algorithm, and not those of CEC 2005.
The thesis's biases are left out, since they would only round small errors away: every optimum is 0.
"""

from dataclasses import replace

import numpy as np

from psobench.core.objective import Formula
from psobench.core.problem import Problem
from psobench.errors import InputError
from psobench.native.stream import numpy_generator
from psobench.native.structs import Matrix, Vector
from psobench.problems.composition import composition
from psobench.problems.hybrids import hybrid_components, named_function
from psobench.problems.transforms import random_orthogonal, rotated, shifted

_LARGEST_DIM = 500
_CENTRAL_SHARE = 0.8  # of the search space, from which optima are drawn
_LIMITS = {
    "sphere": 100.0,
    "schwefel": 100.0,
    "rosenbrock": 2.048,
    "rastrigin": 5.12,
    "stepped_rastrigin": 5.12,
    "griewank": 600.0,
    "ackley": 32.0,
    "weierstrass": 0.5,
    "elliptic": 100.0,
    "f8f2": 5.0,
    "hybrid": 5.0,
}
_PLAIN = tuple(_LIMITS)[:8]
_FUNCTIONS = (*_PLAIN, *_PLAIN[:6], *_PLAIN, "griewank", "ackley", "elliptic", "f8f2", *["hybrid"] * 4)
_ROTATED, _SHIFTED = (*range(9, 15), 23, 24, 25), range(15, 27)
# Number -> the function of CEC 2005 that it follows, and its matrices' condition numbers.
_HYBRIDS = {27: (15, ()), 28: (16, (2,) * 10), 29: (18, (2, 3, 2, 3, 2, 3, 20, 30, 200, 300)), 30: (21, (1,) * 10)}


def check(name: str, dim: int) -> None:
    if not 2 <= dim <= _LARGEST_DIM:
        raise InputError(f"lim2014/{name} exists for dim 2 to {_LARGEST_DIM}, not for dim={dim}")


def build(name: str, dim: int) -> Problem:
    check(name, dim)
    number = int(name[1:])
    function, rng = _FUNCTIONS[number - 1], numpy_generator(f"lim2014/{name}/{dim}")
    formula, optimum_x = (_composed if function == "hybrid" else _simple)(number, dim, rng)
    limit = _LIMITS[function]
    accuracy = 1e-6 if function in ("sphere", "schwefel", "elliptic") else 1e-1 if number >= 29 else 1e-2
    return Problem(formula, [(-limit, limit)] * dim, name=name, optimum=0.0, optimum_x=optimum_x, accuracy=accuracy)


def _simple(number: int, dim: int, rng: np.random.Generator) -> tuple[Formula, Vector]:
    function = _FUNCTIONS[number - 1]
    formula, minimiser = named_function(function, dim), 1.0 if function in ("rosenbrock", "f8f2") else 0.0
    if number in _SHIFTED:
        optimum_x = _CENTRAL_SHARE * _LIMITS[function] * rng.uniform(-1.0, 1.0, dim)
    else:
        optimum_x = np.full(dim, minimiser)
    if number not in _ROTATED:
        return shifted(formula, optimum_x, minimiser) if number in _SHIFTED else formula, optimum_x
    # A rotation is about the optimum, which therefore stays in the search space.
    formula = rotated(_from_one(formula, dim) if minimiser else formula, random_orthogonal(rng, dim))
    return shifted(formula, optimum_x) if optimum_x.any() else formula, optimum_x


def _composed(number: int, dim: int, rng: np.random.Generator) -> tuple[Formula, Vector]:
    model, conditions = _HYBRIDS[number]
    centres = _CENTRAL_SHARE * _LIMITS["hybrid"] * rng.uniform(-1.0, 1.0, (10, dim))
    if number == 29:
        centres[9] = 0.0  # a trap for methods that are drawn to the origin
    matrices = [_conditioned(rng, dim, condition) for condition in conditions]
    components = hybrid_components(model, centres, matrices if matrices else [None] * 10)
    if number == 30:
        for k in (4, 5):  # F8F2, whose minimum CEC 2005 leaves beside the component's centre
            components[k] = replace(components[k], function=_from_one(components[k].function, dim))
    return composition(components), centres[0]


def _from_one(formula: Formula, dim: int) -> Formula:
    """Move a function's minimum from z = 1 to the origin."""
    return shifted(formula, np.zeros(dim), offset=1.0)


def _conditioned(rng: np.random.Generator, dim: int, condition: float) -> Matrix:
    """Return a random matrix whose singular values rise geometrically from 1.

    BLAS's last bits would vary with its threads.
    """
    left = random_orthogonal(rng, dim)
    if condition == 1:
        return left
    return np.einsum("ik,kj->ij", left * np.geomspace(1.0, condition, dim), random_orthogonal(rng, dim))
