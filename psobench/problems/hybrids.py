"""What the functions of CEC 2005 are made of, apart from their shifts and matrices."""

from collections.abc import Sequence

import numpy as np

from psobench.core.objective import Formula
from psobench.native.structs import Matrix
from psobench.problems.composition import Component
from psobench.problems.functions import (
    ackley,
    elliptic,
    expanded_schaffer,
    griewank,
    griewank_of_rosenbrock,
    largest_magnitude,
    rastrigin,
    rosenbrock,
    schwefel_1_2,
    sphere,
    weierstrass,
)
from psobench.problems.transforms import rounded_to_halves

# First function of the family -> its ten components' functions, sigmas and lambdas.
_COMPOSITIONS = {
    15: (
        "rastrigin rastrigin weierstrass weierstrass griewank griewank ackley ackley sphere sphere",
        (1,) * 10,
        (1, 1, 10, 10, 5 / 60, 5 / 60, 5 / 32, 5 / 32, 5 / 100, 5 / 100),
    ),
    18: (
        "ackley ackley rastrigin rastrigin sphere sphere weierstrass weierstrass griewank griewank",
        (1, 2, 1.5, 1.5, 1, 1, 1.5, 1.5, 2, 2),
        (10 / 32, 5 / 32, 2, 1, 10 / 100, 5 / 100, 20, 10, 10 / 60, 5 / 60),
    ),
    21: (
        "schaffer schaffer rastrigin rastrigin f8f2 f8f2 weierstrass weierstrass griewank griewank",
        (1, 1, 1, 1, 1, 2, 2, 2, 2, 2),
        (25 / 100, 5 / 100, 5, 1, 5, 1, 50, 10, 25 / 200, 5 / 200),
    ),
    24: (
        "weierstrass schaffer f8f2 ackley rastrigin griewank stepped_schaffer stepped_rastrigin elliptic sphere",
        (2,) * 10,
        (10, 5 / 20, 1, 5 / 32, 1, 5 / 100, 5 / 50, 1, 5 / 100, 5 / 100),
    ),
}


def named_function(name: str, dim: int) -> Formula:
    if name.startswith("stepped_"):
        return rounded_to_halves(named_function(name.removeprefix("stepped_"), dim), np.zeros(dim))
    if name in ("elliptic", "griewank"):
        return elliptic(dim) if name == "elliptic" else griewank(dim)
    kernels = {
        "sphere": sphere,
        "schwefel": schwefel_1_2,
        "rosenbrock": rosenbrock,
        "ackley": ackley,
        "rastrigin": rastrigin,
        "weierstrass": weierstrass,
        "f8f2": griewank_of_rosenbrock,
        "schaffer": expanded_schaffer,
        "largest": largest_magnitude,
    }
    return Formula(kernels[name])


def hybrid_components(number: int, centres: Matrix, matrices: Sequence[Matrix | None]) -> list[Component]:
    """Return the ten components of the family that this function of CEC 2005 belongs to."""
    names, widths, stretches = _COMPOSITIONS[max(first for first in _COMPOSITIONS if first <= number)]
    return [
        Component(named_function(name, len(centre)), centre, matrix, width, stretch)
        for name, centre, matrix, width, stretch in zip(
            names.split(), centres, matrices, widths, stretches, strict=True
        )
    ]
