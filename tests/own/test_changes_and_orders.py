import json
from pathlib import Path

import numba
import numpy as np
import pytest
from pytest import approx

import psobench

OWN = """
import numba
import numpy as np
import psobench

def drifting(x, t):
    return float(np.sum((x - t) ** 2)) + t

def misplacement(order):
    return float(np.abs(np.arange(6)[order] - np.arange(6)).sum() + 10)

CHANGING = [
    psobench.DynamicProblem(drifting, [(0, 5)] * 2, period=100, optimum=lambda t: t, name="plain"),
    psobench.DynamicProblem(numba.njit(drifting), [(0, 5)] * 2, period=100, optimum=lambda t: t, name="compiled"),
]
ORDERS = [
    psobench.PermutationProblem(misplacement, 6, optimum=10, name="plain"),
    psobench.PermutationProblem(numba.njit(misplacement), 6, optimum=10, name="compiled"),
]
MIXED = [ORDERS[0], psobench.Problem(lambda x: float(x @ x), [(-1, 1)] * 2, name="bowl")]

def stay(task, rng):
    while task.running:
        task.evaluate(task.lower)
        task.reevaluate(task.lower)

def shuffle(task, rng):
    while task.running:
        task.evaluate(rng.permutation(task.dim))

def from_one(task, rng):
    task.evaluate(np.arange(task.dim) + 1)

fast_stay, fast_shuffle = numba.njit(stay), numba.njit(shuffle)
"""


@pytest.fixture(autouse=True)
def _own_code():
    Path("own.py").write_text(OWN)


def test_own_dynamic_problems_and_algorithms(cli):
    cli("run algo=own.py:stay,own.py:fast_stay,dpso suite=own.py:CHANGING budget=350 seeds=1 out=o launcher=serial")
    trials = psobench.load("o").trials.query("algorithm != 'dpso'")
    assert list(trials["error"]) == approx([(0 + 2 * 100 + 8 * 100 + 18 * 50) / 350] * 4)
    for metrics in map(json.loads, trials["metrics"]):  # the last period is cut short
        assert (metrics["best_error_before_change"], metrics["reevaluations"]) == (approx(10 / 3), 175)


def test_without_an_optimum_the_result_is_the_offline_performance(cli):
    problem = psobench.DynamicProblem(lambda x, t: t, [(0, 1)], period=10, maximize=True)
    assert (problem([0.5]), problem.at(7)([0.5]), problem.at(7).optimum) == (0, 7, None)
    trials = psobench.run(algo="random_search", suite=[problem], budget=30, seeds=2, out="o", launcher="serial").trials
    assert (list(trials["best"]), trials["error"].isna().all()) == ([1, 1], True)
    assert "offline performance" in cli("table o").out
    cli("report o")


def test_own_permutation_problems_and_algorithms(cli):
    algos = "own.py:shuffle,own.py:fast_shuffle,local_search"
    cli(f"run algo={algos} suite=own.py:ORDERS budget=5000 seeds=1 out=o launcher=serial")
    assert [list(x) for x in psobench.load("o").trials["x"]] == [list(range(6))] * 6
    failed = cli("run algo=own.py:from_one suite=own.py:ORDERS seeds=1 out=p launcher=serial", expect=1)
    assert "takes a permutation: each of 0, 1" in failed.err


def test_one_name_serves_each_kind_in_a_mixed_suite(cli):
    cli("run algo=random_search suite=own.py:MIXED budget=50 seeds=1 out=o launcher=serial")
    points = psobench.load("o").trials.set_index("problem")["x"]
    assert (sorted(points["plain"]), len(points["bowl"])) == (list(range(6)), 2)


def test_minimize_takes_a_permutation_problem():
    problem = psobench.PermutationProblem(numba.njit(lambda p: float((p * np.arange(5)).sum())), 5)
    assert list(psobench.minimize(problem, algo="local_search", budget=200, seed=0).x) == [4, 3, 2, 1, 0]
    assert list(psobench.minimize(problem, algo="local_search", budget=1, x0=[1, 0, 2, 4, 3]).x) == [1, 0, 2, 4, 3]


@pytest.mark.parametrize(
    "make",
    [
        lambda: psobench.PermutationProblem(sum, 1),
        lambda: psobench.DynamicProblem(max, [(0, 1)], period=0.5),
        lambda: psobench.DynamicProblem(max, [(0, 1)], period=5, optimum="low"),
        lambda: psobench.DynamicProblem(max, [(0, 1)], period=5, optimum=lambda t: None).at(0),
    ],
)
def test_bad_descriptions_are_refused(make):
    with pytest.raises(psobench.InputError):
        make()
