"""The nonlinear steps of CEC 2013, with the oddities of the organisers' program."""

import math

import numpy as np

from psobench.core.objective import Formula, Objective
from psobench.native.jit import inlined, kernel
from psobench.native.structs import Matrix, Vector
from psobench.native.trig import cos
from psobench.native.vector import Lanes, active, blocks, fma, lanes, sqrt, total, where
from psobench.problems.cec.kernels import power

_LARGEST_ANGLE = 1e15  # for the cosine on lanes


@inlined
def _oscillation(u: float) -> float:
    if u == 0.0:  # the program reads an unset variable here, and the report has 0
        return 0.0
    h = math.log(math.fabs(u))
    fast, slow = (10.0, 7.9) if u > 0.0 else (5.5, 3.1)
    return math.copysign(math.exp(h + 0.049 * (math.sin(fast * h) + math.sin(slow * h))), u)


@inlined
def _oscillate_ends(u: Vector, z: Vector) -> None:
    for d in blocks(len(u)):
        z[d] = u[d]
    z[0], z[len(u) - 1] = _oscillation(u[0]), _oscillation(u[-1])


@inlined
def _asymmetry(u: Lanes, slopes: Lanes, earlier: Lanes) -> Lanes:
    """Apply T_asy. The program writes only where u is positive. Elsewhere its buffer keeps an earlier vector."""
    return where(u > 0.0, power(u, 1.0 + slopes * sqrt(abs(u))), earlier)


def oscillated(inner: Formula) -> Formula:
    """Return inner(T_osz(u)), which changes the first and the last coordinate only."""
    return Formula(_oscillate, parts=(inner,))


@kernel
def _oscillate(u: Vector, objective: Objective) -> float:
    _oscillate_ends(u, objective.work)
    return objective.part(0).value(objective.work[: len(u)])


def oscillated_and_skewed(inner: Formula, dim: int) -> Formula:
    """Return inner(T_asy(T_osz(u))) with beta = 0.2. Coordinates that are not positive stay those of u."""
    return Formula(_oscillate_and_skew, 0.2 * np.arange(dim) / (dim - 1), (inner,))


@kernel
def _oscillate_and_skew(u: Vector, objective: Objective) -> float:
    z = objective.work[: len(u)]
    _oscillate_ends(u, z)
    for d in blocks(len(u)):
        z[d] = _asymmetry(z[d], objective.data[0, d], u[d])
    return objective.part(0).value(z)


def rotated_and_skewed(inner: Formula, matrix: Matrix) -> Formula:
    """Return inner(T_asy(M v)) with beta = 0.5. Coordinates that are not positive become those of v."""
    dim = len(matrix)
    return Formula(_rotate_and_skew, np.vstack([matrix.T, 0.5 * np.arange(dim) / (dim - 1)]).copy(), (inner,))


@kernel
def _rotate_and_skew(v: Vector, objective: Objective) -> float:
    dim, data, z = len(v), objective.data, objective.work[: len(v)]
    for d in blocks(dim):
        u = lanes(0.0)
        for column in range(dim):
            u = fma(v[column], data[column, d], u)
        z[d] = u
    for d in blocks(dim):
        z[d] = _asymmetry(z[d], data[dim, d], v[d])
    return objective.part(0).value(z)


@kernel
def far_ackley(z: Vector, objective: Objective) -> float:
    """Return Ackley's function for coordinates of up to 1e20, to which the asymmetry of F8 can raise them.

    Those are whole numbers, so cos(2 pi z) would be 1, and a vast plateau would have an error of only 20. The program
    rounds the angle first, which scatters the cosines, and so does this.
    """
    squares, cosines, far_cosines = lanes(0.0), lanes(0.0), 0.0
    for d in blocks(len(z)):
        squares, angles = fma(z[d], z[d], squares), 2.0 * math.pi * z[d]
        cosines += where(active(d) & (abs(angles) <= _LARGEST_ANGLE), cos(angles), 0.0)
    for coordinate in z:
        angle = 2.0 * math.pi * coordinate
        if math.fabs(angle) > _LARGEST_ANGLE:
            far_cosines += math.cos(angle)
    radius = math.sqrt(total(squares) / len(z))
    return (20.0 - 20.0 * math.exp(-0.2 * radius)) + (math.e - math.exp((total(cosines) + far_cosines) / len(z)))


@kernel
def square_root(z: Vector, objective: Objective) -> float:
    return math.sqrt(objective.part(0).value(z))
