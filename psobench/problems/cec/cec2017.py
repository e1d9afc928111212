"""The 30 functions of CEC 2017 (Awad, Ali, Suganthan, Liang and Qu, 2016), numbered as in the organisers' program."""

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
    LEVY_2017,
    LUNACEK,
    POWERS,
    RASTRIGIN,
    ROSENBROCK,
    SCHAFFER6,
    SCHAFFER7,
    SCHWEFEL,
    WEIERSTRASS,
    ZAKHAROV,
)
from psobench.problems.cec.competition import CecSuite
from psobench.problems.cec.data import SURFACES, read_2017
from psobench.problems.cec.forms import Composition, Form, Hybrid, Lunacek, Rotated, Stepwise, rotation

_HYBRIDS = {
    11: Hybrid((ZAKHAROV, 2), (ROSENBROCK, 4), (RASTRIGIN, 4)),
    12: Hybrid((ELLIPTIC, 3), (SCHWEFEL, 3), (CIGAR, 4)),
    13: Hybrid((CIGAR, 3), (ROSENBROCK, 3), (LUNACEK, 4)),
    14: Hybrid((ELLIPTIC, 2), (ACKLEY, 2), (SCHAFFER7, 2), (RASTRIGIN, 4)),
    15: Hybrid((CIGAR, 2), (HGBAT, 2), (RASTRIGIN, 3), (ROSENBROCK, 3)),
    16: Hybrid((SCHAFFER6, 2), (HGBAT, 2), (ROSENBROCK, 3), (SCHWEFEL, 3)),
    17: Hybrid((KATSUURA, 1), (ACKLEY, 2), (F8F2, 2), (SCHWEFEL, 2), (RASTRIGIN, 3)),
    18: Hybrid((ELLIPTIC, 2), (ACKLEY, 2), (RASTRIGIN, 2), (HGBAT, 2), (DISCUS, 2)),
    19: Hybrid((CIGAR, 2), (RASTRIGIN, 2), (F8F2, 2), (WEIERSTRASS, 2), (SCHAFFER6, 2)),
    20: Hybrid((HGBAT, 1), (KATSUURA, 1), (ACKLEY, 2), (RASTRIGIN, 2), (SCHWEFEL, 2), (SCHAFFER7, 2)),
}
_FORMS: dict[int, Form] = {
    1: Rotated(CIGAR),
    2: Rotated(POWERS),
    3: Rotated(ZAKHAROV),
    4: Rotated(ROSENBROCK),
    5: Rotated(RASTRIGIN),
    6: Stepwise(SCHAFFER7),
    7: Lunacek(rotation),
    8: Rotated(RASTRIGIN),
    9: Rotated(LEVY_2017),
    10: Rotated(SCHWEFEL),
    **_HYBRIDS,
    21: Composition((ROSENBROCK, 1), (ELLIPTIC, 1e-6), (RASTRIGIN, 1), widths=(10, 20, 30)),
    22: Composition((RASTRIGIN, 1), (GRIEWANK, 10), (SCHWEFEL, 1), widths=(10, 20, 30)),
    23: Composition((ROSENBROCK, 1), (ACKLEY, 10), (SCHWEFEL, 1), (RASTRIGIN, 1), widths=(10, 20, 30, 40)),
    24: Composition((ACKLEY, 10), (ELLIPTIC, 1e-6), (GRIEWANK, 10), (RASTRIGIN, 1), widths=(10, 20, 30, 40)),
    25: Composition(
        (RASTRIGIN, 10), (HAPPYCAT, 1), (ACKLEY, 10), (DISCUS, 1e-6), (ROSENBROCK, 1), widths=(10, 20, 30, 40, 50)
    ),
    26: Composition(
        (SCHAFFER6, 5e-4), (SCHWEFEL, 1), (GRIEWANK, 10), (ROSENBROCK, 1), (RASTRIGIN, 10), widths=(10, 20, 20, 30, 40)
    ),
    27: Composition(
        (HGBAT, 10),
        (RASTRIGIN, 10),
        (SCHWEFEL, 2.5),
        (CIGAR, 1e-26),
        (ELLIPTIC, 1e-6),
        (SCHAFFER6, 5e-4),
        widths=(10, 20, 30, 40, 50, 60),
    ),
    28: Composition(
        (ACKLEY, 10),
        (GRIEWANK, 10),
        (DISCUS, 1e-6),
        (ROSENBROCK, 1),
        (HAPPYCAT, 1),
        (SCHAFFER6, 5e-4),
        widths=(10, 20, 30, 40, 50, 60),
    ),
    29: Composition((_HYBRIDS[15], 1), (_HYBRIDS[16], 1), (_HYBRIDS[17], 1), widths=(10, 30, 50)),
    30: Composition((_HYBRIDS[15], 1), (_HYBRIDS[18], 1), (_HYBRIDS[19], 1), widths=(10, 30, 50)),
}

SUITE = CecSuite(
    "cec2017",
    _FORMS,
    biases=range(100, 3001, 100),
    package=SURFACES,
    read=read_2017,
    digests={
        2: "96e918cb14324e97",
        10: "bc41e04ba58c696a",
        20: "c6c82ee3914aaed5",
        30: "131f94b5caca73c5",
        50: "d50f03ec6178d544",
        100: "0dca85d8832e28de",
    },
    missing=dict.fromkeys((2, 20), (*_HYBRIDS, 29, 30)),
)
check, build = SUITE.check, SUITE.build
