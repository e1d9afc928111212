"""The length of a closed tour, under TSPLIB's rules for distances (Reinelt 1991)."""

import math

import numpy as np

from psobench.core.kinds.permutation import PermutationProblem
from psobench.core.objective import Formula, Objective
from psobench.instances.instance import EXPLICIT, Instance
from psobench.native.jit import compiled, inlined, kernel
from psobench.native.structs import Matrix, Vector

_EUCLIDEAN, _CEILED, _PSEUDO, _MANHATTAN, _MAXIMUM, _GEOGRAPHIC, _XRAY1, _XRAY2 = range(8)
_RULES = {"EUC": _EUCLIDEAN, "CEIL": _CEILED, "ATT": _PSEUDO, "MAN": _MANHATTAN, "MAX": _MAXIMUM}
_RULES |= {"GEO": _GEOGRAPHIC, "XRAY1": _XRAY1, "XRAY2": _XRAY2}
_PI, _EARTH_RADIUS = 3.141592, 6378.388  # as TSPLIB has them
_LARGEST_MATRIX = 1000  # beyond it, distances are computed when they are needed


@inlined
def _distance(cities: Matrix, i: int, j: int) -> float:
    """Return the distance of two cities. Each has three coordinates, and then the number of the distance rule."""
    rule = cities[i, 3]
    dx, dy, dz = abs(cities[i, 0] - cities[j, 0]), abs(cities[i, 1] - cities[j, 1]), abs(cities[i, 2] - cities[j, 2])
    squares = dx * dx + dy * dy + dz * dz
    if rule == _CEILED or rule == _PSEUDO:
        return np.ceil(math.sqrt(squares / 10.0 if rule == _PSEUDO else squares))
    if rule == _GEOGRAPHIC:
        q1, q2, q3 = math.cos(dy), math.cos(dx), math.cos(cities[i, 0] + cities[j, 0])
        return np.floor(_EARTH_RADIUS * math.acos(min(max(0.5 * ((1 + q1) * q2 - (1 - q1) * q3), -1.0), 1.0)) + 1.0)
    if rule == _XRAY1 or rule == _XRAY2:
        speeds = (1.0, 1.0, 1.0) if rule == _XRAY1 else (1.25, 1.5, 1.15)
        return np.floor(100.0 * max(min(dx, abs(dx - 360.0)) / speeds[0], dy / speeds[1], dz / speeds[2]) + 0.5)
    length = math.sqrt(squares) if rule == _EUCLIDEAN else dx + dy + dz if rule == _MANHATTAN else max(dx, dy, dz)
    return np.floor(length + 0.5)


@compiled
def _tabulate(cities: Matrix, matrix: Matrix) -> None:
    for i in range(len(cities)):
        for j in range(i):
            matrix[i, j] = matrix[j, i] = _distance(cities, i, j)


@kernel
def _by_matrix(x: Vector, objective: Objective) -> float:
    length, last = 0.0, int(x[-1])
    for city in x:
        length, last = length + objective.data[last, int(city)], int(city)
    return length


@kernel
def _by_coordinates(x: Vector, objective: Objective) -> float:
    length, last = 0.0, int(x[-1])
    for city in x:
        length, last = length + _distance(objective.data, last, int(city)), int(city)
    return length


def _cities(instance: Instance) -> Matrix:
    cities, points = np.zeros((instance.size, 4)), instance.numbers
    if instance.rule == "GEO":  # degrees.minutes
        points = _PI * (np.trunc(points) + 5.0 * (points - np.trunc(points)) / 3.0) / 180.0
    cities[:, : points.shape[1]], cities[:, 3] = points, _RULES[instance.rule.partition("_")[0]]
    return cities


class TourProblem(PermutationProblem):
    is_tour = True

    def __init__(self, instance: Instance) -> None:
        if instance.rule == EXPLICIT:
            self.step_costs = instance.numbers
        elif instance.size <= _LARGEST_MATRIX:
            self.step_costs = np.zeros((instance.size, instance.size))
            _tabulate(_cities(instance), self.step_costs)
        has_matrix = len(self.step_costs)
        formula = Formula(_by_matrix, self.step_costs) if has_matrix else Formula(_by_coordinates, _cities(instance))
        best = instance.best_known
        if instance.solution is not None:
            length = PermutationProblem(formula, instance.size)(instance.solution)
            best = length if best is None else min(best, length)
        super().__init__(formula, instance.size, name=instance.name, optimum=best)
        self.coordinates, self.solution = instance.display, instance.solution
