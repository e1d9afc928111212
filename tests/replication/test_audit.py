import json
from pathlib import Path

import numpy as np
import pytest

import psobench

pytestmark = pytest.mark.long

SHRINKING = """
import numpy as np

def shrinking(task, rng, towards: str = "origin"):
    goal = np.zeros(task.dim) if towards == "origin" else (task.lower + task.upper) / 2
    while task.running:
        task.evaluate(goal + 0.7 ** rng.integers(40) * (rng.uniform(task.lower, task.upper) - goal))
"""


def test_the_verdicts_on_built_in_algorithms(cli):
    found = json.loads(cli("audit algo=ilpso,haepso,clpso,de,random_search format=json").out)
    assert [audit["biased"] for audit in found] == [True, True, False, False, False]
    assert found[0]["attracted_to"] == ["origin"]
    assert Path(found[0]["figure"]).is_file()


def test_sticking_to_a_bound_is_no_centre_bias(cli):
    gbest, gwo = json.loads(cli("audit algo=gbest_pso,gwo format=json").out)
    assert (gbest["biased"], gwo["biased"]) == (False, True)
    assert "sphere" in gbest["stuck_on"]
    assert "shows no centre bias" in (out := " ".join(cli("audit algo=gbest_pso").out.split()))
    assert "It sticks to bounds" in out
    assert json.loads(cli("audit algo=gbest_pso algo.boundary=mirror format=json").out)["stuck_on"] == []


def test_origin_and_middle_are_told_apart(cli):
    Path("mine.py").write_text(SHRINKING)
    line = "audit algo=mine.py:shrinking dim=3 budget=30 seeds=10 launcher=serial algo.towards="
    assert json.loads(cli(f"{line}origin format=json").out)["attracted_to"] == ["origin"]
    assert "is biased: it is drawn to the middle of the search space." in cli(f"{line}middle").out


def test_errors_below_the_floor_do_not_count(cli):
    found = json.loads(cli("audit algo=lshade dim=2 budget=30000 format=json").out)
    assert (found["biased"], found["ratio"]) == (False, 1)


def test_moved_and_origin_differ_by_a_translation_alone():
    moved, origin = (psobench.get_problem("centre_bias/ackley", 5, placement=place) for place in ("moved", "origin"))
    assert not origin.optimum_x.any()
    assert moved(moved.lower + 1) == pytest.approx(origin(origin.lower + 1))
    np.testing.assert_allclose(moved.lower - moved.optimum_x, origin.lower)


@pytest.mark.parametrize(
    ("words", "message"),
    [("", "name the algorithm"), ("algo=pso seeds=3", "seeds=8"), ("algo=pso suite=bbob", "sets suite")],
)
def test_bad_input(refused, words, message):
    assert message in refused(f"audit {words}")
