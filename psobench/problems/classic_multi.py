"""Seven small two-objective problems: those of Schaffer, Fonseca, Kursawe, Poloni, Binh, Srinivas and Osyczka."""

import math

import numpy as np

from psobench.core.objective import Objective, report
from psobench.core.problem import Problem
from psobench.native.jit import inlined, kernel
from psobench.native.structs import Matrix, Vector
from psobench.problems.fronts import front_among, grid
from psobench.problems.listed import Listed, ListedSuite

_THIRD = 1 / math.sqrt(3)


@kernel
def _sch(x: Vector, objective: Objective) -> float:
    return report(objective, (x[0] ** 2, (x[0] - 2) ** 2))


@kernel
def _fon(x: Vector, objective: Objective) -> float:
    above = below = 0.0
    for coordinate in x:
        above, below = above + (coordinate - _THIRD) ** 2, below + (coordinate + _THIRD) ** 2
    return report(objective, (1 - math.exp(-above), 1 - math.exp(-below)))


@kernel
def _kur(x: Vector, objective: Objective) -> float:
    first = second = 0.0
    for i in range(len(x)):
        first -= 10 * math.exp(-0.2 * math.sqrt(x[i - 1] ** 2 + x[i] ** 2)) if i else 0.0
        second += abs(x[i]) ** 0.8 + 5 * math.sin(x[i] ** 3)
    return report(objective, (first, second))


@inlined
def _arms(a: float, b: float) -> tuple[float, float]:
    first = 0.5 * math.sin(a) - 2 * math.cos(a) + math.sin(b) - 1.5 * math.cos(b)
    return first, 1.5 * math.sin(a) - math.cos(a) + 2 * math.sin(b) - 0.5 * math.cos(b)


@kernel
def _pol(x: Vector, objective: Objective) -> float:
    (a1, a2), (b1, b2) = _arms(1.0, 2.0), _arms(x[0], x[1])
    return report(objective, (1 + (a1 - b1) ** 2 + (a2 - b2) ** 2, (x[0] + 3) ** 2 + (x[1] + 1) ** 2))


@kernel
def _bnh(x: Vector, objective: Objective) -> float:
    a, b = x
    g = (a - 5) ** 2 + b**2 - 25, 7.7 - (a - 8) ** 2 - (b + 3) ** 2
    return report(objective, (4 * a**2 + 4 * b**2, (a - 5) ** 2 + (b - 5) ** 2, *g))


@kernel
def _srn(x: Vector, objective: Objective) -> float:
    a, b = x
    return report(objective, (2 + (a - 2) ** 2 + (b - 1) ** 2, 9 * a - (b - 1) ** 2, a**2 + b**2 - 225, a - 3 * b + 10))


@kernel
def _osy(x: Vector, objective: Objective) -> float:
    x1, x2, x3, x4, x5, x6 = x
    first = -(25 * (x1 - 2) ** 2 + (x2 - 2) ** 2 + (x3 - 1) ** 2 + (x4 - 4) ** 2 + (x5 - 1) ** 2)
    g = 2 - x1 - x2, x1 + x2 - 6, x2 - x1 - 2, x1 - 3 * x2 - 2, (x3 - 3) ** 2 + x4 - 4, 4 - (x5 - 3) ** 2 - x6
    return report(objective, (first, x1**2 + x2**2 + x3**2 + x4**2 + x5**2 + x6**2, *g))


def _along(problem: Problem, *segments: tuple[tuple[float, ...], tuple[float, ...]]) -> Matrix:
    return front_among(problem, np.vstack([np.linspace(start, end, 5000) for start, end in segments]))


def _kur_front(problem: Problem) -> Matrix:
    """Return the Pareto front from a grid. Each optimal coordinate is 0, or lies near the first minimum of the sine."""
    axis = np.append(np.linspace(-1.16, -0.3, 90), 0)
    fine = np.linspace(-1.16, 0, 3000)
    return front_among(problem, np.vstack([grid(axis, axis, axis), grid(fine, 0, 0), grid(fine[::8], 0, fine[::8])]))


def _pol_front(problem: Problem) -> Matrix:
    """Return the Pareto front from a grid."""
    return front_among(problem, grid(*[np.linspace(-math.pi, math.pi, 800)] * 2))


def _srn_front(problem: Problem) -> Matrix:
    """Return the Pareto front: the line x1 = -2.5, and on from its ends along the two constraints."""
    angles, a = np.linspace(1.5, 2.2, 5000), np.linspace(-2.5, 1.1, 5000)
    line, circle = grid(-2.5, np.linspace(2.5, 15, 5000)), 15 * np.column_stack([np.cos(angles), np.sin(angles)])
    return front_among(problem, np.vstack([line, circle, np.column_stack([a, (a + 10) / 3])]))


def _osy_front(problem: Problem) -> Matrix:
    thirds = [((a, b, 1, 0, c, 0), (a, b, 5, 0, c, 0)) for a, b, c in ((5, 1, 5), (5, 1, 1), (0, 2, 1))]
    return _along(
        problem, *thirds, ((4, 2 / 3, 1, 0, 1, 0), (5, 1, 1, 0, 1, 0)), ((0, 2, 1, 0, 1, 0), (1, 1, 1, 0, 1, 0))
    )


def _two(kernel: object, bounds: list[tuple[float, float]], inequalities: int, front: object) -> Listed:
    return Listed(kernel, bounds, inequalities, objectives=2, front=front)  # type: ignore[arg-type]


SUITE = ListedSuite(
    {
        "sch": _two(_sch, [(-1000, 1000)], 0, lambda problem: _along(problem, ((0,), (2,)))),
        "fon": _two(_fon, [(-4, 4)] * 3, 0, lambda problem: _along(problem, ((-_THIRD,) * 3, (_THIRD,) * 3))),
        "kur": _two(_kur, [(-5, 5)] * 3, 0, _kur_front),
        "pol": _two(_pol, [(-math.pi, math.pi)] * 2, 0, _pol_front),
        "bnh": _two(_bnh, [(0, 5), (0, 3)], 2, lambda problem: _along(problem, ((0, 0), (3, 3)), ((3, 3), (5, 3)))),
        "srn": _two(_srn, [(-20, 20)] * 2, 2, _srn_front),
        "osy": _two(_osy, [(0, 10), (0, 10), (1, 5), (0, 6), (1, 5), (0, 10)], 6, _osy_front),
    }
)
