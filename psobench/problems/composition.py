"""Composition functions (Suganthan et al. 2005, section 2.4): a blend of functions, each ruling near its centre."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from psobench.core.objective import Formula, Objective
from psobench.core.problem import Problem
from psobench.native.exponential import exp
from psobench.native.jit import kernel
from psobench.native.structs import Matrix, Vector
from psobench.native.vector import blocks, fma, lanes, total
from psobench.problems.transforms import noisy, rotated, scaled

_HEIGHT, _STEP, _CORNER = 2000.0, 100.0, 5.0


@dataclass(frozen=True)
class Component:
    function: Formula
    centre: Vector
    matrix: Matrix | None
    width: float  # sigma
    stretch: float  # lambda
    noise: float = 0.0


def composition(components: Sequence[Component]) -> Formula:
    """Return a composition function.

    Each row of its data is a centre, followed by the exponent's factor and the value's factor.
    """
    rows, parts = [], []
    for component in components:
        dim = len(component.centre)
        if component.matrix is None:
            part = scaled(component.function, np.full(dim, 1.0 / component.stretch))
        else:
            part = rotated(component.function, component.matrix / component.stretch)
        # The normalising constant is taken without noise, so that every run meets the same landscape.
        corner = Problem(part, [(-_CORNER, _CORNER)] * dim, name="component")(np.full(dim, _CORNER))
        rows.append([*component.centre, -1.0 / (2.0 * dim * component.width**2), _HEIGHT / corner])
        parts.append(noisy(part, component.noise))
    return Formula(_blend, np.array(rows), tuple(parts))


@kernel
def _blend(x: Vector, objective: Objective) -> float:
    dim, count, data = len(x), len(objective.data), objective.data
    # A part leaves half of its scratch space free. Its argument is put there early, so that no load waits for a store.
    weights, free, heaviest = objective.work, len(objective.work) // 2, 0.0
    for k in range(count):
        z, squares = objective.part(k).work[free:], lanes(0.0)
        for d in blocks(dim):
            z[d] = gap = x[d] - data[k, d]
            squares = fma(gap, gap, squares)
        weights[k] = total(squares) * data[k, dim]
    for some in blocks(count):
        weights[some] = exp(weights[some])
    for k in range(count):
        heaviest = max(heaviest, weights[k])

    damping, weight_sum, value = 1.0 - heaviest**10, 0.0, 0.0
    for k in range(count):
        weight = weights[k] if weights[k] == heaviest else weights[k] * damping
        if heaviest == 0.0:  # far outside the search space every weight underflows
            weight = 1.0
        else:
            weight /= heaviest
        if weight > 0.0:
            part = objective.part(k)
            value += weight * (data[k, dim + 1] * part.value(part.work[free : free + dim]) + _STEP * k)
            weight_sum += weight
    return value / weight_sum
