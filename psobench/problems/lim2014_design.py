"""The three design problems of Lim (2014). The thesis's settings are lost, so these are the customary forms.

The gear train is Sandgren's (1990). FM sound synthesis and the radar's polyphase code are problems 1 and 7 of CEC 2011
(Das and Suganthan 2010).
"""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from psobench.core.objective import Formula, Objective
from psobench.core.problem import Problem
from psobench.errors import InputError
from psobench.native.jit import inlined, kernel
from psobench.native.structs import Vector
from psobench.native.trig import cos, sin
from psobench.native.vector import (
    WIDTH,
    Block,
    Lanes,
    active,
    blocks,
    coordinate_numbers,
    floor,
    fma,
    full_block,
    lanes,
    largest,
    maximum,
    total,
    where,
)

_DIMS = {"gear_train": 4, "fm_sound": 6, "radar": 20}
_BEST_TEETH = (16.0, 19.0, 43.0, 49.0)
_TARGET_SOUND = (1.0, 5.0, -1.5, 4.8, 2.0, 4.9)


def fixed_dim(name: str, params: Mapping[str, Any]) -> int:
    return _DIMS[name]


def check(name: str, dim: int) -> None:
    if dim != _DIMS[name]:
        raise InputError(f"lim2014_design/{name} exists for dim={_DIMS[name]} only")


def build(name: str, dim: int, symmetric: bool) -> Problem:
    check(name, dim)
    if name == "gear_train":
        a, b, c, d = _BEST_TEETH
        # The next best teeth give 2.3e-11, so only the optimum is a success.
        known: dict[str, Any] = {"optimum": (1.0 / 6.931 - a * b / (c * d)) ** 2, "accuracy": 1e-12}
        return Problem(
            Formula(_gear_train), [(12, 60)] * dim, name=name, integrality=[True] * dim, optimum_x=_BEST_TEETH, **known
        )
    if name == "fm_sound":
        return Problem(_fm_sound(), [(-6.4, 6.35)] * dim, name=name, optimum=0.0, optimum_x=_TARGET_SOUND)
    return Problem(Formula(_radar, float(symmetric)), [(0.0, 2.0 * math.pi)] * dim, name=name)


@kernel
def _gear_train(x: Vector, objective: Objective) -> float:
    return (1.0 / 6.931 - x[0] * x[1] / (x[2] * x[3])) ** 2


def _fm_sound() -> Formula:
    a1, w1, a2, w2, a3, w3 = _TARGET_SOUND
    t = np.arange(101) * (2.0 * math.pi / 100.0)
    return Formula(_sound_error, np.stack([t, a1 * np.sin(w1 * t + a2 * np.sin(w2 * t + a3 * np.sin(w3 * t)))]))


@kernel
def _sound_error(x: Vector, objective: Objective) -> float:
    """Return the squared error of the synthesised sound.

    The data are the times of the samples and the target's values there.
    """
    squares = lanes(0.0)
    for k in blocks(objective.data.shape[1]):
        t = objective.data[0, k]
        sound = x[0] * sin(x[1] * t + x[2] * sin(x[3] * t + x[4] * sin(x[5] * t)))
        error = where(active(k), sound - objective.data[1, k], 0.0)
        squares = fma(error, error, squares)
    return total(squares)


@inlined
def _cosine_of_gap(sines: Vector, cosines: Vector, j: Block, k: int) -> Lanes:
    return fma(cosines[j], cosines[k], sines[j] * sines[k])


@kernel
def _radar(x: Vector, objective: Objective) -> float:
    """Return the largest phi_m for m = 1..2n-1, but at least 0.5; or, if the datum is set, the largest magnitude.

    With the prefix sums s of x, phi_m sums cos(s_j - s_k) over the pairs j > k with j + k = m, or with j - k = m and k
    > 0, plus 0.5 if m is even. So n + 1 sines and cosines give all n^2 terms.
    """
    n, symmetric = len(x), objective.data[0, 0] != 0.0
    # Masked lanes read up to a block beyond either table. The scratch space has room for that at n = 20.
    sines, cosines = objective.work[WIDTH:], objective.work[WIDTH + n + 1 :]
    sines[0] = prefix = 0.0
    for j in range(n):
        prefix += x[j]
        sines[j + 1] = prefix
    for d in blocks(n + 1):
        cosines[d], sines[d] = cos(sines[d]), sin(sines[d])

    peak = lanes(0.0 if symmetric else 0.5)
    for first in range(1, 2 * n, WIDTH):
        m = coordinate_numbers(full_block(first - 1))
        phi = 0.5 - (0.5 * m - floor(0.5 * m))
        for k in range(1, n - first + 1):
            phi += where(m <= n - k, _cosine_of_gap(sines, cosines, full_block(first + k), k), 0.0)
        for k in range(max(0, first - n), min(n, (first + WIDTH) // 2)):
            phi += where((m > 2 * k) & (m <= n + k), _cosine_of_gap(sines, cosines, full_block(first - k), k), 0.0)
        peak = maximum(peak, where(m < 2 * n, abs(phi) if symmetric else phi, 0.0))
    return largest(peak)
