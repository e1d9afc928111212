"""The base functions that the CEC suites add to the classic ones. Each has the minimum 0 at z = 0."""

import math

from psobench.core.objective import Objective
from psobench.native.exponential import exp, log
from psobench.native.jit import inlined, kernel
from psobench.native.structs import Vector
from psobench.native.trig import cos_turns, sin_pi_squared
from psobench.native.vector import (
    WIDTH,
    Lanes,
    active,
    blocks,
    floor,
    fma,
    full_block,
    lanes,
    minimum,
    product,
    rint,
    sqrt,
    total,
    where,
)

_TINY = 1e-300  # `log` takes normal numbers only


@inlined
def power(base: Lanes, exponent: Lanes) -> Lanes:
    """Raise a base that is not negative to a power."""
    return where(base < _TINY, 0.0, exp(exponent * log(base)))


@kernel
def powers(z: Vector, objective: Objective) -> float:
    terms = lanes(0.0)
    for d in blocks(len(z)):
        terms += power(abs(z[d]), objective.data[0, d])
    return total(terms)


@kernel
def schwefel(z: Vector, objective: Objective) -> float:
    """Return Schwefel's function. Beyond +-500 the landscape is mirrored, and a penalty is added."""
    terms, penalties = lanes(0.0), lanes(0.0)
    for d in blocks(len(z)):
        u = z[d] + 420.9687462275036
        size = abs(u)
        outside = size > 500.0
        folded = where(outside, fma(500.0, floor(size * 0.002), 500.0 - size), size)
        sine = cos_turns(fma(sqrt(abs(folded)), 0.5 / math.pi, -0.25))
        terms += where(active(d), fma(where(u < 0.0, folded, -folded), sine, 418.9828872724338), 0.0)
        penalties += where(outside, (size - 500.0) * (size - 500.0), 0.0)
    return total(fma(penalties, 1e-4 / len(z), terms))


@inlined
def _eight_teeth(z: Lanes, spacing: float) -> Lanes:
    """Return the sum of the distances from z to the multiples of the spacing, of its half, and so on. Each is exact."""
    distance = abs(fma(rint(z * (1.0 / spacing)), -spacing, z))
    teeth = distance
    for _ in range(7):
        spacing *= 0.5
        distance = minimum(distance, spacing - distance)
        teeth += distance
    return teeth


@kernel
def katsuura(z: Vector, objective: Objective) -> float:
    factors = lanes(1.0)
    for d in blocks(len(z)):
        coarse = _eight_teeth(z[d], 2.0**-1) + _eight_teeth(z[d], 2.0**-9)
        fine = _eight_teeth(z[d], 2.0**-17) + _eight_teeth(z[d], 2.0**-25)
        factors *= fma(objective.data[0, d], coarse + fine, 1.0)
    return 10.0 / len(z) ** 2 * (product(factors) ** objective.data[1, 0] - 1.0)


@inlined
def _moments(z: Vector) -> tuple[float, float]:
    """Return the sum of the squares of z - 1, and its sum."""
    squares, terms = lanes(0.0), lanes(0.0)
    for d in blocks(len(z)):
        u = where(active(d), z[d] - 1.0, 0.0)
        squares, terms = fma(u, u, squares), terms + u
    return total(squares), total(terms)


@kernel
def happycat(z: Vector, objective: Objective) -> float:
    r, t = _moments(z)
    return math.sqrt(math.sqrt(abs(r - len(z)))) + (0.5 * r + t) / len(z) + 0.5


@kernel
def hgbat(z: Vector, objective: Objective) -> float:
    r, t = _moments(z)
    return math.sqrt(abs(r * r - t * t)) + (0.5 * r + t) / len(z) + 0.5


@kernel
def schaffer7(z: Vector, objective: Objective) -> float:
    """Return Schaffer's F7 in three short loops, whose rounds the processor overlaps better than those of one long
    loop.
    """
    pairs, roots, terms, start = len(z) - 1, objective.work, lanes(0.0), 0
    for d in blocks(pairs):
        square = z[d] * z[d] + z[d + 1] * z[d + 1]
        roots[full_block(start)] = where(square < _TINY, -math.inf, 0.05 * log(square))
        start += WIDTH
    for start in range(0, pairs, WIDTH):
        roots[full_block(start)] = exp(roots[full_block(start)])
    for d in blocks(pairs):
        tenth_root = roots[d]  # of a pair's length
        fifth_root = tenth_root * tenth_root
        terms += fifth_root * fifth_root * tenth_root * (1.0 + sin_pi_squared(50.0 / math.pi * fifth_root))
    return (total(terms) / pairs) ** 2


@kernel
def cosine_ripples(z: Vector, objective: Objective) -> float:
    terms = lanes(0.0)
    for d in blocks(len(z)):
        terms += 1.0 - cos_turns(z[d])
    return 10.0 * total(terms)


@kernel
def two_funnels(t: Vector, objective: Objective) -> float:
    """Return Lunacek's function. Its part adds the ripples."""
    depth, far_centre = objective.data[0, 0], objective.data[0, 1]
    near, far = lanes(0.0), lanes(0.0)
    for d in blocks(len(t)):
        gap = where(active(d), t[d] - far_centre, 0.0)
        near, far = fma(t[d], t[d], near), fma(gap, gap, far)
    return min(total(near), len(t) + depth * total(far)) + objective.part(0).value(t)
