import numpy as np
import pytest
from scipy import stats
from scipy.optimize import differential_evolution

import psobench
from psobench.core.objective import Formula
from psobench.core.problem import Problem
from psobench.problems.functions import elliptic, sphere
from psobench.problems.transforms import random_orthogonal, rotated

from support import evaluated_points, shifted_sphere, solve


def errors(name, problem, budget, runs, **parameters):
    return [solve(name, problem, budget, run, **parameters).best - (problem.optimum or 0) for run in range(runs)]


def test_de_converges_at_the_rate_of_scipy():
    problem = shifted_sphere()
    options = {"mutation": 0.5, "recombination": 0.9, "popsize": 10, "maxiter": 59, "tol": 0, "init": "random"}
    theirs = [
        differential_evolution(
            lambda x: problem(x.T), [(-10, 10)] * 5, strategy="rand1bin", polish=False, updating="deferred",
            vectorized=True, seed=seed, **options,
        ).fun
        for seed in range(15)
    ]  # fmt: skip
    assert abs(np.mean(np.log10(errors("de", problem, 3000, 15))) - np.mean(np.log10(theirs))) < 0.4


def test_de_without_crossover_changes_one_coordinate():
    points, _, _ = evaluated_points("de", shifted_sphere(), 100, crossover_rate=0)
    assert ((points[50:] != points[:50]).sum(axis=1) == 1).all()


@pytest.mark.parametrize("name", ["f03", "f06", "f09"])
def test_lshade_solves_what_its_paper_solves(name):
    """Its paper reaches 0 at D = 10 on a rotated ellipsoid and on separable Rastrigin, and Rosenbrock's valley."""
    assert np.median(errors("lshade", psobench.get_problem(f"cec2005/{name}", dim=10), 100_000, 3)) < 1e-8


def test_cmaes_learns_an_ill_conditioned_rotation_and_then_restarts():
    problem = psobench.get_problem("cec2005/f03", dim=10)
    _, values, _ = evaluated_points("cmaes", problem, 12_000)
    solved = np.argmax(values - problem.optimum < 1e-6)
    assert solved > 0
    assert values[solved:].max() > 1e3


def test_spso2011_is_blind_to_a_rotation_that_hurts_plain_pso():
    matrix = random_orthogonal(np.random.default_rng(0), 8)
    plain, turned = (Problem(f, [(-5, 5)] * 8, bounded=False) for f in (elliptic(8), rotated(elliptic(8), matrix)))

    def p_value(name):
        return stats.mannwhitneyu(errors(name, plain, 8000, 20), errors(name, turned, 8000, 20)).pvalue

    assert p_value("spso2011") > 0.05 > 1e-5 > p_value("pso")
    assert max(errors("spso2011", Problem(Formula(sphere), [(-5, 9)] * 8), 20_000, 3)) < 1e-8
