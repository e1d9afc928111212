"""From what the fields of the solver hold to a checked job. Each fault is told under its field's name."""

import re
import symtable
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Annotated, Any

import numpy as np

import psobench
from psobench.config.components import check_swarm_fits
from psobench.config.lookup import find_algorithm
from psobench.core.box import checked_bounds
from psobench.core.parameters import LARGEST_SWARM, Between
from psobench.core.problem import MOST_OBJECTIVES
from psobench.errors import InputError
from psobench.gui.classes import CLASSES, ProblemClass
from psobench.gui.job import OWN_FILE, SolverJob
from psobench.gui.own_algorithms import ALGORITHM_FILE, algorithms_in
from psobench.values import convert, shown

OWN = "My own Python file"
MINIMISE, MAXIMISE = "Minimise", "Maximise"
_NUMBERS: dict[str, Any] = {
    "variables": Annotated[int, Between(1, 10_000)],
    "size": Annotated[int, Between(1, LARGEST_SWARM)],
    "generations": Annotated[int, Between(1, 1_000_000)],
    "seed": Annotated[int, Between(0)],
    "tolerance": Annotated[float, Between(0)],
}


class FormError(InputError):
    def __init__(self, faults: dict[str, str]) -> None:
        super().__init__(" ".join(faults.values()))
        self.faults = faults


def parameters_of(algorithm: str, kind: str, own_source: str = "") -> dict[str, str]:
    """Return an algorithm's parameters as they would be typed, also those that have no effect until another
    is changed.
    """
    if is_own_algorithm(algorithm):
        return algorithms_in(own_source)[algorithm]
    found = find_algorithm(algorithm, kind)
    penalty = {"constraint_penalty": 1e6} if "constraint_rule" in found.params else {}
    return {name: shown(value) for name, value in (found.arguments | found.params | penalty).items()}


def is_own_algorithm(algorithm: str) -> bool:
    return algorithm.startswith(f"{ALGORITHM_FILE}:")


class _Faults(dict[str, str]):
    """A collector of the faults of several fields, so that all can be shown at once."""

    @contextmanager
    def of(self, name: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.setdefault(name, str(error))

    def raise_any(self) -> None:
        if self:
            raise FormError(self)


def read_form(values: dict[str, Any]) -> SolverJob:
    """Check the form, and return the job that it asks for.

    `values` has each field's text, a parameter's under `algo.NAME`, and the true Pareto front as an array.
    """
    chosen = CLASSES[values["class"]]
    numbers = _numbers(values, chosen.kind == "multi")
    job = _own_problem(values, numbers, chosen) if values["problem"] == OWN else _built_in_problem(values, numbers)
    algorithm, limit = _algorithm(values, numbers, chosen.kind)
    target = None if job.optimum is None else numbers["tolerance"]
    keys = algorithm | job.keys | limit | {"seeds": 1, "seed": numbers["seed"], "target": target}
    texts, source = (
        {key: shown(value) for key, value in keys.items()},
        values["algorithm_source"] if is_own_algorithm(values["algorithm"]) else "",
    )
    return replace(job, keys=texts, tolerance=numbers["tolerance"], algorithm_source=source)


def _numbers(values: dict[str, Any], several: bool) -> dict[str, Any]:
    objectives = Annotated[int, Between(2, MOST_OBJECTIVES) if several else Between(1, 1)]
    faults, numbers = _Faults(), {}
    for name, annotation in (_NUMBERS | {"objectives": objectives, "optimum": float | None}).items():
        with faults.of(name):
            text = str(values[name]).strip() or ("null" if name == "optimum" else "empty")
            numbers[name] = convert(name, text, annotation)
    faults.raise_any()
    return numbers


def _algorithm(values: dict[str, Any], numbers: dict[str, Any], kind: str) -> tuple[dict[str, Any], dict[str, Any]]:
    """Return the keys that name the algorithm with its changed parameters, and the key that ends its run."""
    name, usual = values["algorithm"], parameters_of(values["algorithm"], kind, values.get("algorithm_source", ""))
    typed = {key: str(values.get(f"algo.{key}", text)).strip() for key, text in usual.items()}
    limit = {"budget": numbers["size"] * (numbers["generations"] + 1)}
    if "swarm_size" in usual:
        typed["swarm_size"] = str(numbers["size"])
        limit = limit if is_own_algorithm(name) else {"iterations": numbers["generations"]}
    changed = {key: text for key, text in typed.items() if text != usual[key]}
    try:
        if not is_own_algorithm(name):  # which is checked where it runs, so that this process never imports it
            check_swarm_fits(find_algorithm({"name": name, **changed}, kind), numbers["variables"])
    except InputError as error:
        blamed = next((key for key in changed if re.search(rf"\b{key}\b", str(error))), "")
        raise FormError({{"": "algorithm", "swarm_size": "size"}.get(blamed, f"algo.{blamed}"): str(error)}) from None
    return {"algo": name, **{f"algo.{key}": text for key, text in changed.items()}}, limit


def _built_in_problem(values: dict[str, Any], numbers: dict[str, Any]) -> SolverJob:
    try:
        problem = psobench.get_problem(values["problem"], numbers["variables"])
    except InputError as error:
        raise FormError({"variables": str(error)}) from None
    suite, _, name = values["problem"].partition("/")
    keys = {"suite": suite, "problems": name, "dim": str(problem.dim)}
    return SolverJob(keys, problem.optimum, problem.front, problem.objectives, problem.maximize)


def _own_problem(values: dict[str, Any], numbers: dict[str, Any], chosen: ProblemClass) -> SolverJob:
    """Return the job for the user's file, with the form's fields added to it as a `Problem`."""
    faults, ends, objectives = _Faults(), [], numbers["objectives"]
    optimum, front = (None, values["front"]) if chosen.kind == "multi" else (numbers["optimum"], None)
    for name in ("lower", "upper"):
        with faults.of(name):
            ends.append(_bounds(values[name], numbers["variables"]))
    if not faults:
        with faults.of("upper"):
            checked_bounds(bounds := np.transpose(ends).tolist())
    with faults.of("source"):
        limits = _constraint_names(values["source"], chosen.constrained)
    if front is not None and front.shape[1] != objectives:
        faults["front"] = f"the front has {front.shape[1]} columns, but there are {objectives} objectives"
    faults.raise_any()
    known = {"objectives": objectives, "optimum": optimum, "front": None if front is None else front.tolist()}
    arguments = ["objective", f"bounds={bounds}", *(f"{name}={name}" for name in limits)]
    arguments += [f"{name}={value}" for name, value in known.items() if value is not None]
    maximize = values["goal"] == MAXIMISE
    arguments += ["maximize=True"] if maximize else []
    ending = "".join(f"    {argument},\n" for argument in arguments)
    source = f"{values['source'].rstrip()}\n\n\nimport psobench\n\nSUITE = psobench.Problem(\n{ending})\n"
    return SolverJob({"suite": f"{OWN_FILE}:SUITE"}, optimum, front, objectives, maximize, source)


def _bounds(text: str, variables: int) -> list[float]:
    words = re.sub(r"[\[\](),;]", " ", text).split()
    if len(words) not in (1, variables):
        raise InputError(f"give one number, or {variables}; here are {len(words)}")
    return [convert("a bound", word, float) for word in words] * (variables // len(words))


def _constraint_names(source: str, constrained: bool) -> list[str]:
    """Return the names of the constraint functions in a file, without running it."""
    try:
        table = symtable.symtable(source, OWN_FILE, "exec")
    except (SyntaxError, ValueError) as error:
        raise InputError(f"line {getattr(error, 'lineno', 1)}: {getattr(error, 'msg', error)}") from None
    defined = {symbol.get_name() for symbol in table.get_symbols() if symbol.is_assigned() or symbol.is_imported()}
    limits: list[str] = [name for name in ("inequalities", "equalities") if name in defined]
    if "objective" not in defined:
        raise InputError("the file needs a function called objective")
    if constrained and not limits:
        raise InputError("this class needs a function called inequalities or equalities")
    if limits and not constrained:
        raise InputError(f"the file has {limits[0]}, so choose a class with constraints")
    return limits
