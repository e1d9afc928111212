"""From what the fields of the solver hold to a checked job. Each fault is told under its field's name."""

import re
import symtable
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import numpy as np

import psobench
from psobench.config.limits import check_swarm_fits
from psobench.config.lookup import find_algorithm
from psobench.config.values import convert, shown
from psobench.core.box import checked_bounds
from psobench.core.parameters import LARGEST_SWARM, Between
from psobench.core.problem import MOST_OBJECTIVES
from psobench.errors import InputError
from psobench.gui.classes import CLASSES, ProblemClass
from psobench.gui.job import OWN_FILE, Job

OWN = "My own Python file"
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


def parameters_of(algorithm: str, kind: str) -> dict[str, str]:
    """As they would be typed, with those too that have no effect until another is changed."""
    found = find_algorithm(algorithm, kind)
    penalty = {"constraint_penalty": 1e6} if "constraint_rule" in found.params else {}
    return {name: shown(value) for name, value in (found.arguments | found.params | penalty).items()}


def read_form(values: dict[str, Any]) -> Job:
    """`values` has each field's text, a parameter's under `algo.NAME`, and the true front as an array."""
    faults: dict[str, str] = {}

    @contextmanager
    def checking(name: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            faults.setdefault(name, str(error))

    def go_on() -> None:
        if faults:
            raise FormError(faults)

    chosen, numbers = CLASSES[values["class"]], {}
    several = chosen.kind == "multi"
    annotations = _NUMBERS | {"objectives": Annotated[int, Between(1 + several, MOST_OBJECTIVES if several else 1)]}
    for name, annotation in (annotations | {"optimum": float | None}).items():
        with checking(name):
            numbers[name] = convert(
                name, str(values[name]).strip() or (None if name == "optimum" else "empty"), annotation
            )
    go_on()

    if values["problem"] == OWN:
        job = _own_problem(values, numbers, chosen, checking, go_on)
    else:
        with checking("variables"):
            problem = psobench.get_problem(values["problem"], numbers["variables"])
        go_on()
        suite, _, name = values["problem"].partition("/")
        job = Job({"suite": suite, "problems": name, "dim": str(problem.dim)}, problem.optimum, problem.front)

    name, usual = values["algorithm"], parameters_of(values["algorithm"], chosen.kind)
    typed = {key: str(values.get(f"algo.{key}", text)).strip() for key, text in usual.items()}
    typed |= {"swarm_size": str(numbers["size"])} if "swarm_size" in usual else {}
    changed = {key: text for key, text in typed.items() if text != usual[key]}
    try:
        algorithm = find_algorithm({"name": name, **changed}, chosen.kind)
        check_swarm_fits(algorithm, numbers["variables"])
    except InputError as error:
        blamed = next((key for key in changed if re.search(rf"\b{key}\b", str(error))), "")
        raise FormError({{"": "algorithm", "swarm_size": "size"}.get(blamed, f"algo.{blamed}"): str(error)}) from None

    budget = numbers["size"] * (numbers["generations"] + 1)
    limit = {"iterations": numbers["generations"]} if "swarm_size" in usual else {"budget": budget}
    protocol = limit | {
        "seeds": 1,
        "seed": numbers["seed"],
        "target": None if job.optimum is None else numbers["tolerance"],
    }
    parameters = {f"algo.{key}": text for key, text in changed.items()}
    job.keys = {"algo": name, **parameters, **job.keys, **{key: shown(value) for key, value in protocol.items()}}
    job.tolerance = numbers["tolerance"]
    return job


def _own_problem(
    values: dict[str, Any], numbers: dict[str, Any], chosen: ProblemClass, checking: Any, go_on: Callable[[], None]
) -> Job:
    ends, front = {}, values["front"] if chosen.kind == "multi" else None
    for name in ("lower", "upper"):
        with checking(name):
            ends[name] = _bounds(values[name], numbers["variables"])
    with checking("source"):
        limits = _constraint_names(values["source"], chosen.constrained)
    with checking("front"):
        if front is not None and front.shape[1] != numbers["objectives"]:
            raise InputError(
                f"the front has {front.shape[1]} columns, but there are {numbers['objectives']} objectives"
            )
    go_on()
    with checking("upper"):
        bounds = np.transpose(checked_bounds(np.transpose([ends["lower"], ends["upper"]]))).tolist()
    go_on()
    optimum = None if chosen.kind == "multi" else numbers["optimum"]
    known = {
        "objectives": numbers["objectives"],
        "optimum": optimum,
        "front": None if front is None else front.tolist(),
    }
    arguments = ["objective", f"bounds={bounds}", *(f"{name}={name}" for name in limits)]
    arguments += [f"{name}={value}" for name, value in known.items() if value is not None]
    ending = "".join(f"    {argument},\n" for argument in arguments)
    source = f"{values['source'].rstrip()}\n\n\nimport psobench\n\nSUITE = psobench.Problem(\n{ending})\n"
    return Job({"suite": f"{OWN_FILE}:SUITE"}, optimum, front, source)


def _bounds(text: str, variables: int) -> list[float]:
    words = re.sub(r"[\[\](),;]", " ", text).split()
    if len(words) not in (1, variables):
        raise InputError(f"give one number, or {variables}; here are {len(words)}")
    return [convert("a bound", word, float) for word in words] * (variables // len(words))


def _constraint_names(source: str, constrained: bool) -> list[str]:
    """Without running the file."""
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
