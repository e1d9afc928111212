"""The 28 functions of CEC 2013 (Liang, Qu, Suganthan and Hernández-Díaz, Zhengzhou University, report 201212)."""

import numpy as np

from psobench.core.objective import Formula
from psobench.problems.cec.bases import (
    CIGAR,
    DISCUS,
    ELLIPTIC,
    F8F2,
    GRIEWANK,
    KATSUURA,
    RASTRIGIN,
    ROSENBROCK,
    SCHAFFER6,
    SCHAFFER7,
    SCHWEFEL,
    SPHERE,
    WEIERSTRASS,
    Base,
)
from psobench.problems.cec.competition import CecSuite
from psobench.problems.cec.data import SURFACES, Frame, read_2013
from psobench.problems.cec.distortions import (
    far_ackley,
    oscillated,
    oscillated_and_skewed,
    rotated_and_skewed,
    square_root,
)
from psobench.problems.cec.forms import Composition, Form, Lunacek, Rotated, Step, Stepwise, rotation
from psobench.problems.cec.kernels import powers
from psobench.problems.transforms import rotated, rounded_to_halves, scaled


def _next_rotation(inner: Formula, frame: Frame) -> Formula:
    assert frame.next_matrix is not None
    return rotated(inner, frame.next_matrix.T)


def _conditioned(alpha: float) -> Step:
    """Return the report's Lambda.

    Python's own power, since NumPy's last bits depend on the processor, and F8 on them.
    """

    def step(inner: Formula, frame: Frame) -> Formula:
        dim = len(frame.shift)
        return scaled(inner, [alpha ** (i / (dim - 1) / 2) for i in range(dim)])

    return step


def _osz(inner: Formula, frame: Frame) -> Formula:
    return oscillated(inner)


def _osz_asy(inner: Formula, frame: Frame) -> Formula:
    return oscillated_and_skewed(inner, len(frame.shift))


def _rotation_asy(inner: Formula, frame: Frame) -> Formula:
    return rotated_and_skewed(inner, frame.matrix)


def _halves(inner: Formula, frame: Frame) -> Formula:
    return rounded_to_halves(inner, np.zeros(len(frame.shift)))


_LAMBDA_10, _LAMBDA_100 = _conditioned(10.0), _conditioned(100.0)
_ACKLEY = Base(lambda size: Formula(far_ackley))
# The program divides whole numbers, so the exponents are whole.
_POWERS = Base(lambda size: Formula(square_root, parts=(Formula(powers, 2 + 4 * np.arange(size) // (size - 1)),)))

_FORMS: dict[int, Form] = {
    1: Stepwise(SPHERE),
    2: Stepwise(ELLIPTIC, rotation, _osz),
    3: Stepwise(CIGAR, _rotation_asy, _next_rotation),
    4: Stepwise(DISCUS, rotation, _osz),
    5: Stepwise(_POWERS),
    6: Rotated(ROSENBROCK),
    7: Stepwise(SCHAFFER7, _rotation_asy, _LAMBDA_10, _next_rotation),
    8: Stepwise(_ACKLEY, _rotation_asy, _LAMBDA_10, _next_rotation),
    9: Stepwise(WEIERSTRASS, _rotation_asy, _LAMBDA_10, _next_rotation),
    10: Stepwise(GRIEWANK, rotation, _LAMBDA_100),
    11: Stepwise(RASTRIGIN, _osz_asy, _LAMBDA_10),
    12: Stepwise(RASTRIGIN, rotation, _osz_asy, _next_rotation, _LAMBDA_10, rotation),
    13: Stepwise(RASTRIGIN, rotation, _halves, _osz_asy, _next_rotation, _LAMBDA_10, rotation),
    14: Stepwise(SCHWEFEL, _LAMBDA_10),
    15: Stepwise(SCHWEFEL, rotation, _LAMBDA_10),
    16: Stepwise(KATSUURA, rotation, _LAMBDA_100, _next_rotation),
    17: Lunacek(_LAMBDA_100),
    18: Lunacek(rotation, _LAMBDA_100, _next_rotation),
    19: Stepwise(F8F2),  # the program rotates the point, and then drops the result
    20: Stepwise(SCHAFFER6, _rotation_asy, _next_rotation),
}


def _composition(*components: tuple[int, float], widths: tuple[int, ...]) -> Composition:
    return Composition(*((_FORMS[number], factor) for number, factor in components), widths=widths)


_FORMS |= {
    21: Composition(
        (_FORMS[6], 1),
        (Stepwise(_POWERS, rotation), 1e-6),
        (_FORMS[3], 1e-26),
        (_FORMS[4], 1e-6),
        (_FORMS[1], 0.1),
        widths=(10, 20, 30, 40, 50),
    ),
    22: _composition((14, 1), (14, 1), (14, 1), widths=(20, 20, 20)),
    23: _composition((15, 1), (15, 1), (15, 1), widths=(20, 20, 20)),
    24: _composition((15, 0.25), (12, 1), (9, 2.5), widths=(20, 20, 20)),
    25: _composition((15, 0.25), (12, 1), (9, 2.5), widths=(10, 30, 50)),
    26: _composition((15, 0.25), (12, 1), (2, 1e-7), (9, 2.5), (10, 10), widths=(10, 10, 10, 10, 10)),
    27: _composition((10, 100), (12, 10), (15, 2.5), (9, 25), (1, 0.1), widths=(10, 10, 10, 20, 20)),
    28: _composition((19, 2.5), (7, 2.5e-3), (15, 2.5), (20, 5e-4), (1, 0.1), widths=(10, 20, 30, 40, 50)),
}

SUITE = CecSuite(
    "cec2013",
    _FORMS,
    biases=(*range(-1400, 0, 100), *range(100, 1401, 100)),
    package=SURFACES,
    read=read_2013,
    digests={
        2: "4d3e20be40a93d67",
        5: "394f8753eea30174",
        10: "00499e1064a78c96",
        20: "926724cdfa0cfb4d",
        30: "86579c5c71306fcc",
        40: "780780e1ff4bf022",
        50: "31bfefd601405e86",
        60: "9794c7fc29ae7b7d",
        70: "18b64a1c12d5966e",
        80: "9dc746b4c00dd410",
        90: "5491aa2d1641e29c",
        100: "49f7ea30b5be3fe9",
    },
)
check, build = SUITE.check, SUITE.build
