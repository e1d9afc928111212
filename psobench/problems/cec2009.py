"""UF1-10 and CF1-10 of CEC 2009 (Zhang et al., report CES-487). Constraints are turned so that g <= 0 is feasible."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from psobench.core.objective import Formula, Objective, report
from psobench.core.problem import Problem
from psobench.errors import InputError
from psobench.native.exponential import exp, log
from psobench.native.jit import inlined, kernel
from psobench.native.structs import Matrix, Vector
from psobench.native.trig import cos_turns
from psobench.native.vector import Lanes, blocks, coordinate_numbers, lanes, product, sqrt, total
from psobench.problems.fronts import grid

_LARGEST_DIM = 10_000
# The problems are numbered 1-10 for UF and 11-20 for CF. Each has a curve on which its y are 0, a distance from it,
# and a limit for the variables that are not in [0, 1].
_SINE, _BENT, _POWER, _WAVE, _SINE_COSINE, _SPIRAL, _COSINE_SINE = range(7)
_SQUARE, _GRIEWANK, _FLAT, _RIPPLE, _FINE_RIPPLE = range(5)
_CURVES = (0, 1, 2, 0, 0, 0, 0, 3, 3, 3, 2, 4, 0, 0, 5, 5, 6, 3, 3, 3)
_DISTANCES = (0, 0, 1, 2, 3, 1, 0, 0, 0, 4, 0, 0, 1, 0, 3, 0, 3, 0, 0, 4)
_LIMITS = (1, 1, 0, 2, 1, 1, 1, 2, 2, 2, 0, 1, 2, 2, 2, 2, 2, 4, 2, 2)


@inlined
def _curve(curve: int, x: Vector, j: Lanes, odd: Lanes) -> Lanes:
    x1, n = x[0], len(x)
    if curve == _POWER:
        return exp(0.5 * (1.0 + 3.0 * (j - 2.0) / (n - 2)) * log(lanes(x1))) if x1 > 1e-300 else lanes(0.0)
    if curve == _WAVE:
        return 2.0 * x[1] * cos_turns(x1 + j / (2.0 * n) - 0.25)
    turns = 3.0 * x1 + j / (2.0 * n)
    if curve == _SINE or curve == _SINE_COSINE:
        return cos_turns(turns - (lanes(0.25) if curve == _SINE else 0.25 * odd))
    wave = cos_turns(turns - 0.25 * (1.0 - odd))
    if curve == _BENT:
        return (0.3 * x1 * x1 * cos_turns(4.0 * turns) + 0.6 * x1) * wave
    return 0.8 * x1 * wave if curve == _SPIRAL else wave


@inlined
def _distance(kind: int, x: Vector, y: Vector, member: Vector) -> float:
    """Return the distance term over the variables that `member` marks with 1. All but Griewank's are plain sums."""
    terms, cosines = lanes(0.0), lanes(1.0)
    for d in blocks(len(x)):
        own = y[d] * member[d]
        if kind == _FLAT:
            terms += abs(own) / (1.0 + exp(2.0 * abs(own)))
        elif kind == _RIPPLE or kind == _FINE_RIPPLE:
            factor = 2.0 if kind == _RIPPLE else 4.0
            terms += factor * own * own - cos_turns(factor * own) + 1.0
        else:
            terms += own * own
        if kind == _GRIEWANK:
            cosines *= cos_turns(10.0 * own / sqrt(coordinate_numbers(d)))
    return 4.0 * total(terms) - 2.0 * product(cosines) + 2.0 if kind == _GRIEWANK else total(terms)


@inlined
def _squashed(t: float) -> float:
    return t / (1 + math.exp(4 * abs(t)))


@inlined
def _root(t: float) -> float:
    return math.copysign(math.sqrt(abs(t)), t)


@kernel
def _cec2009(x: Vector, objective: Objective) -> float:
    """Evaluate a problem of CEC 2009.

    The data have a row that marks each objective's variables, and one with the number and each sum's factor.
    """
    data, y, f = objective.data, objective.work, objective.out
    number, count, x1 = int(data[-1, 0]), len(data) - 1, x[0]
    for d in blocks(len(x)):
        y[d] = x[d] - _curve(_CURVES[number - 1], x, coordinate_numbers(d), data[0, d])
    for k in range(count):
        f[k] = data[-1, k + 1] * _distance(_DISTANCES[number - 1], x, y, data[k])
    if count == 3:
        return _three_objectives(number, x1, x[1], objective)
    if number >= 14:
        return _constrained_in_y(number, x1, y[1], y[3], objective)
    bump = 0.15 * abs(math.sin(20 * math.pi * x1)) if number == 5 else 0.0
    bump = max(0.0, 0.7 * math.sin(4 * math.pi * x1)) if number == 6 else bump
    first = x1**0.2 if number == 7 else x1
    fall = math.sqrt(x1) if number <= 3 or number == 12 else x1 * x1 if number == 4 or number == 13 else first
    f1, f2 = f[0] + first + bump, f[1] + 1 - fall + bump
    if number == 11:
        f[2] = 1 - f1 - f2 + abs(math.sin(10 * math.pi * (f1 - f2 + 1)))
    elif number > 11:
        bent = math.sqrt(f1) if number == 12 else f1 * f1
        room = f2 + bent - math.sin(2 * math.pi * (bent - f2 + 1)) - 1
        f[2] = -_squashed(room) if number == 12 else -room
    return report(objective, (f1, f2))


@inlined
def _constrained_in_y(number: int, x1: float, y2: float, y4: float, objective: Objective) -> float:
    """Evaluate CF4-CF7. The data leave out of the second sum the variables that have terms of their own."""
    f1, f2, rest = objective.out[0] + x1, objective.out[1], 1 - x1
    if number <= 15:
        kink = abs(y2) if y2 < 1.5 * (1 - math.sqrt(0.5)) else 0.125 + (y2 - 1) ** 2
        room = y2 - 0.5 * x1 + 0.25
        return report(objective, (f1, f2 + rest + kink, -_squashed(room) if number == 14 else -room))
    g = _root(0.5 * rest - rest**2) - y2, _root(0.25 * math.sqrt(rest) - 0.5 * rest) - y4
    return report(objective, (f1, f2 + rest**2 + y2**2 + y4**2, *g))


@inlined
def _three_objectives(number: int, x1: float, x2: float, objective: Objective) -> float:
    f = objective.out
    if number == 9:
        gap = max(0.0, 1.1 * (1 - 4 * (2 * x1 - 1) ** 2))
        return report(objective, (f[0] + (gap + 2 * x1) * x2 / 2, f[1] + (gap - 2 * x1 + 2) * x2 / 2, f[2] + 1 - x2))
    a, b = math.pi / 2 * x1, math.pi / 2 * x2
    f1, f2, f3 = f[0] + math.cos(a) * math.cos(b), f[1] + math.cos(a) * math.sin(b), f[2] + math.sin(a)
    if number > 10:
        wave = math.sin(2 * math.pi * ((f1**2 - f2**2) / (1 - f3**2) + 1))
        f[3] = (
            1 + (4 * abs(wave) if number == 18 else 3 * wave if number == 19 else wave) - (f1**2 + f2**2) / (1 - f3**2)
        )
    return report(objective, (f1, f2, f3))


def usual_dim(name: str, params: Mapping[str, Any]) -> int:
    return 30 if name.startswith("uf") else 10


def check(name: str, dim: int) -> None:
    if not 5 <= dim <= _LARGEST_DIM:
        raise InputError(f"cec2009/{name} exists for dim 5 to {_LARGEST_DIM:,}, not for dim={dim}")


def build(name: str, dim: int) -> Problem:
    check(name, dim)
    number = _number(name)
    count, j = 3 if (number - 1) % 10 >= 7 else 2, np.arange(1, dim + 1)
    members = [(j >= count) & (j % count == (k + 1) % count) for k in range(count)]
    factors = [2 / member.sum() for member in members]
    if 14 <= number <= 17:
        members[1], factors = members[1] & ~np.isin(j, (2,) if number <= 15 else (2, 4)), [1, 1]
    data = np.array([*members, np.pad([number, *factors], (0, dim - count - 1))], float)
    limit = _LIMITS[number - 1]
    bounds = [*[(0, 1)] * (count - 1), *[(-limit, limit) if limit else (0, 1)] * (dim - count + 1)]
    inequalities = 0 if number <= 10 else 2 if number in (16, 17) else 1
    return Problem(
        Formula(_cec2009, data), bounds, name=name, objectives=count, inequalities=inequalities, front=_front
    )


def _number(name: str) -> int:
    return int(name[2:]) + 10 * name.startswith("cf")


def _front(problem: Problem) -> Matrix:
    """Return the competition's reference sets. Their repeated points weigh in the IGD, so they stay."""

    def pieces(*spans: tuple[float, float, int]) -> Any:
        return np.concatenate([np.linspace(*span) for span in spans])

    def on_sphere(s: Any, t: Any) -> Matrix:
        return np.column_stack([np.sqrt(s * (1 - t**2)), np.sqrt((1 - s) * (1 - t**2)), t])

    number = _number(problem.name)
    if number in (8, 10):
        a, b = np.pi / 2 * grid(*[np.linspace(0, 1, 100)] * 2).T
        return np.column_stack([np.cos(a) * np.cos(b), np.cos(a) * np.sin(b), np.sin(a)])
    if number == 9:
        s, t = grid(pieces((0, 0.25, 50), (0.75, 1, 50)), np.linspace(0, 1, 100)).T
        return np.column_stack([s * t, (1 - s) * t, 1 - t])
    if number == 18:
        return on_sphere(*grid(np.linspace(0, 1, 5), np.linspace(0, 1, 2000)).T)
    if number > 18:
        t = np.linspace(0, 1, 3136)
        bands = [on_sphere(*grid(np.linspace(0, 1, 112), np.linspace(s, s + 0.25, 28)).T[::-1]) for s in (0.25, 0.75)]
        return np.vstack([np.column_stack([0 * t, t, np.sqrt(1 - t**2)]), *bands])
    if number >= 14:
        a, b, c = np.linspace(0, 0.5, 500), np.linspace(0.5, 0.75, 250), np.linspace(0.75, 1, 250)
        parts = (1 - a, 0.75 - b / 2, 1.125 - c) if number <= 15 else ((1 - a) ** 2, (1 - b) / 2, np.sqrt(1 - c) / 4)
        return np.column_stack([np.concatenate([a, b, c]), np.concatenate(parts)])
    spans = {
        **dict.fromkeys((5, 11), ((0, 1, 21),)),
        6: ((0, 0, 333), (0.25, 0.5, 333), (0.75, 1, 334)),
        12: ((0, 0, 333), (1 / 16, 0.25, 333), (9 / 16, 1, 333)),
        13: ((0, 0, 333), (0.5, 0.5**0.5, 333), (0.75**0.5, 1, 333)),
    }
    f1 = pieces(*spans.get(number, ((0, 1, 1000),)))
    return np.column_stack([f1, 1 - f1 ** (0.5 if number <= 3 or number == 12 else 2 if number in (4, 13) else 1)])
