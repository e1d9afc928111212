"""The two options that the baselines' papers need."""

import json
from pathlib import Path

import numpy as np
import pytest

import psobench
from psobench.core.kinds import kind_of
from psobench.core.task import FIRST_FREE_VISITS, FREE_VISITS_PER_EVALUATION
from psobench.native.stream import Stream
from psobench.runner.search import search

from support import configured, evaluated_points, shifted_sphere, solve

# Nothing pulls or slows these particles, so they leave the search space for good.
RUNAWAY = {"boundary": "free", "velocity_rule": "inertia", "inertia_start": 1, "inertia_end": 1, "c1": 0, "c2": 0}
OWN_CODE = """
import psobench

def at_the_start(task, rng):
    task.evaluate(task.start_lower + task.start_upper)

SUITE = [psobench.Problem(lambda x: x @ x, [(-10, 10)] * 2, name="bowl")]
"""


@pytest.mark.parametrize("problem", ["cec2005/f09", "cec2006/g04"])
def test_free_flight_is_the_same_flight_without_the_cost(problem):
    problem = psobench.get_problem(problem)
    paid_points, _, paid = evaluated_points("pso", problem, 3000, boundary="none")
    points, _, free = evaluated_points("pso", problem, len(paid_points), boundary="free")
    assert np.array_equal(points, paid_points)
    assert (free.outside, free.evaluations) == (0, 3000 - paid.outside)
    assert 0 < free.free_visits <= paid.outside


def test_a_swarm_that_never_returns_spends_its_budget_and_no_more():
    task = solve("pso", shifted_sphere(), 1000, **RUNAWAY)
    assert (task.evaluations, task.running) == (1000, False)
    assert task.outside > 800
    assert task.free_visits == FIRST_FREE_VISITS + 999 * FREE_VISITS_PER_EVALUATION


def test_a_swarm_that_never_returns_lets_python_handle_signals():
    def interrupt():
        raise KeyboardInterrupt

    problem = shifted_sphere()
    task = kind_of(problem).new_task(1000, Stream("start"), Stream("noise"))
    task.signal_callback = id(interrupt)
    with pytest.raises(KeyboardInterrupt):
        search(configured("pso", **RUNAWAY), task, problem, "search")
    assert (task.free_visits, task.outside) == (512, 0)


def test_the_start_range_is_part_of_a_trial_unless_it_is_the_whole_box():
    keys = {"algo": "pso", "suite": "lim2014", "problems": "f01", "dim": 4, "budget": 40, "seeds": 1, "jobs": 1}
    ranges = [{}, {"suite.start_to": 1}, {"suite.start_from": 0.75}]
    plain, whole, corner = (
        psobench.run(**keys, **given, launcher="serial", out=f"study{k}").trials.iloc[0]
        for k, given in enumerate(ranges)
    )
    assert plain["key"] == whole["key"] != corner["key"]
    assert json.loads(corner["suite_params"]) == {"start_from": 0.75}
    assert corner["x"].min() >= 50 > plain["x"].min()


def test_own_code_sees_the_start_range_and_is_told_to_use_it(cli):
    Path("mine.py").write_text(OWN_CODE)
    line = "run algo=mine.py:at_the_start suite=mine.py:SUITE seeds=1 budget=1 launcher=serial out=study"
    assert "task.start_lower" in cli(line, "suite.start_from=0.25", "suite.start_to=0.5").err
    assert psobench.load("study").trials["x"].iloc[0].tolist() == [-5, -5]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("suite.start_from=0.8 suite.start_to=0.2", "must be below"),
        ("suite.start_to=50", "at most 1"),
        ("suite=binary algo=binary_pso suite.start_to=0.5", "start_to"),
    ],
)
def test_a_bad_start_range_is_refused(refused, words, message):
    assert message in refused(f"run {words}")
