"""Generations as batches, and workers."""

import multiprocessing
import os
import threading
from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np
import pytest
from scipy.optimize import NonlinearConstraint

import psobench
from psobench.config.lookup import find_algorithm
from psobench.runner.workers import goes_by_generations

BOX = [(-5, 5), (-4, 6), (-3, 7)]


def bowl(x):
    """Of a point or of rows, with the same roundings."""
    return (x[..., 0] - 1) ** 2 + x[..., 1] * x[..., 1] + abs(x[..., 2] - 6.5)


def two_bowls(x):
    return np.stack([bowl(x), bowl(x - 1)], axis=-1)


def below_plane(x):
    return x[..., 0] + x[..., 2] - 6


def recording(function, calls):
    def recorded(x):
        calls.append(np.array(x, ndmin=2))
        return function(x)

    return recorded


def solved(algo, vectorized, objectives=1, constrained=False, budget=1234, **keys):
    calls = []
    function = recording(bowl if objectives == 1 else two_bowls, calls)
    limits = {"inequalities": below_plane} if constrained else {}
    problem = psobench.Problem(function, BOX, vectorized=vectorized, objectives=objectives, **limits)
    solve = psobench.minimize if objectives == 1 else psobench.pareto
    return solve(problem, algo=algo, budget=budget, seed=3, **keys), calls


def assert_same(one, other):
    assert one.nfev == other.nfev
    assert np.array_equal(one.x, other.x)
    assert np.array_equal(one.fun, other.fun)


@pytest.mark.parametrize(
    ("algo", "objectives"),
    [(name, 1) for name in psobench.list_algorithms("single")] + [(n, 2) for n in psobench.list_algorithms("multi")],
)
def test_a_batch_holds_the_very_points_that_would_come_singly(algo, objectives):
    (singly, points), (together, batches) = (solved(algo, each, objectives) for each in (False, True))
    assert_same(singly, together)
    assert np.array_equal(np.vstack(points), np.vstack(batches))
    goes_in_batches = sum(len(batch) > 1 for batch in batches) > 1
    assert goes_in_batches == goes_by_generations(find_algorithm(algo, "single" if objectives == 1 else "multi"))


@pytest.mark.parametrize(
    ("algo", "objectives"), [("lshade", 1), ("cmaes", 1), ("srpso", 1), ("sca", 1), ("nsga2", 2), ("cmoaaepso", 2)]
)
def test_constraints_come_in_batches_too(algo, objectives):
    (singly, _), (together, batches) = (solved(algo, each, objectives, constrained=True) for each in (False, True))
    assert_same(singly, together)
    assert sum(map(len, batches)) == 1234 > 4 * len(batches)


def test_de_hands_over_whole_generations_and_no_point_past_the_budget():
    assert [len(batch) for batch in solved("de", True, budget=170)[1]] == [50, 50, 50, 20]


@pytest.mark.parametrize("boundary", ["none", "free"])
def test_points_outside_the_box_are_in_no_batch(boundary):
    options = {"synchronous": True, "boundary": boundary, "velocity_limit": 5}
    (singly, points), (together, batches) = (solved("pso", each, options=options) for each in (False, True))
    assert_same(singly, together)
    assert np.array_equal(np.vstack(points), np.vstack(batches))


def test_integers_are_rounded_in_a_batch():
    calls = []
    problem = psobench.Problem(recording(bowl, calls), BOX, vectorized=True, integrality=[True, False, True])
    assert psobench.minimize(problem, budget=2000, seed=0).fun == pytest.approx(0.5, abs=1e-4)
    assert not (np.vstack(calls)[:, [0, 2]] % 1).any()


@pytest.mark.parametrize("size", [2, 3, 10])
def test_several_objectives_may_come_as_rows_or_as_columns(size):
    functions = (two_bowls, lambda x: (bowl(x), bowl(x - 1)))
    problems = [psobench.Problem(function, BOX, vectorized=True, objectives=2) for function in functions]
    problems.append(psobench.Problem(two_bowls, BOX, objectives=2))
    first, *others = (psobench.pareto(each, budget=300, seed=0, options={"swarm_size": size}) for each in problems)
    for other in others:
        assert_same(first, other)


def test_a_function_that_can_take_only_one_row_still_works():
    problem = psobench.Problem(lambda x: np.sum(bowl(x)), BOX, vectorized=True)
    with pytest.warns(RuntimeWarning, match="one row at a time"):
        result = psobench.minimize(problem, budget=500, seed=3)
    assert_same(result, solved("lshade", False, budget=500)[0])


def test_a_study_of_a_vectorised_problem_stores_the_same_runs():
    def trials(vectorized):
        problem = psobench.Problem(bowl, BOX, vectorized=vectorized, optimum=0.0, name="bowl")
        keys = {"seeds": 3, "budget": 3000, "target": 0.01, "launcher": "serial", "out": str(vectorized)}
        return psobench.run(algo="de", suite=[problem], **keys).trials[["best", "evaluations"]]

    assert (trials(True)["evaluations"] < 3000).all()
    assert trials(True).equals(trials(False))


def in_rows(task, rng):
    while True:
        task.evaluate(rng.uniform(-3.0, 5.0, (20, task.dim)))


@pytest.mark.parametrize("algo", [in_rows, numba.njit(in_rows)])
def test_the_rows_of_a_users_algorithm_are_a_batch(algo):
    assert [len(batch) for batch in solved(algo, True, budget=50)[1]] == [20, 20, 10]


def test_an_exception_that_an_algorithm_catches_leaves_no_stale_value():
    def objective(x):
        if x[0] == 3:
            raise ZeroDivisionError
        return x[0]

    def algorithm(task, rng):
        with pytest.raises(ZeroDivisionError):
            task.evaluate([[1, 0, 0], [2, 0, 0], [3, 0, 0]])
        assert task.evaluate([[-1, 0, 0], [-2, 0, 0]]).tolist() == [-1, -2]

    assert psobench.minimize(objective, BOX, algo=algorithm, workers=map).fun == -2


# Workers.


@pytest.mark.parametrize("algo", ["lshade", "cmaes", "gbest_pso", "cso"])
def test_a_map_of_threads_gives_the_same_result(algo):
    threads = set()

    def objective(x, shift):
        threads.add(threading.get_ident())
        return bowl(x) + shift

    keys = {"args": (1,), "algo": algo, "budget": 700, "seed": 1, "integrality": [False, True, False]}
    keys["constraints"] = NonlinearConstraint(below_plane, -np.inf, 0)
    with ThreadPoolExecutor(3) as pool:
        together = psobench.minimize(objective, BOX, workers=pool.map, **keys)
    assert threading.get_ident() not in threads
    assert_same(together, psobench.minimize(objective, BOX, **keys))


def test_a_number_of_workers_takes_a_lambda_to_other_processes():
    parent = os.getpid()
    together = psobench.minimize(lambda x: x @ x + (os.getpid() == parent), BOX, budget=300, seed=1, workers=2)
    assert_same(together, psobench.minimize(lambda x: x @ x, BOX, budget=300, seed=1))


def test_pareto_takes_the_map_of_a_pool():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        together = psobench.pareto(np.multiply, BOX, args=([1, -1, 2],), budget=400, seed=1, workers=pool.map)
    assert_same(together, psobench.pareto(np.multiply, BOX, args=([1, -1, 2],), budget=400, seed=1))


def test_a_callback_stops_at_the_same_point_with_workers():
    keys = {"seed": 1, "callback": lambda intermediate_result: intermediate_result.nfev >= 150}
    assert_same(psobench.minimize(bowl, BOX, workers=map, **keys), psobench.minimize(bowl, BOX, **keys))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"algo": "pso", "workers": 2}, r"pso evaluates one point at a time.*'synchronous': True.*cmaes.*lshade"),
        ({"algo": "lsrtde", "workers": map}, "cannot use workers. These can"),
        ({"workers": 0}, "workers must be"),
        ({"workers": "4"}, "workers must be"),
        ({"workers": lambda function, points: [1.0]}, "a value for each of the"),
    ],
)
def test_what_cannot_use_workers_says_so(keys, words):
    with pytest.raises(psobench.InputError, match=words):
        psobench.minimize(bowl, BOX, **keys)


def test_a_built_in_problem_takes_no_workers():
    with pytest.raises(psobench.InputError, match="objective of your own"):
        psobench.minimize(psobench.get_problem("cec2005/f04", dim=10), workers=2)


def test_a_users_algorithm_that_leaves_the_workers_idle_is_told():
    def singly(task, rng):
        while True:
            task.evaluate(rng.uniform(task.lower, task.upper))

    with pytest.warns(RuntimeWarning, match="workers were idle"):
        psobench.minimize(bowl, BOX, algo=singly, budget=20, workers=map)


@pytest.mark.parametrize(
    "form",
    [list, tuple, np.float32, np.int64, lambda x: np.repeat(x, 2)[::2], lambda x: x.astype(">f8"), np.ma.masked_array],
)
def test_a_point_in_any_form_has_the_same_value(form):
    def algorithm(task, rng):
        x = np.array([2.0, -1.0, 3.0])
        assert task.evaluate(form(x)) == task.evaluate(x) == 5.5

    assert psobench.minimize(bowl, BOX, algo=algorithm).nfev == 2
