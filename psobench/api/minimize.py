"""One run on one function, with SciPy's conventions."""

import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np
from scipy.optimize import OptimizeResult

from psobench.config.lookup import find_algorithm
from psobench.core.in_workers import with_arguments
from psobench.core.kinds import kind_of
from psobench.core.parameters import Positive
from psobench.core.problem import Problem
from psobench.core.python_function import PythonFunction
from psobench.errors import InputError
from psobench.native.stream import numpy_generator
from psobench.native.structs import Matrix, Vector
from psobench.runner.first_points import design_named, drawn_design, given_point, given_population
from psobench.runner.scipy_constraints import Constraints, KeptFeasible
from psobench.runner.single_run import Setup, SingleRun
from psobench.runner.workers import check_can_use_workers, is_one_worker, mapping
from psobench.values import convert

_TRIES_FOR_A_FEASIBLE_POINT = 10_000


def minimize(
    fun: Callable[..., Any],
    bounds: Any = None,
    args: Any = (),
    *,
    algo: str | Callable[..., Any] = "lshade",
    budget: float | None = None,
    seed: Any = None,
    rng: Any = None,
    x0: Any = None,
    init: Any = None,
    callback: Callable[..., Any] | None = None,
    integrality: Any = None,
    constraints: Any = (),
    workers: Any = 1,
    max_seconds: float | None = None,
    options: Mapping[str, Any] | None = None,
) -> OptimizeResult:
    """Minimise a function within bounds, with the interface of SciPy's `differential_evolution`.

    `fun` or `callback` can stop the run by raising StopIteration. Any other exception, and Ctrl-C, carries the result
    so far as its `intermediate_result`.

    Args:
        fun: The objective `fun(x, *args)`, or a `Problem`, which brings its own bounds and sense.
        bounds: A pair (low, high) for each variable, or SciPy's `Bounds`. Together they are the search space.
        args: Further arguments of `fun`, as a tuple or a list.
        algo: The name of a built-in algorithm, or a function of your own.
        budget: The most function evaluations. By default it is 10,000 for each variable.
        seed: The seed, which makes the run repeatable.
        rng: SciPy's newer name for `seed`.
        integrality: For each variable, whether it is an integer.
        constraints: SciPy's constraints. An equality holds within 1e-4.
        workers: A number of processes, -1 for every core, or a function like `map`.
        options: The parameters of `algo`.
        x0: The first point to evaluate.
        init: The first population, with a row for each point, or "latinhypercube", "sobol" or "halton".
        callback: `callback(intermediate_result)`, `callback(xk, convergence)` or `callback(xk)`. It is called after
            every `swarm_size` evaluations, and stops the run by returning True.
        max_seconds: The time after which the run stops.

    Returns:
        SciPy's `OptimizeResult`, with `x`, `fun` and `nfev`. Under constraints it also has `feasible`, and the largest
        violation as `maxcv`.

    Example:
        >>> result = minimize(lambda x: x @ x, [(-5, 5)] * 2, budget=2000, seed=1)
        >>> bool(result.fun < 1e-6)
        True
    """
    problem = _problem(fun, bounds, args, integrality, Constraints(constraints))
    if problem.objectives > 1:
        raise InputError(f"{problem.name} has {problem.objectives} objectives; psobench.pareto solves such problems")
    max_seconds = convert("max_seconds", max_seconds, Positive | None)
    design, population = design_named(init, problem), given_population(init, problem)
    first = np.empty((0, problem.dim)) if x0 is None else given_point(x0, problem)
    setup = Setup.of(problem, algo, _sized_for(population, algo, options or {}, problem), budget, _seed(seed, rng))
    with _running(setup, problem, workers) as run:
        if callback is not None:
            run.show_to(callback)
        if design or max_seconds:  # compiling is not the run's time
            size = setup.rehearse(problem)
            population = drawn_design(design, size, problem, setup.seed) if design else population
        points = first if population is None else np.vstack([first, population[len(first) :]])
        run.start_from(points, are_population=population is not None)
        return run.carry_out(max_seconds)


def pareto(
    fun: Callable[..., Any],
    bounds: Any = None,
    args: Any = (),
    *,
    algo: str | Callable[..., Any] = "nsga2",
    budget: float | None = None,
    seed: Any = None,
    rng: Any = None,
    integrality: Any = None,
    constraints: Any = (),
    workers: Any = 1,
    options: Mapping[str, Any] | None = None,
) -> OptimizeResult:
    """Find the Pareto front of a function with several objectives.

    The first evaluation, at the middle of the search space, counts the objectives.

    Args:
        fun: A function `fun(x, *args)` that returns the objectives, or a `Problem`.
        bounds: A pair (low, high) for each variable, or SciPy's `Bounds`. Together they are the search space.
        args: Further arguments of `fun`, as a tuple or a list.
        algo: The name of a built-in algorithm, or a function of your own.
        budget: The most function evaluations. By default it is 10,000 for each variable.
        seed: The seed, which makes the run repeatable.
        rng: SciPy's newer name for `seed`.
        integrality: For each variable, whether it is an integer.
        constraints: SciPy's constraints. An equality holds within 1e-4.
        workers: A number of processes, -1 for every core, or a function like `map`.
        options: The parameters of `algo`.

    Returns:
        SciPy's `OptimizeResult`. Its `x` and `fun` have a row for each feasible, non-dominated point, sorted by the
        first objective.

    Example:
        >>> result = pareto(lambda x: [x[0] ** 2, (x[0] - 2) ** 2], [(-5, 5)], budget=1000, seed=1)
        >>> result.fun.shape[1]
        2
    """
    limits, probes = Constraints(constraints), 0
    problem = _problem(fun, bounds, args, integrality, limits)
    if not isinstance(fun, Problem):
        function = PythonFunction(with_arguments(fun, args), False, count=None)
        count, probes = len(function.all_at(_point_to_probe(problem, limits))), 1
        problem = _problem(fun, bounds, args, integrality, limits, count)
    if problem.objectives == 1:
        raise InputError(f"{problem.name} has one objective; psobench.minimize solves such problems")
    with _running(Setup.of(problem, algo, options or {}, budget, _seed(seed, rng), probes), problem, workers) as run:
        return run.carry_out()


def _seed(seed: Any, rng: Any) -> Any:
    if seed is not None and rng is not None:
        raise InputError("seed and rng are two names for one argument; give only one")
    return rng if seed is None else seed


@contextmanager
def _running(setup: Setup, problem: Problem, workers: Any) -> Iterator[SingleRun]:
    if is_one_worker(workers):
        yield SingleRun(setup, problem)
        return
    check_can_use_workers(setup.algorithm, problem)
    with mapping(workers) as mapper:
        run = SingleRun(setup, kind_of(problem).with_workers(mapper))
        yield run
    if not setup.algorithm.code.built_in and run.task.batches.largest < 2 < run.task.evaluations:
        message = f"{setup.algorithm.name} never gave task.evaluate several rows at once, so the workers were idle"
        warnings.warn(message, RuntimeWarning, stacklevel=4)


def _problem(fun: Any, bounds: Any, args: Any, integrality: Any, limits: Constraints, objectives: int = 1) -> Problem:
    function = with_arguments(fun, args)
    if isinstance(fun, Problem):
        if function is not fun or limits.functions or bounds is not None or integrality is not None:
            raise InputError("a Problem has its own bounds, constraints and integer variables, and takes no args")
        return fun
    if limits.keeps_feasible and callable(function):
        function = KeptFeasible(function, limits, objectives)
    return Problem(function, bounds, integrality=integrality, objectives=objectives, **limits.functions)


def _sized_for(population: Matrix | None, algo: Any, options: Mapping[str, Any], problem: Problem) -> Mapping[str, Any]:
    """Return the options with the size of a given first population as `swarm_size`, as SciPy does."""
    if population is None or "swarm_size" not in find_algorithm({**options, "name": algo}, problem.kind).arguments:
        return options
    if options.get("swarm_size", len(population)) != len(population):
        raise InputError(f"init has {len(population)} rows, but swarm_size is {options['swarm_size']}; leave it out")
    return {**options, "swarm_size": len(population)}


def _point_to_probe(problem: Problem, limits: Constraints) -> Vector:
    """Return the middle of the search space, or else a random point at which the objective may be called."""
    rng, x = numpy_generator("probe"), problem.lower / 2 + problem.upper / 2
    for _ in range(_TRIES_FOR_A_FEASIBLE_POINT):
        if limits.allows_objective(x := kind_of(problem).as_reported(x)):
            return x
        x = rng.uniform(problem.lower, problem.upper)
    raise InputError(
        f"keep_feasible allows none of {_TRIES_FOR_A_FEASIBLE_POINT:,} random points, so the objectives cannot be "
        "counted; narrow the bounds"
    )
