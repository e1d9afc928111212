"""Moving peaks (Branke 1999, scenario 2), and DF2-DF6 as we read Daneshyari (2010), appendix C.

The data have a column for each peak. Their rows are its centre, then the four below, then a memory for each coordinate.
"""

import math
from typing import Annotated, Literal

import numpy as np

from psobench.core.kinds.dynamic import DynamicProblem
from psobench.core.objective import Formula, Objective
from psobench.core.parameters import Between, Share
from psobench.errors import InputError
from psobench.native.exponential import exp
from psobench.native.jit import inlined, kernel
from psobench.native.stream import Stream
from psobench.native.structs import Matrix, Vector
from psobench.native.vector import Block, Lanes, active, blocks, fma, lanes, largest, maximum, sqrt, where

_HEIGHT, _WIDTH, _SEVERITY, _CORRELATION, _MEMORY = range(5)
_SIDE, _HEIGHTS, _WIDTHS = 100.0, (30.0, 70.0), (1.0, 12.0)
_FIRST_HEIGHT, _HEIGHT_SEVERITY, _WIDTH_SEVERITY = 50.0, 7.0, 1.0
_CIRCLE_STEPS, _OSCILLATION_STEPS = 25, 10
_LARGEST_DIM = 1000


@inlined
def _squared_distances(x: Vector, data: Matrix, peaks: Block) -> Lanes:
    squares = lanes(0.0)
    for j in range(len(x)):
        gap = data[j, peaks] - x[j]
        squares = fma(gap, gap, squares)
    return squares


@kernel
def _cones(x: Vector, objective: Objective) -> float:
    data, highest = objective.data, lanes(-math.inf)
    for k in blocks(data.shape[1]):
        value = data[len(x) + _HEIGHT, k] - data[len(x) + _WIDTH, k] * sqrt(_squared_distances(x, data, k))
        highest = maximum(highest, where(active(k), value, -math.inf))
    return largest(highest)


@kernel
def _gaussians(x: Vector, objective: Objective) -> float:
    data, highest = objective.data, lanes(0.0)
    for k in blocks(data.shape[1]):
        width = where(active(k), data[len(x) + _WIDTH, k], 1.0)
        value = data[len(x) + _HEIGHT, k] * exp(_squared_distances(x, data, k) / (-2.0 * width * width))
        highest = maximum(highest, value)
    return largest(highest)


@kernel
def _parabolas(x: Vector, objective: Objective) -> float:
    data, highest = objective.data, lanes(-math.inf)
    for k in blocks(data.shape[1]):
        highest = maximum(highest, where(active(k), -_squared_distances(x, data, k), -math.inf))
    return -largest(highest)


@kernel
def _bells(x: Vector, objective: Objective) -> float:
    data, highest = objective.data, lanes(0.0)
    for k in blocks(data.shape[1]):
        value = data[len(x) + _HEIGHT, k] / fma(data[len(x) + _WIDTH, k], _squared_distances(x, data, k), 1.0)
        highest = maximum(highest, value)
    return largest(highest)


@inlined
def _uniform(rng: Stream, limits: tuple[float, float]) -> float:
    return limits[0] + rng.random() * (limits[1] - limits[0])


@inlined
def _folded(value: float, limits: tuple[float, float]) -> float:
    """Reflect a value at the limits until it lies between them."""
    low, high = limits
    return value if low <= value <= high else high - abs((value - low) % (2.0 * (high - low)) - (high - low))


@inlined
def _dim_of(data: Matrix) -> int:
    return (len(data) - _MEMORY) // 2


@inlined
def _highest(data: Matrix) -> float:
    highest = 0.0
    for height in data[_dim_of(data) + _HEIGHT]:
        highest = max(highest, height)
    return highest


@inlined
def _rescale(vector: Vector, length: float) -> None:
    squares = 0.0
    for value in vector:
        squares += value * value
    for j in range(len(vector) if squares else 0):
        vector[j] *= length / math.sqrt(squares)


@kernel
def _move_peaks(time: Vector, objective: Objective) -> float:
    """Move each peak by a step of fixed length, in a random direction mixed with that of its last step."""
    data, rng, dim = objective.data, objective.noise, _dim_of(objective.data)
    step, severity, correlation = objective.work[:dim], data[dim + _SEVERITY, 0], data[dim + _CORRELATION, 0]
    for k in range(data.shape[1]):
        for j in range(dim):
            step[j] = rng.random() - 0.5
        if time[0] == 0:
            for j in range(dim):
                data[j, k], data[dim + _MEMORY + j, k] = _SIDE * rng.random(), step[j]
            data[dim + _HEIGHT, k], data[dim + _WIDTH, k] = _FIRST_HEIGHT, _uniform(rng, _WIDTHS)
            continue
        _rescale(step, severity * (1.0 - correlation))
        for j in range(dim):
            step[j] += correlation * data[dim + _MEMORY + j, k]
        _rescale(step, severity)
        for j in range(dim):
            reached = data[j, k] + step[j]
            data[j, k] = _folded(reached, (0.0, _SIDE))
            data[dim + _MEMORY + j, k] = step[j] if data[j, k] == reached else -step[j]
        data[dim + _HEIGHT, k] = _folded(data[dim + _HEIGHT, k] + _HEIGHT_SEVERITY * rng.standard_normal(), _HEIGHTS)
        data[dim + _WIDTH, k] = _folded(data[dim + _WIDTH, k] + _WIDTH_SEVERITY * rng.standard_normal(), _WIDTHS)
    return _highest(data)


@inlined
def _drift(objective: Objective, time: float, j: int, k: int, step: float) -> None:
    """Move one coordinate of a peak. The memory holds where the centre would be without bounds."""
    data, dim = objective.data, _dim_of(objective.data)
    if time == 0:
        data[dim + _MEMORY + j, k] = _SIDE * objective.noise.random()
    data[dim + _MEMORY + j, k] -= data[dim + _SEVERITY, 0] * step
    data[j, k] = _folded(data[dim + _MEMORY + j, k], (0.0, _SIDE))


@kernel
def _drift_in_line(time: Vector, objective: Objective) -> float:
    for k in range(objective.data.shape[1]):
        for j in range(_dim_of(objective.data)):
            _drift(objective, time[0], j, k, 1.0 if time[0] else 0.0)
    return 0.0


@kernel
def _drift_at_random(time: Vector, objective: Objective) -> float:
    for k in range(objective.data.shape[1]):
        for j in range(_dim_of(objective.data)):
            _drift(objective, time[0], j, k, objective.noise.standard_normal() if time[0] else 0.0)
    return 0.0


@kernel
def _drift_in_circles(time: Vector, objective: Objective) -> float:
    angle = 2.0 * math.pi * time[0] / _CIRCLE_STEPS
    for k in range(objective.data.shape[1]):
        for j in range(_dim_of(objective.data)):
            _drift(objective, time[0], j, k, math.cos(angle) if j % 2 else math.sin(angle))
    return 0.0


@kernel
def _oscillate(time: Vector, objective: Objective) -> float:
    """Let two fixed landscapes, the even peaks and the odd ones, rise and fall in turn.

    The memory holds a peak's height.
    """
    data, rng, dim = objective.data, objective.noise, _dim_of(objective.data)
    for k in range(data.shape[1]):
        if time[0] == 0:
            for j in range(dim):
                data[j, k] = _SIDE * rng.random()
            data[dim + _MEMORY, k], data[dim + _WIDTH, k] = _uniform(rng, _HEIGHTS), _uniform(rng, _WIDTHS)
        weight = (2.0 + math.cos(2.0 * math.pi * time[0] / _OSCILLATION_STEPS + math.pi * (k % 2))) / 3.0
        data[dim + _HEIGHT, k] = weight * data[dim + _MEMORY, k]
    return _highest(data)


_PROBLEMS = {
    "mp1": (_cones, _move_peaks),
    "df2": (_gaussians, _move_peaks),
    "df3": (_parabolas, _drift_in_line),
    "df4": (_parabolas, _drift_at_random),
    "df5": (_parabolas, _drift_in_circles),
    "df6": (_bells, _oscillate),
}


def check(name: str, dim: int) -> None:
    if dim > _LARGEST_DIM:
        raise InputError(f"dynamic/{name} exists for dim 1 to {_LARGEST_DIM}, not for dim={dim}")


def build(
    name: str,
    dim: int,
    peaks: Annotated[int, Between(1, 1000)],
    period: Annotated[int, Between(1, 10**12)],
    severity: Annotated[float, Between(0, _SIDE)],
    correlation: Share,
    clock: Literal["all", "thesis"],
) -> DynamicProblem:
    check(name, dim)
    shape, mover = _PROBLEMS[name]
    data = np.zeros((2 * dim + _MEMORY, peaks * (2 if mover is _oscillate else 1)))
    data[dim + _SEVERITY], data[dim + _CORRELATION] = severity, correlation
    return DynamicProblem(
        Formula(shape, data, (Formula(mover),)),
        [(0, _SIDE)] * dim,
        period=period,
        name=name,
        maximize=shape is not _parabolas,
        free_reevaluations=clock == "thesis",
    )
