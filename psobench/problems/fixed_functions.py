"""Classic test functions of a few variables. Those with tables of constants take them as their data."""

import math
from typing import Any

import numpy as np

from psobench.core.objective import Formula, Objective
from psobench.native.jit import inlined, kernel
from psobench.native.structs import Vector


@kernel
def branin(x: Vector, objective: Objective) -> float:
    valley = x[1] - 5.1 * x[0] ** 2 / (4.0 * math.pi**2) + 5.0 * x[0] / math.pi - 6.0
    return valley**2 + 10.0 * (1.0 - 1.0 / (8.0 * math.pi)) * math.cos(x[0]) + 10.0


@kernel
def schaffer_n2(x: Vector, objective: Objective) -> float:
    a, b = x[0] ** 2, x[1] ** 2
    return 0.5 + (math.sin(a - b) ** 2 - 0.5) / (1.0 + 0.001 * (a + b)) ** 2


@kernel
def easom(x: Vector, objective: Objective) -> float:
    return -math.cos(x[0]) * math.cos(x[1]) * math.exp(-((x[0] - math.pi) ** 2) - (x[1] - math.pi) ** 2)


@kernel
def six_hump_camel(x: Vector, objective: Objective) -> float:
    a, b = x[0] ** 2, x[1] ** 2
    return (4.0 - 2.1 * a + a * a / 3.0) * a + x[0] * x[1] + 4.0 * (b - 1.0) * b


@kernel
def matyas(x: Vector, objective: Objective) -> float:
    return 0.26 * (x[0] ** 2 + x[1] ** 2) - 0.48 * x[0] * x[1]


@kernel
def shubert(x: Vector, objective: Objective) -> float:
    value = 1.0
    for coordinate in x:
        factor = 0.0
        for i in range(1, 6):
            factor += i * math.cos((i + 1) * coordinate + i)
        value *= factor
    return value


@inlined
def _squared_distance(x: Vector, row: Vector) -> float:
    """Return the squared distance to a centre.

    A row of constants starts with a centre and ends with that centre's weight.
    """
    square = 0.0
    for d in range(len(x)):
        square += (x[d] - row[d]) ** 2
    return square


@kernel
def _shekel(x: Vector, objective: Objective) -> float:
    value = 0.0
    for row in objective.data:
        value -= 1.0 / (_squared_distance(x, row) + row[-1])
    return value


@kernel
def _langermann(x: Vector, objective: Objective) -> float:
    value = 0.0
    for row in objective.data:
        square = _squared_distance(x, row)
        value -= row[-1] * math.exp(-square / math.pi) * math.cos(math.pi * square)
    return value


@kernel
def _hartmann(x: Vector, objective: Objective) -> float:
    value = 0.0
    for row in objective.data:
        exponent = 0.0
        for d in range(len(x)):
            exponent += row[len(x) + d] * (x[d] - row[d]) ** 2
        value -= row[-1] * math.exp(-exponent)
    return value


def _with_table(function: Any, *columns: Any) -> Formula:
    return Formula(function, np.column_stack(columns))


_SHEKEL_CENTRES = [(4, 4), (1, 1), (8, 8), (6, 6), (3, 7), (2, 9), (5, 5), (8, 1), (6, 2), (7, 3.6)]
SHEKEL_10 = _with_table(
    _shekel,
    _SHEKEL_CENTRES,
    [*_SHEKEL_CENTRES[:6], (3, 3), *_SHEKEL_CENTRES[7:]],
    [0.1, 0.2, 0.2, 0.4, 0.4, 0.6, 0.3, 0.7, 0.5, 0.5],
)
LANGERMANN = _with_table(
    _langermann,
    [
        (9.681, 0.667, 4.783, 9.095, 3.517),
        (9.4, 2.041, 3.788, 7.931, 2.882),
        (8.025, 9.152, 5.114, 7.621, 4.564),
        (2.196, 0.415, 5.649, 6.979, 9.51),
        (8.074, 8.777, 3.467, 1.863, 6.708),
    ],
    [0.806, 0.517, 1.5, 0.908, 0.965],
)
_HARTMANN_WEIGHTS = (1.0, 1.2, 3.0, 3.2)
HARTMANN_3 = _with_table(
    _hartmann,
    np.array([(3689, 1170, 2673), (4699, 4387, 7470), (1091, 8732, 5547), (381, 5743, 8828)]) / 1e4,
    [(3, 10, 30), (0.1, 10, 35)] * 2,
    _HARTMANN_WEIGHTS,
)
HARTMANN_6 = _with_table(
    _hartmann,
    np.array(
        [
            (1312, 1696, 5569, 124, 8283, 5886),
            (2329, 4135, 8307, 3736, 1004, 9991),
            (2348, 1451, 3522, 2883, 3047, 6650),
            (4047, 8828, 8732, 5743, 1091, 381),
        ]
    )
    / 1e4,
    [(10, 3, 17, 3.5, 1.7, 8), (0.05, 10, 17, 0.1, 8, 14), (3, 3.5, 1.7, 10, 17, 8), (17, 8, 0.05, 10, 0.1, 14)],
    _HARTMANN_WEIGHTS,
)


# Ursem's multimodal functions are maximised.


@kernel
def ursem_f1(x: Vector, objective: Objective) -> float:
    return math.sin(2.0 * x[0] - math.pi / 2.0) + 3.0 * math.cos(x[1]) + x[0] / 2.0


@kernel
def ursem_f3(x: Vector, objective: Objective) -> float:
    ridges = math.cos(2.2 * math.pi * x[0]) * (3.0 - abs(x[0]))
    rings = math.cos(math.pi * x[1] ** 2 / 2.0) * (2.0 - abs(x[0]))
    return (ridges + rings) * (2.0 - abs(x[1])) / 4.0


@kernel
def ursem_f4(x: Vector, objective: Objective) -> float:
    return 3.0 * math.cos(math.pi * x[0] / 2.0) * (2.0 - math.sqrt(x[0] ** 2 + x[1] ** 2)) / 4.0


@kernel
def ursem_waves(x: Vector, objective: Objective) -> float:
    waves = math.cos(3.0 * x[0] - x[1] ** 2 * (2.0 + x[0])) * math.sin(2.5 * math.pi * x[0])
    return (0.3 * x[0]) ** 3 + 3.5 * x[0] * x[1] ** 3 - 4.7 * waves
