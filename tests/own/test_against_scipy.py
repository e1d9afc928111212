"""Each form of each argument that `minimize` shares with `differential_evolution`, given to both."""

import itertools
import time

import numpy as np
import pytest
import scipy.sparse
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint, differential_evolution

import psobench

BOX = [(-5, 5), (-5, 5)]
POPULATION = np.random.default_rng(0).uniform(-5, 5, (12, 2))


def bowl(x, a=1.0, b=2.0):
    return (x[0] - a) ** 2 + (x[1] - b) ** 2


def ours(function, bounds=BOX, **keys):
    return psobench.minimize(function, bounds, **{"seed": 1, "budget": 4000} | keys)


def scipys(function, bounds=BOX, **keys):
    return differential_evolution(function, bounds, **{"seed": 1, "polish": False, "tol": 1e-9, "maxiter": 200} | keys)


both = pytest.mark.parametrize("solve", [ours, scipys])


def recording(calls):
    return lambda x: calls.append(x.copy()) or bowl(x)


FORMS = {
    "bounds as an array": {"bounds": np.array(BOX)},
    "Bounds": {"bounds": Bounds([-5, -5], [0, 5])},
    "Bounds with one limit for all": {"bounds": Bounds([-5, -4], 0.5)},
    "a fixed variable": {"bounds": [(3, 3), (-5, 5)]},
    "args": {"args": (-1.0, 3.0)},
    "a Generator": {"seed": np.random.default_rng(1)},
    "a RandomState": {"seed": np.random.RandomState(1)},
    "NumPy's own": {"seed": np.int64(7)},
    "x0": {"x0": [4, 4]},
    **{name: {"init": name} for name in ("latinhypercube", "sobol", "halton", "random")},
    "a population": {"init": POPULATION},
    "a population as lists": {"init": POPULATION.tolist()},
    "integers": {"integrality": [True, False], "args": (1.4, 2.4)},
    "integers by one value": {"integrality": [True], "args": (1.4, 2.4)},
    "integers as numbers": {"integrality": np.array([0, 1]), "args": (1.4, 2.4)},
    "a nonlinear constraint": {"constraints": NonlinearConstraint(lambda x: x[0] + x[1], -np.inf, 1)},
    "one with several values": {"constraints": NonlinearConstraint(lambda x: [x[0], -x[1]], [2, -1], [3, np.inf])},
    "a linear constraint": {"constraints": LinearConstraint([[1, 1]], 5, np.inf)},
    "a sparse one": {"constraints": LinearConstraint(scipy.sparse.csr_array([[1.0, 1.0]]), 5, np.inf)},
    "Bounds as a constraint": {"constraints": Bounds([2, 3], [4, 4])},
    "several constraints": {"constraints": (LinearConstraint([1, 0], 2), NonlinearConstraint(lambda x: x[1], 3, 4))},
    "a set of constraints": {"constraints": {LinearConstraint([1, 0], 2)}},
    "a map": {"workers": map},
}


@pytest.mark.filterwarnings("ignore:differential_evolution")
@pytest.mark.parametrize("keys", FORMS.values(), ids=FORMS)
def test_both_find_the_same_optimum(keys):
    found, expected = ours(bowl, **keys), scipys(bowl, **keys)
    assert found.success
    assert found.x == pytest.approx(expected.x, abs=2e-3)
    assert found.fun == pytest.approx(expected.fun, abs=1e-4)


@both
def test_init_is_the_first_population_clipped_and_x0_its_first_member(solve):
    calls, population = [], POPULATION * 1.5
    solve(recording(calls), init=population, x0=[0.5, 0.25])
    assert np.array(calls[:12]) == pytest.approx(np.vstack([[0.5, 0.25], population[1:].clip(-5, 5)]))


@pytest.mark.parametrize("algo", psobench.list_algorithms("single"))
def test_every_algorithm_starts_with_the_given_population(algo):
    calls, population = [], np.random.default_rng(0).uniform(-5, 5, (60, 2))
    ours(recording(calls), algo=algo, init=population, budget=200)
    assert np.array_equal(calls[:60], population)


def test_init_sets_the_size_of_the_population():
    sizes = []
    problem = psobench.Problem(lambda x: sizes.append(len(x)) or bowl(x.T), BOX, vectorized=True)
    for algo in ("de", "lshade"):
        sizes.clear()
        ours(problem, None, algo=algo, init=POPULATION)
        assert sizes[:2] == [12, 12]


def test_a_users_algorithm_finds_the_best_of_init():
    assert ours(bowl, algo=lambda task, rng: None, init=POPULATION).fun == min(map(bowl, POPULATION))


@pytest.mark.parametrize(("algo", "size"), [("de", 50), ("lshade", 36), ("cmaes", 30)])
def test_a_latin_hypercube_has_a_point_in_each_slice(algo, size):
    calls = []
    ours(recording(calls), algo=algo, init="latinhypercube")
    slices = np.sort((np.array(calls[:size]) + 5) / 10 * size // 1, axis=0)
    assert np.array_equal(slices.T, [range(size)] * 2)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"init": POPULATION.T}, r"shape \(2, 12\)"),
        ({"init": [[1, np.nan]] * 5}, "finite"),
        ({"init": "sobel"}, "sobol"),
        ({"init": POPULATION, "algo": "de", "options": {"swarm_size": 20}}, "12 rows, but swarm_size is 20"),
        ({"init": POPULATION[:2], "algo": "de"}, "at least 4"),
        ({"max_seconds": 0}, "max_seconds must be above 0"),
    ],
)
def test_bad_input_is_refused_before_any_call(keys, words):
    with pytest.raises(psobench.InputError, match=words):
        ours(pytest.fail, **keys)


@both
@pytest.mark.parametrize("ending", ["return", "raise"])
@pytest.mark.parametrize("form", ["result", "positional", "named", "with a default"])
def test_each_form_of_a_callback_sees_the_best_point_and_can_stop(solve, form, ending):
    seen = []

    def note(x, convergence):
        seen.append((x, convergence))
        if len(seen) == 3 and ending == "raise":
            raise StopIteration
        return len(seen) == 3

    callback = {
        "result": lambda intermediate_result: note(intermediate_result.x, intermediate_result.convergence),
        "positional": lambda xk, value: note(xk, value),
        "named": note,
        "with a default": lambda xk, convergence=None: note(xk, convergence),
    }[form]
    result = solve(bowl, callback=callback)
    assert (len(seen), result.success) == (3, False)
    assert np.array_equal(result.x, seen[-1][0])
    assert all(0 <= convergence < 1 for _, convergence in seen)


@both
@pytest.mark.filterwarnings("ignore")
def test_a_masked_value_does_not_win(solve):
    result = solve(lambda x: np.ma.masked if x[0] < -4.9 else bowl(x) + 1, x0=[1.5, 2], init=POPULATION)
    assert result.fun == pytest.approx(1, abs=1e-4)


def test_masked_values_are_undefined_in_every_form():
    def masked_rows(x):
        return np.ma.masked_where(x[:, 0] < 0, np.where(x[:, 0] < 0, 0.0, bowl(x.T) + 1))

    for problem in (
        psobench.Problem(lambda x: np.ma.masked if x[0] < 0 else bowl(x) + 1, BOX),
        psobench.Problem(masked_rows, BOX, vectorized=True),
    ):
        with pytest.warns(RuntimeWarning, match="NaN"):
            assert ours(problem, None).fun == pytest.approx(1, abs=1e-4)


@both
@pytest.mark.parametrize(
    "constraint",
    [
        NonlinearConstraint(lambda x: x[0] + x[1], -np.inf, 1, keep_feasible=True),
        LinearConstraint([[1, 1]], -np.inf, 1, keep_feasible=True),
    ],
)
def test_with_keep_feasible_the_objective_sees_no_infeasible_point(solve, constraint):
    calls = []
    assert solve(recording(calls), constraints=constraint).x == pytest.approx([0, 1], abs=2e-3)
    assert np.sum(calls, axis=1).max() <= 1


def test_keep_feasible_in_pareto_with_workers_and_where_nothing_is_feasible():
    def objectives(x):
        assert x[0] >= 3
        return bowl(x), bowl(x, 4, -1)

    kept = Bounds([3, -np.inf], np.inf, keep_feasible=True)
    assert len(psobench.pareto(objectives, BOX, constraints=kept, budget=1000, seed=0, workers=map).x) > 10
    result = ours(pytest.fail, constraints=Bounds([6, -5], 7, keep_feasible=True), budget=500)
    assert (result.success, result.fun) == (False, np.inf)
    assert result.x[0] == pytest.approx(5, abs=0.01)


def raising_at(call, error, values, function=bowl):
    def objective(x):
        if len(values) == call:
            raise error
        values.append(function(x))
        return values[-1]

    return objective


@pytest.mark.parametrize("workers", [1, map])
def test_stop_iteration_in_the_objective_returns_the_best_point(workers):
    values = []
    result = ours(raising_at(100, StopIteration, values), workers=workers)
    assert (result.fun, result.nfev, result.success) == (min(values), 100, False)
    assert "objective stopped" in result.message


@pytest.mark.parametrize("workers", [1, map])
@pytest.mark.parametrize("error", [KeyboardInterrupt, OSError])
def test_ctrl_c_and_errors_carry_the_best_point(error, workers):
    values = []
    with pytest.raises(error) as raised:
        ours(raising_at(100, error, values), workers=workers)
    result = raised.value.intermediate_result
    assert (result.fun, result.nfev, result.success) == (min(values), 100, False)
    assert str(min(values)) in raised.value.__notes__[-1]


@pytest.mark.parametrize("workers", [1, map])
def test_pareto_keeps_its_front_when_it_is_stopped(workers):
    values = []
    objectives = raising_at(60, StopIteration, values, lambda x: (bowl(x), bowl(x, -3, 0)))
    result = psobench.pareto(objectives, BOX, seed=0, workers=workers)
    run = values[1:]
    front = [a for a in run if not any(b[0] < a[0] and b[1] < a[1] for b in run)]
    assert (result.fun.tolist(), result.nfev) == (sorted(map(list, front)), 60)


@pytest.mark.parametrize("workers", [1, map])
def test_max_seconds_ends_the_run_and_counts_every_call(workers):
    values, calls = [], itertools.count(1)

    def slow_at_one_point(x):
        time.sleep(1.5 * (next(calls) == 10))
        values.append(bowl(x))
        return values[-1]

    result = ours(slow_at_one_point, max_seconds=0.5, workers=workers)
    assert (result.fun, result.nfev) == (min(values), len(values))
    assert (result.success, result.message, result.nfev <= 10) == (True, "The time is up.", True)


def test_max_seconds_ends_compiled_code_and_changes_no_run_that_it_does_not_end():
    problem = psobench.get_problem("cec2005/f09", dim=10)
    assert ours(problem, None, algo="pso", budget=1e12, max_seconds=0.1).nfev < 1e12
    assert ours(bowl, max_seconds=1e6).fun == ours(bowl).fun


def test_bounds_as_pyswarms_takes_them_are_named():
    with pytest.warns(UserWarning, match="fix both variables.*PySwarms"):
        ours(bowl, ([-5, -5], [5, 5]), budget=10)
    for bounds in (([-5] * 3, [5] * 3), ([-5, -10], [5, 10])):
        with pytest.raises(psobench.InputError, match=r"PySwarms.*zip"):
            ours(bowl, bounds)
