"""The 12 functions of CEC 2022 (Kumar, Price, Mohamed, Hadi and Suganthan, 2021)."""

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
    LEVY,
    RASTRIGIN,
    ROSENBROCK,
    SCHAFFER6,
    SCHAFFER7,
    SCHWEFEL,
    ZAKHAROV,
)
from psobench.problems.cec.competition import CecSuite
from psobench.problems.cec.data import IOH, read_2022
from psobench.problems.cec.forms import Composition, Form, Hybrid, Rotated, Stepwise

_FORMS: dict[int, Form] = {
    1: Rotated(ZAKHAROV),
    2: Rotated(ROSENBROCK),
    3: Stepwise(SCHAFFER7),
    4: Rotated(RASTRIGIN),
    5: Rotated(LEVY),
    6: Hybrid((CIGAR, 4), (HGBAT, 4), (RASTRIGIN, 2)),
    7: Hybrid((HGBAT, 1), (KATSUURA, 2), (ACKLEY, 2), (RASTRIGIN, 2), (SCHWEFEL, 1), (SCHAFFER7, 2)),
    8: Hybrid((KATSUURA, 3), (HAPPYCAT, 2), (F8F2, 2), (SCHWEFEL, 1), (ACKLEY, 2)),
    9: Composition(
        (ROSENBROCK, 1),
        (ELLIPTIC, 1e-6),
        (CIGAR, 1e-26),
        (DISCUS, 1e-6),
        (Stepwise(ELLIPTIC), 1e-6),
        widths=(10, 20, 30, 40, 50),
        heights=(0, 200, 300, 100, 400),
    ),
    10: Composition((Stepwise(SCHWEFEL), 1), (RASTRIGIN, 1), (HGBAT, 1), widths=(20, 10, 10), heights=(0, 200, 100)),
    11: Composition(
        (SCHAFFER6, 5e-4),
        (SCHWEFEL, 1),
        (GRIEWANK, 10),
        (ROSENBROCK, 1),
        (RASTRIGIN, 10),
        widths=(20, 20, 30, 30, 20),
        heights=(0, 200, 300, 400, 200),
    ),
    12: Composition(
        (HGBAT, 10),
        (RASTRIGIN, 10),
        (SCHWEFEL, 2.5),
        (CIGAR, 1e-26),
        (ELLIPTIC, 1e-6),
        (SCHAFFER6, 5e-4),
        widths=(10, 20, 30, 40, 50, 60),
        heights=(0, 300, 500, 100, 400, 200),
    ),
}

SUITE = CecSuite(
    "cec2022",
    _FORMS,
    biases=(300, 400, 600, 800, 900, 1800, 2000, 2200, 2300, 2400, 2600, 2700),
    package=IOH,
    read=read_2022,
    digests={2: "b0fb4949301d7f6f", 10: "349ec80c51355f4c", 20: "5cd2474b3b0c10bc"},
    missing={2: (6, 7, 8)},
)
check, build = SUITE.check, SUITE.build
