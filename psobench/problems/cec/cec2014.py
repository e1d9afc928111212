"""The 30 functions of CEC 2014 (Liang, Qu and Suganthan, Zhengzhou University, report 201311)."""

from psobench.problems.cec.bases import (
    ACKLEY,
    CIGAR,
    DISCUS,
    ELLIPTIC,
    F8F2,
    GRIEWANK,
    HAPPYCAT,
    HGBAT,
    KATSUURA,
    RASTRIGIN,
    ROSENBROCK,
    SCHAFFER6,
    SCHWEFEL,
    WEIERSTRASS,
)
from psobench.problems.cec.competition import CecSuite
from psobench.problems.cec.data import SURFACES, read_2014
from psobench.problems.cec.forms import Composition, Form, Hybrid, Rotated, Stepwise

_HYBRIDS = {
    17: Hybrid((SCHWEFEL, 3), (RASTRIGIN, 3), (ELLIPTIC, 4)),
    18: Hybrid((CIGAR, 3), (HGBAT, 3), (RASTRIGIN, 4)),
    19: Hybrid((GRIEWANK, 2), (WEIERSTRASS, 2), (ROSENBROCK, 3), (SCHAFFER6, 3)),
    20: Hybrid((HGBAT, 2), (DISCUS, 2), (F8F2, 3), (RASTRIGIN, 3)),
    21: Hybrid((SCHAFFER6, 1), (HGBAT, 2), (ROSENBROCK, 2), (SCHWEFEL, 2), (ELLIPTIC, 3)),
    22: Hybrid((KATSUURA, 1), (HAPPYCAT, 2), (F8F2, 2), (SCHWEFEL, 2), (ACKLEY, 3)),
}
_FORMS: dict[int, Form] = {
    1: Rotated(ELLIPTIC),
    2: Rotated(CIGAR),
    3: Rotated(DISCUS),
    4: Rotated(ROSENBROCK),
    5: Rotated(ACKLEY),
    6: Rotated(WEIERSTRASS),
    7: Rotated(GRIEWANK),
    8: Stepwise(RASTRIGIN),
    9: Rotated(RASTRIGIN),
    10: Stepwise(SCHWEFEL),
    11: Rotated(SCHWEFEL),
    12: Rotated(KATSUURA),
    13: Rotated(HAPPYCAT),
    14: Rotated(HGBAT),
    15: Rotated(F8F2),
    16: Rotated(SCHAFFER6),
    **_HYBRIDS,
    23: Composition(
        (ROSENBROCK, 1),
        (ELLIPTIC, 1e-6),
        (CIGAR, 1e-26),
        (DISCUS, 1e-6),
        (Stepwise(ELLIPTIC), 1e-6),
        widths=(10, 20, 30, 40, 50),
    ),
    24: Composition((Stepwise(SCHWEFEL), 1), (RASTRIGIN, 1), (HGBAT, 1), widths=(20, 20, 20)),
    25: Composition((SCHWEFEL, 0.25), (RASTRIGIN, 1), (ELLIPTIC, 1e-7), widths=(10, 30, 50)),
    26: Composition(
        (SCHWEFEL, 0.25),
        (HAPPYCAT, 1),
        (ELLIPTIC, 1e-7),
        (WEIERSTRASS, 2.5),
        (GRIEWANK, 10),
        widths=(10, 10, 10, 10, 10),
    ),
    27: Composition(
        (HGBAT, 10), (RASTRIGIN, 10), (SCHWEFEL, 2.5), (WEIERSTRASS, 25), (ELLIPTIC, 1e-6), widths=(10, 10, 10, 20, 20)
    ),
    28: Composition(
        (F8F2, 2.5), (HAPPYCAT, 10), (SCHWEFEL, 2.5), (SCHAFFER6, 5e-4), (ELLIPTIC, 1e-6), widths=(10, 20, 30, 40, 50)
    ),
    29: Composition((_HYBRIDS[17], 1), (_HYBRIDS[18], 1), (_HYBRIDS[19], 1), widths=(10, 30, 50)),
    30: Composition((_HYBRIDS[20], 1), (_HYBRIDS[21], 1), (_HYBRIDS[22], 1), widths=(10, 30, 50)),
}

SUITE = CecSuite(
    "cec2014",
    _FORMS,
    biases=range(100, 3001, 100),
    package=SURFACES,
    read=read_2014,
    digests={
        10: "13c432e51fb0ced8",
        20: "71aa6dc34b7323c9",
        30: "1da23b8288e4cc27",
        50: "49b76a45d52e5a73",
        100: "5541d15d58fd1384",
    },
)
check, build = SUITE.check, SUITE.build
