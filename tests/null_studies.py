"""Studies of identical algorithms. Run this file for the table in docs/statistics.md."""

import itertools
import re
import sys
from unittest import mock

import numpy as np
import pandas as pd
from joblib import Parallel, delayed

from psobench.analysis.compare import comparison_of
from psobench.analysis.significance import Analysis
from psobench.analysis.statistical_tests.default import default_finding
from psobench.errors import InputError
from psobench.measures import undeclared

ERRORS = {
    "normal": lambda rng, size: rng.normal(10, 1, size),
    "skewed": lambda rng, size: rng.lognormal(0, 3, size),
}
RUNS = {"equal": (25,), "unequal": (5, 50)}
_NAMES_A_WINNER = re.compile(r" beats |belongs to|With probability")


def names_a_winner(rng, problems, algorithms, runs, errors):
    scales, counts = 10 ** rng.uniform(-3, 3, problems), itertools.cycle(RUNS[runs])
    cells = [
        (f"a{a}", f"p{p}", value)
        for a, count in zip(range(algorithms), counts, strict=False)
        for p in range(problems)
        for value in scales[p] * ERRORS[errors](rng, count)
    ]
    frame = pd.DataFrame(cells, columns=["algorithm", "problem", "value"])
    comparison = comparison_of(frame.assign(higher_is_better=False), undeclared("value", False))
    # The Bayesian test would take nearly all the time, and by default it speaks only after a winner is named.
    with mock.patch(f"{default_finding.__module__}.bayesian_finding", side_effect=InputError("left out")):
        return any(map(_NAMES_A_WINNER.search, default_finding(Analysis(comparison)).sentences))


def share_with_a_winner(studies, problems, algorithms, runs, errors):
    rng = np.random.default_rng([problems, algorithms, len(runs), ord(errors[0])])
    return np.mean([names_a_winner(rng, problems, algorithms, runs, errors) for _ in range(studies)])


if __name__ == "__main__":
    columns = list(itertools.product(RUNS, ERRORS))
    print("| Problems | Algorithms |", " | ".join(f"{runs}, {errors}" for runs, errors in columns), "|")
    for problems, algorithms in itertools.product((1, 2, 6, 25), (2, 6)):
        work = (delayed(share_with_a_winner)(int(sys.argv[1]), problems, algorithms, *column) for column in columns)
        shares = " | ".join(f"{share:.1%}" for share in Parallel(-1)(work))
        print(f"| {problems} | {algorithms} | {shares} |", flush=True)
