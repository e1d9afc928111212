"""The 24 problems of Ali (2011), appendix A: six functions, each plain, rotated, shifted, and shifted and rotated.

The thesis calls them CEC 2005, but none is one of F1-F25. Its shifts and matrices are not published, so each
problem and dimension has seeded ones here, the same for every run and algorithm.
"""

from typing import Literal

import numpy as np

from psobench.core.objective import Formula
from psobench.core.problem import Problem
from psobench.errors import InputError
from psobench.native.stream import numpy_generator
from psobench.problems.functions import ackley, griewank, powell, rastrigin, rosenbrock, zakharov
from psobench.problems.transforms import random_orthogonal, rotated, shifted

_APPENDIX_LIMITS = {"ackley": 30, "griewank": 600, "powell": 5, "rastrigin": 5.12, "rosenbrock": 100, "zakharov": 10}
_TABLES_LIMIT = 30.0
_KERNELS = {"ackley": ackley, "powell": powell, "rastrigin": rastrigin, "rosenbrock": rosenbrock, "zakharov": zakharov}
_LARGEST_DIM = 1000


def check(name: str, dim: int) -> None:
    smallest = 4 if name.endswith("powell") else 2
    if not smallest <= dim <= _LARGEST_DIM:
        raise InputError(f"ali2011/{name} exists for dim {smallest} to {_LARGEST_DIM}, not for dim={dim}")


def build(name: str, dim: int, ranges: Literal["tables", "appendix"]) -> Problem:
    check(name, dim)
    *variants, function = name.split("_")
    limit = _TABLES_LIMIT if ranges == "tables" else _APPENDIX_LIMITS[function]
    rng = numpy_generator(f"ali2011/{name}/{dim}")
    formula = griewank(dim) if function == "griewank" else Formula(_KERNELS[function])
    optimum_x = np.full(dim, 1.0 if function == "rosenbrock" else 0.0)
    if "rotated" in variants:
        matrix = random_orthogonal(rng, dim)
        formula, optimum_x = rotated(formula, matrix), np.sum(matrix * optimum_x, axis=1)
    if "shifted" in variants:
        # Uniform over those shifts in the search space that keep the optimum in the search space.
        shift = rng.uniform(np.maximum(-limit, -limit - optimum_x), np.minimum(limit, limit - optimum_x))
        formula, optimum_x = shifted(formula, shift), optimum_x + shift
    # The thesis defines no success; 1e-8 is the customary level.
    return Problem(formula, [(-limit, limit)] * dim, name=name, optimum=0.0, optimum_x=optimum_x, accuracy=1e-8)
