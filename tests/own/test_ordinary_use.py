"""Habits that come from SciPy, PyTorch and other libraries."""

import copy

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import NonlinearConstraint

import psobench

BOUNDS = [(-5, 5)] * 2


def solve(function=lambda x: x @ x, **keys):
    return psobench.minimize(function, BOUNDS, **{"budget": 1500, "seed": 0} | keys)


@pytest.mark.parametrize(
    "constraint",
    [
        {"type": "ineq", "fun": lambda x: x[0] >= 2},
        {"type": "eq", "fun": lambda x: [x[0] - 1, bool(x[1] == 2)]},
        NonlinearConstraint(lambda x: x >= 2, 0, np.inf),
    ],
)
def test_a_constraint_that_returns_true_or_false_is_refused(constraint):
    with pytest.raises(psobench.InputError, match="True or False"):
        solve(constraints=constraint)


def test_so_is_that_of_a_problem():
    with pytest.raises(psobench.InputError, match="True or False"):
        psobench.Problem(sum, BOUNDS, inequalities=lambda x: x[0] >= 2).evaluate([0, 0])


def test_limits_that_tell_true_from_false_are_kept():
    assert solve(constraints=NonlinearConstraint(lambda x: x[0] >= 2, 0.5, np.inf)).x[0] >= 2


def test_a_list_of_arguments():
    assert solve(lambda x, a, b: (x[0] - a) ** 2 + (x[1] - b) ** 2, args=[1, 2]).x == approx([1, 2], abs=0.01)
    assert solve(lambda x, centre: np.sum((x - centre) ** 2), args=[1, 2]).x == approx([1, 2], abs=0.01)
    with pytest.warns(UserWarning, match="fits either way"):
        solve(lambda x, centre, scale=1: np.sum((x - centre) ** 2), args=[1, 2])


def test_rng_is_the_seed():
    assert solve(seed=None, rng=3, budget=50).fun == solve(seed=3, budget=50).fun
    with pytest.raises(psobench.InputError, match="only one"):
        solve(rng=3)


@pytest.mark.parametrize("copied", [copy.copy, copy.deepcopy])
def test_a_copy_of_the_task_spends_the_same_budget(copied):
    def library(task, rng):
        while True:
            copied(task).evaluate(rng.uniform(task.lower, task.upper))

    assert solve(algo=library, budget=20).nfev == 20


class Tensor:
    """What NumPy sees of a tensor that PyTorch tracks."""

    def __init__(self, value, requires_grad=True):
        self.value, self.requires_grad = value, requires_grad

    def __array__(self, dtype=None, copy=None):
        if self.requires_grad:
            raise RuntimeError("detach it first")
        return np.array(self.value, dtype)

    def detach(self):
        return Tensor(self.value, requires_grad=False)

    def cpu(self):
        return self


def test_tensors_with_gradients():
    def algorithm(task, rng):
        task.evaluate(Tensor([1.0, 2.0]))

    assert solve(lambda x: Tensor(x @ x), algo=algorithm).fun == 5
