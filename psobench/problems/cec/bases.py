"""The base functions of all the suites, each with the scale that takes [-100, 100] to its customary range."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from psobench.core.objective import Formula
from psobench.native.structs import Matrix, Vector
from psobench.problems import functions
from psobench.problems.cec import kernels
from psobench.problems.cec.linear import Piece, grouped_order, put_back


@dataclass(frozen=True)
class Base:
    formula: Callable[[int], Formula]  # for an argument of this length
    scale: float = 1.0
    offset: float = 0.0  # added to the argument
    lowest_at: float = 0.0  # in every coordinate, before the offset
    any_order: bool = True  # whether its coordinates may change places, along with the columns of its data

    def piece(self, rows: Matrix) -> Piece:
        """Return this function of the scaled product of these rows and the shifted point."""
        formula, order = self.formula(len(rows)), grouped_order(rows)
        if self.any_order:
            data = np.atleast_2d(formula.data)
            formula = replace(formula, data=data[:, order].copy()) if data.size else formula
        elif (order != np.arange(len(rows))).any():
            formula = put_back(formula, order)
        return Piece(formula, self.scale * rows[order], self.offset)


def _plain(kernel: Callable[..., float]) -> Callable[[int], Formula]:
    return lambda size: Formula(kernel)


def _first_and_rest(first: float, rest: float) -> Callable[[int], Formula]:
    return lambda size: functions.weighted_sphere([first] + [rest] * (size - 1))


SPHERE = Base(_plain(functions.sphere))
ELLIPTIC = Base(functions.elliptic)
CIGAR = Base(_first_and_rest(1.0, 1e6))
DISCUS = Base(_first_and_rest(1e6, 1.0))
POWERS = Base(lambda size: Formula(kernels.powers, np.arange(1.0, size + 1)))
ZAKHAROV = Base(_plain(functions.zakharov), any_order=False)
ROSENBROCK = Base(_plain(functions.rosenbrock), 0.02048, offset=1.0, any_order=False)
F8F2 = Base(_plain(functions.griewank_of_rosenbrock), 0.05, offset=1.0, any_order=False)
ACKLEY = Base(_plain(functions.ackley))
WEIERSTRASS = Base(_plain(functions.weierstrass), 0.005)
GRIEWANK = Base(functions.griewank, 6.0)
RASTRIGIN = Base(_plain(functions.rastrigin), 0.0512)
SCHWEFEL = Base(_plain(kernels.schwefel), 10.0)
KATSUURA = Base(
    lambda size: Formula(kernels.katsuura, [np.arange(1.0, size + 1), np.full(size, 10.0 / size**1.2)]), 0.05
)
HAPPYCAT = Base(_plain(kernels.happycat), 0.05)
HGBAT = Base(_plain(kernels.hgbat), 0.05)
SCHAFFER6 = Base(_plain(functions.expanded_schaffer), any_order=False)
SCHAFFER7 = Base(_plain(kernels.schaffer7), any_order=False)
LEVY = Base(_plain(functions.levy), offset=1.0, any_order=False)
LEVY_2017 = Base(_plain(functions.levy), lowest_at=1.0, any_order=False)

RIPPLES = Base(_plain(kernels.cosine_ripples))


def funnels(size: int, ripples: Formula) -> Formula:
    depth = 1.0 - 1.0 / (2.0 * math.sqrt(size + 20.0) - 8.2)
    return Formula(kernels.two_funnels, [depth, -2.5 - math.sqrt(5.25 / depth)], (ripples,))


def funnel_signs(shift: Vector) -> Vector:
    """Return the signs that mirror a point.

    Lunacek's function is mirrored so that its second funnel lies towards the middle of the search space.
    """
    return np.where(shift < 0.0, -1.0, 1.0)


LUNACEK = Base(lambda size: funnels(size, RIPPLES.formula(size)), 0.2, any_order=False)
