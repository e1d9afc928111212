"""The classic test functions, as kernels. Each has the minimum 0 at z = 0 unless it says otherwise.

Lanes past the last coordinate read as 0, so only terms that are not 0 there need `active`.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from psobench.core.objective import Formula, Objective
from psobench.native.exponential import exp, log
from psobench.native.jit import inlined, kernel
from psobench.native.structs import Vector
from psobench.native.trig import cos, cos_turns, sin, sin_pi_squared
from psobench.native.vector import Lanes, active, blocks, coordinate_numbers, fma, lanes, product, sqrt, total, where


@kernel
def sphere(z: Vector, objective: Objective) -> float:
    squares = lanes(0.0)
    for d in blocks(len(z)):
        squares = fma(z[d], z[d], squares)
    return total(squares)


@kernel
def _weighted_sphere(z: Vector, objective: Objective) -> float:
    squares = lanes(0.0)
    for d in blocks(len(z)):
        squares = fma(objective.data[0, d] * z[d], z[d], squares)
    return total(squares)


def weighted_sphere(weights: ArrayLike) -> Formula:
    return Formula(_weighted_sphere, weights)


def elliptic(dim: int) -> Formula:
    return weighted_sphere(1e6 ** np.linspace(0.0, 1.0, dim))


@kernel
def schwefel_1_2(z: Vector, objective: Objective) -> float:
    partial = value = 0.0
    for coordinate in z:
        partial += coordinate
        value += partial * partial
    return value


@inlined
def _valley(a: Lanes, b: Lanes) -> Lanes:
    return 100.0 * (a * a - b) * (a * a - b) + (a - 1.0) * (a - 1.0)


@kernel
def rosenbrock(z: Vector, objective: Objective) -> float:
    """Return Rosenbrock's function, whose minimum is at z = 1."""
    terms = lanes(0.0)
    for d in blocks(len(z) - 1):
        terms += where(active(d), _valley(z[d], z[d + 1]), 0.0)
    return total(terms)


@kernel
def _griewank(z: Vector, objective: Objective) -> float:
    squares, cosines = lanes(0.0), lanes(1.0)
    for d in blocks(len(z)):
        squares = fma(z[d], z[d], squares)
        cosines *= cos(z[d] * objective.data[0, d])
    return total(squares) / 4000.0 - product(cosines) + 1.0


def griewank(dim: int) -> Formula:
    return Formula(_griewank, 1.0 / np.sqrt(np.arange(1, dim + 1)))


@kernel
def rastrigin(z: Vector, objective: Objective) -> float:
    terms = lanes(0.0)
    for d in blocks(len(z)):
        terms += z[d] * z[d] - 10.0 * cos_turns(z[d]) + 10.0
    return total(terms)


@kernel
def ackley(z: Vector, objective: Objective) -> float:
    squares, cosines = lanes(0.0), lanes(0.0)
    for d in blocks(len(z)):
        squares = fma(z[d], z[d], squares)
        cosines += where(active(d), cos_turns(z[d]), 0.0)
    radius = math.sqrt(total(squares) / len(z))
    return (20.0 - 20.0 * math.exp(-0.2 * radius)) + (math.e - math.exp(total(cosines) / len(z)))


@inlined
def _triple_angle(chord: Lanes) -> Lanes:
    """Turn 4 sin(t)^2 into 4 sin(3t)^2."""
    return chord * (3.0 - chord) * (3.0 - chord)


@kernel
def weierstrass(z: Vector, objective: Objective) -> float:
    """Return Weierstrass's function with a = 0.5, b = 3 and k = 0..20, where it equals the sum of 2 a^k sin(pi b^k
    z)^2.

    Tripling an angle can multiply its error by nine, so the 21 terms come from three fresh sines, seven from each.
    """
    terms = lanes(0.0)
    for d in blocks(len(z)):
        low, middle, high = sin_pi_squared(z[d]), sin_pi_squared(3.0**7 * z[d]), sin_pi_squared(3.0**14 * z[d])
        low, middle, high, weight = 4.0 * low, 4.0 * middle, 4.0 * high, 0.5
        for _ in range(7):
            terms = fma(weight, fma(0.5**14, high, fma(0.5**7, middle, low)), terms)
            low, middle, high, weight = _triple_angle(low), _triple_angle(middle), _triple_angle(high), weight / 2
    return total(terms)


@inlined
def _copy_as_ring(z: Vector, ring: Vector) -> None:
    for d in blocks(len(z)):
        ring[d] = z[d]
    ring[len(z)] = z[0]


@kernel
def griewank_of_rosenbrock(z: Vector, objective: Objective) -> float:
    """Return CEC 2005's expanded F8F2, over the cyclic pairs of coordinates. The minimum is at z = 1."""
    _copy_as_ring(z, objective.work)
    terms = lanes(0.0)
    for d in blocks(len(z)):
        valley = _valley(z[d], objective.work[d + 1])
        terms += where(active(d), valley * valley / 4000.0 - cos(valley) + 1.0, 0.0)
    return total(terms)


@kernel
def expanded_schaffer(z: Vector, objective: Objective) -> float:
    """Return Schaffer's F6, summed over the cyclic pairs of coordinates."""
    _copy_as_ring(z, objective.work)
    terms = lanes(0.0)
    for d in blocks(len(z)):
        square = z[d] * z[d] + objective.work[d + 1] * objective.work[d + 1]
        damping = 1.0 + 0.001 * square
        terms += 0.5 - 0.5 * cos(2.0 * sqrt(square)) / (damping * damping)  # sin^2 - 1/2 = -cos(2 .) / 2
    return total(terms)


@kernel
def powell(z: Vector, objective: Objective) -> float:
    """Return Powell's function. Coordinates past the last whole group of four are unused."""
    value = 0.0
    for i in range(0, len(z) - 3, 4):
        a, b, c, d = z[i], z[i + 1], z[i + 2], z[i + 3]
        value += (a + 10.0 * b) ** 2 + 5.0 * (c - d) ** 2 + (b - 2.0 * c) ** 4 + 10.0 * (a - d) ** 4
    return value


@kernel
def zakharov(z: Vector, objective: Objective) -> float:
    squares, moments = lanes(0.0), lanes(0.0)
    for d in blocks(len(z)):
        squares = fma(z[d], z[d], squares)
        moments = fma(coordinate_numbers(d), z[d], moments)
    moment = 0.5 * total(moments)
    return total(squares) + moment**2 + moment**4


@kernel
def schwefel_2_26(z: Vector, objective: Objective) -> float:
    """Return Schwefel's problem 2.26.

    Within +-500 the minimum is -418.98 for each coordinate, at z = 420.97. Farther out it falls without end.
    """
    terms = lanes(0.0)
    for d in blocks(len(z)):
        terms -= z[d] * sin(sqrt(abs(z[d])))
    return total(terms)


@kernel
def levy(z: Vector, objective: Objective) -> float:
    """Return Levy's function. The minimum is at z = 1. Here u = (z - 1) / 4, which is the usual w - 1."""
    terms = lanes(0.0)
    for d in blocks(len(z) - 1):
        u = (z[d] - 1.0) / 4.0
        terms += where(active(d), u * u * (1.0 + 10.0 * sin_pi_squared(u + 1.0 / math.pi)), 0.0)
    first, last = (z[0] - 1.0) / 4.0, (z[-1] - 1.0) / 4.0
    return math.sin(math.pi * first) ** 2 + total(terms) + last**2 * (1.0 + math.sin(2.0 * math.pi * last) ** 2)


@kernel
def sum_of_powers(z: Vector, objective: Objective) -> float:
    terms = lanes(0.0)
    for d in blocks(len(z)):
        terms += where(abs(z[d]) > 1e-300, exp((coordinate_numbers(d) + 1.0) * log(abs(z[d]))), 0.0)
    return total(terms)


@kernel
def michalewicz(z: Vector, objective: Objective) -> float:
    value = 0.0
    for d in range(len(z)):
        value -= math.sin(z[d]) * math.sin((d + 1) * z[d] ** 2 / math.pi) ** 20
    return value


@kernel
def trid(z: Vector, objective: Objective) -> float:
    value = (z[0] - 1.0) ** 2
    for d in range(1, len(z)):
        value += (z[d] - 1.0) ** 2 - z[d] * z[d - 1]
    return value


@kernel
def largest_magnitude(z: Vector, objective: Objective) -> float:
    value = 0.0
    for coordinate in z:
        value = max(value, abs(coordinate))
    return value


@kernel
def sines_then_cosines(z: Vector, objective: Objective) -> float:
    """Pass the 2 D numbers (sin z, cos z) on to the objective's part."""
    dim, both = len(z), objective.work
    for d in blocks(dim):
        both[d] = sin(z[d])
        both[d + dim] = cos(z[d])
    return objective.part(0).value(both[: 2 * dim])
