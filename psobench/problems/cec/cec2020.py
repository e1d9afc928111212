"""The 10 functions of CEC 2020 (Yue et al., Zhengzhou University, report 201911), in the edition of January 2020."""

import math

from psobench.problems.cec.bases import (
    ACKLEY,
    CIGAR,
    DISCUS,
    ELLIPTIC,
    F8F2,
    GRIEWANK,
    HAPPYCAT,
    HGBAT,
    RASTRIGIN,
    ROSENBROCK,
    SCHAFFER6,
    SCHWEFEL,
)
from psobench.problems.cec.competition import CecSuite
from psobench.problems.cec.data import MINIONPY, read_2020
from psobench.problems.cec.forms import Composition, Form, Hybrid, Lunacek, Rotated, rotation


class _Hybrid(Hybrid):
    """A hybrid function of CEC 2020, in which the first piece gets the coordinates that are left, and not the last."""

    def sizes(self, dim: int) -> list[int]:
        if dim == 5 and len(self.parts) == 4:  # the first would be empty, so the program has its own sizes for F6
            return [1, 1, 1, 2]
        sizes = [math.ceil(share * dim / 10) for _, share in self.parts[1:]]
        return [dim - sum(sizes), *sizes]


_FORMS: dict[int, Form] = {
    1: Rotated(CIGAR),
    2: Rotated(SCHWEFEL),
    3: Lunacek(rotation),
    4: Rotated(F8F2),
    5: _Hybrid((SCHWEFEL, 3), (RASTRIGIN, 3), (ELLIPTIC, 4)),
    6: _Hybrid((SCHAFFER6, 2), (HGBAT, 2), (ROSENBROCK, 3), (SCHWEFEL, 3)),
    7: _Hybrid((SCHAFFER6, 1), (HGBAT, 2), (ROSENBROCK, 2), (SCHWEFEL, 2), (ELLIPTIC, 3)),
    8: Composition((RASTRIGIN, 1), (GRIEWANK, 10), (SCHWEFEL, 1), widths=(10, 20, 30)),
    9: Composition((ACKLEY, 10), (ELLIPTIC, 1e-6), (GRIEWANK, 10), (RASTRIGIN, 1), widths=(10, 20, 30, 40)),
    10: Composition(
        (RASTRIGIN, 10), (HAPPYCAT, 1), (ACKLEY, 10), (DISCUS, 1e-6), (ROSENBROCK, 1), widths=(10, 20, 30, 40, 50)
    ),
}

SUITE = CecSuite(
    "cec2020",
    _FORMS,
    biases=(100, 1100, 700, 1900, 1700, 1600, 2100, 2200, 2400, 2500),
    package=MINIONPY,
    read=read_2020,
    digests={
        2: "75992ce4e3fd74e9",
        5: "737a73e7e885b303",
        10: "5be47dc893934a85",
        15: "08641af2d02adf0b",
        20: "d387d49c20c5f9f4",
        30: "9c8a33afb0f0983e",
        50: "96f1cfb377550243",
        100: "fe4aca5f871f5a77",
    },
    missing={2: (5, 6, 7), 5: (7,)},
)
check, build = SUITE.check, SUITE.build
