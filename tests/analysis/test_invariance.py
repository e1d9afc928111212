"""Changes of form that must leave every conclusion as it is."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

OWN = """
import numpy as np
from psobench import Problem

BOX = [(-5, 5)] * 2
SUITE = [
    Problem(lambda x: 7 - np.sum(x**2), BOX, name="high", maximize=True),
    Problem(lambda x: np.sum(x**2), BOX, name="low"),
    Problem(lambda x: np.sum(x**2), BOX, name="wall", inequalities=lambda x: 3 - x),
]

def blind(task, rng, reach: float = 1.0):
    if rng.random() < 0.15:
        raise FloatingPointError
    while task.running:
        task.evaluate(reach * rng.uniform(task.lower, task.upper))
"""

few = settings(max_examples=8, suppress_health_check=[HealthCheck.function_scoped_fixture])


@st.composite
def tables(draw):
    rng = np.random.default_rng(draw(st.integers(0, 99)))
    algorithms, problems = draw(st.integers(2, 4)), draw(st.sampled_from([1, 3, 8]))
    rows = [
        (f"a{a}", f"p{p}", round(rng.lognormal(a * 0.8, 1), 1))
        for a in range(algorithms)
        for p in range(problems)
        for _ in range(6 + 4 * (a % 2))
    ]
    return pd.DataFrame(rows, columns=["algorithm", "problem", "value"])


def analysed(cli, line):
    [comparison] = json.loads(cli(f"stats {line} format=json").out)["comparisons"]
    return comparison


def verdicts(comparison):
    """Whichever of a pair is named first."""
    tests = [test for name in ("dunn", "wilcoxon", "mann_whitney") for test in comparison.get(name, [])]
    winners = {"better": "first", "worse": "second"}
    return {
        (frozenset((t["first"], t["second"])), t["problem"]): (t.get(winners.get(t["first_is"])), f"{t['p_value']:.9g}")
        for t in tests
    }


@few
@given(tables())
def test_negating_the_values_and_the_direction(cli, table):
    table.to_csv("low.csv", index=False)
    table.assign(value=-table["value"]).to_csv("high.csv", index=False)
    assert analysed(cli, "low.csv")["conclusions"] == analysed(cli, "high.csv higher_is_better=true")["conclusions"]


@few
@given(tables())
def test_reordering_the_sources_and_their_rows(cli, table):
    table[table["algorithm"] == "a0"].to_csv("one.csv", index=False)
    table[table["algorithm"] != "a0"].to_csv("others.csv", index=False)
    table[table["algorithm"] != "a0"][::-1].to_csv("reversed.csv", index=False)
    first, second = (verdicts(analysed(cli, f"{s} control=a0")) for s in ("one.csv others.csv", "reversed.csv one.csv"))
    assert first == second
    assert first


@pytest.mark.parametrize(
    ("line", "keys"),
    [
        ("algo=pso,de,random_search problems=[1,2,6,9,10,11] dim=2 seeds=6 budget=4000", ""),
        ("algo=pso,de problems=[1,9] dim=2 seeds=6 budget=2000", "metric=aocc"),
        ("algo=nsga2 algo.swarm_size=10,50 suite=zdt problems=[zdt1,zdt3] seeds=5 budget=4000", ""),
        ("algo=own.py:blind algo.reach=1,0.8 suite=own.py:SUITE seeds=14 budget=20", ""),
    ],
)
def test_exporting_a_study_and_reading_it_back(cli, line, keys):
    Path("own.py").write_text(OWN)
    cli(f"run {line} launcher=serial out=s", expect=int("own.py" in line))
    cli(f"export s out=runs.csv {keys}")
    study, exported = analysed(cli, f"s {keys}"), analysed(cli, "runs.csv")
    assert exported["conclusions"] == study["conclusions"]
    assert verdicts(exported) == verdicts(study)
    assert exported["higher_is_better"] == study["higher_is_better"]
