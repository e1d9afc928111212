"""The choices that once made a thesis's method look worse than it is, and the options beside them."""

import numpy as np
import pytest
from sklearn.datasets import load_iris
from sklearn.feature_selection import f_classif

import psobench
from psobench.algorithms.operators.acceptance import refused
from psobench.stats.cluster_indices import indices


def trials(algo, **keys):
    return psobench.run(
        algo=algo, launcher="serial", out="default" if isinstance(algo, str) else "other", **keys
    ).trials


def test_cmoaaepso_finds_a_front_on_cf10_only_by_dominance():
    keys = {"suite": "cec2009", "problems": "cf10", "iterations": 1000, "seeds": 4}
    assert trials("cmoaaepso", **keys)["feasible"].all()
    assert not trials({"name": "cmoaaepso", "infeasible_order": "violation"}, **keys)["feasible"].all()


@pytest.mark.parametrize(
    ("algo", "keys"),
    [
        ("dpo", {"suite": "yang2017_ch5", "problems": "rosenbrock", "dim": 30, "iterations": 300}),
        ("srpso", {"suite": "cec2006", "problems": "g03", "iterations": 300}),
    ],
)
def test_only_clipping_strands_the_best_point_on_a_bound(algo, keys):
    problem = psobench.get_problem(f"{keys['suite']}/{keys['problems']}", keys.get("dim"))

    def stranded(algo):
        x = np.stack(trials(algo, seeds=10, **keys)["x"])
        return ((x == problem.lower) | (x == problem.upper)).any(axis=1).sum()

    assert stranded(algo) <= 1 < stranded({"name": algo, "boundary": "clip"})


def test_the_acceptance_function_by_hand():
    violations = np.array([0.0, 5.0, 0.0, 1.0, 3.0, 2.0, 4.0])
    assert sorted(refused(violations, 0.3, 2)) == [1, 4, 6]  # both feasible ones, and 2 of the other 5
    assert sorted(refused(violations, 0.5, 0)) == [1, 4, 6]
    assert len(refused(violations, 1.0, 2)) == 0


def test_mixed_f_is_the_harmonic_mean_of_scikit_learns_ratios_and_one_unrelated_column_decides_it():
    rows, _ = load_iris(return_X_y=True)
    centroids = rows[[0, 60, 120]]
    labels = ((rows[:, None] - centroids) ** 2).sum(axis=2).argmin(axis=1)
    assert indices(rows, centroids, 2.0)["mixed_f"] == pytest.approx(1 / np.mean(1 / f_classif(rows, labels)[0]))
    numbers = 1e-6 * np.random.default_rng(0).random((len(rows), 1))
    with_numbers = indices(np.hstack([rows, numbers]), np.hstack([centroids, np.zeros((3, 1))]), 2.0)
    assert with_numbers["mixed_f"] < 0.1 * indices(rows, centroids, 2.0)["mixed_f"]
