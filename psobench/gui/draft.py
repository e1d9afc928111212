"""What the user has entered for the solver, and the fields that follow from it.

Only entries are kept. Every other field is worked out anew from them, so no choice overwrites an entry, and none leaves
a value of an earlier choice behind.
"""

import ast
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

import psobench
from psobench.errors import InputError
from psobench.gui.classes import CLASSES, ProblemClass
from psobench.gui.form import MAXIMISE, MINIMISE, OWN, is_own_algorithm, parameters_of
from psobench.gui.own_algorithms import algorithms_in

_FIRST_CLASS = next(iter(CLASSES))
_OF_A_PROBLEM = ("variables", "objectives", "lower", "upper", "goal")
_OF_ANY_RUN = {"tolerance": "1e-8", "size": "50", "generations": "500", "seed": "0"}
_MOST_VARIABLES_DESCRIBED = 200  # a larger built-in problem may take seconds to build


class Fact(NamedTuple):
    """A known optimum or a true Pareto front, with the code of which it was stated."""

    value: Any
    source: str


@dataclass
class Draft:
    class_name: str = _FIRST_CLASS
    problem: str = OWN
    algorithm: str = CLASSES[_FIRST_CLASS].algorithm
    example: ProblemClass = CLASSES[_FIRST_CLASS]  # the one with which the editor started
    source: str = CLASSES[_FIRST_CLASS].source
    algorithm_source: str = ""
    earlier_sources: list[str] = field(default_factory=list)
    facts: dict[str, Fact] = field(default_factory=dict)
    typed: dict[tuple[str, str], str] = field(default_factory=dict)  # by (problem or algorithm, field)

    @property
    def problem_class(self) -> ProblemClass:
        return CLASSES[self.class_name]

    @property
    def has_several_objectives(self) -> bool:
        return self.problem_class.kind == "multi"

    def enter(self, name: str, value: Any) -> None:
        """Take what the user has typed, chosen or opened in a field."""
        if name == "class":
            self._choose_class(value)
        elif name in ("problem", "algorithm", "source"):
            setattr(self, name, value)
        elif name in ("optimum", "front"):
            self.facts[name] = Fact(value, self.source)
        else:
            self.typed[self._owner_of(name), name] = value

    def values(self) -> dict[str, Any]:
        """Return what every field holds, as `read_form` takes it."""
        parameters = parameters_of(self.algorithm, self.problem_class.kind, self.algorithm_source)
        usual = _OF_ANY_RUN | {"size": parameters.pop("swarm_size", _OF_ANY_RUN["size"])}
        usual |= {f"algo.{name}": text for name, text in parameters.items()} | self._of_the_problem()
        values = {name: self.typed.get((self._owner_of(name), name), text) for name, text in usual.items()}
        choices = {"class": self.class_name, "problem": self.problem, "algorithm": self.algorithm}
        values |= {} if self.has_several_objectives else {"objectives": "1"}
        return values | choices | {"source": self.source, "algorithm_source": self.algorithm_source}

    def algorithms(self) -> list[str]:
        own = algorithms_in(self.algorithm_source) if self.algorithm_source else {}
        return [*own, *_built_in_algorithms(self.problem_class.kind)]

    def open_algorithms(self, source: str) -> None:
        self.algorithm_source, self.algorithm = source, next(iter(algorithms_in(source)))
        self.typed = {key: text for key, text in self.typed.items() if not is_own_algorithm(key[0])}

    def replace_source(self, source: str) -> None:
        """Put other code into the editor. What was typed there can be brought back."""
        self.earlier_sources, self.source = [text for text in self._sources_to_keep() if text != source], source

    def bring_back_source(self) -> None:
        """Return to the code that was last replaced. Doing so again and again goes through all such code."""
        *others, last = self.earlier_sources
        self.earlier_sources, self.source = [self.source] * self._has_own_code + others, last

    def after_reset(self) -> "Draft":
        return Draft(earlier_sources=self._sources_to_keep())

    def fact_set_aside(self) -> str | None:
        """Return "optimum" or "front" if the one that this class uses was stated of other code."""
        name = "front" if self.has_several_objectives else "optimum"
        fact = self.facts.get(name)
        if self.problem != OWN or fact is None or fact.value is None or not len(fact.value):
            return None
        return None if _is_same_code(fact.source, self.source) else name

    def use_fact_again(self) -> None:
        if name := self.fact_set_aside():
            self.enter(name, self.facts[name].value)

    @property
    def _has_own_code(self) -> bool:
        return self.source.strip() not in ("", self.example.source.strip())

    def _sources_to_keep(self) -> list[str]:
        return [text for text in self.earlier_sources if text != self.source] + [self.source] * self._has_own_code

    def _owner_of(self, name: str) -> str:
        if name.startswith("algo."):
            return self.algorithm
        return self.problem if name in _OF_A_PROBLEM else ""

    def _choose_class(self, name: str) -> None:
        self.class_name, self.problem, self.algorithm = name, OWN, CLASSES[name].algorithm
        if not self._has_own_code:
            self.example, self.source, self.facts = CLASSES[name], CLASSES[name].source, {}
            self.typed = {key: text for key, text in self.typed.items() if key[0] != OWN}

    def _of_the_problem(self) -> dict[str, Any]:
        if self.problem != OWN:
            return _described(self.problem, self.typed.get((self.problem, "variables"), "")) | {"front": None}
        example = self.example
        is_maximised = self.typed.get((OWN, "goal")) == MAXIMISE
        facts = {"optimum": Fact("" if is_maximised else example.optimum, example.source)} | self.facts
        holding = {name: fact.value for name, fact in facts.items() if _is_same_code(fact.source, self.source)}
        sizes = {"variables": str(example.variables), "objectives": "2"}
        unknown = {"optimum": "", "front": None}
        return sizes | {"lower": example.lower, "upper": example.upper, "goal": MINIMISE} | unknown | holding


@lru_cache
def _built_in_algorithms(kind: str) -> list[str]:
    return psobench.list_algorithms(kind)


def _is_same_code(first: str, second: str) -> bool:
    """Return whether two texts differ in nothing but comments and layout."""
    try:
        return first == second or ast.dump(ast.parse(first)) == ast.dump(ast.parse(second))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return False


@lru_cache
def _described(name: str, variables: str) -> dict[str, Any]:
    """Return the fields of a built-in problem. Its bounds and optimum may depend on the number of variables."""

    def ends(bounds: Any) -> str:
        return " ".join(f"{value:g}" for value in (bounds if np.ptp(bounds) else bounds[:1]))

    unknown = {"lower": "", "upper": "", "optimum": ""}
    if variables and not (variables.strip().isdecimal() and 0 < float(variables) <= _MOST_VARIABLES_DESCRIBED):
        return _described(name, "") | unknown
    try:
        problem = psobench.get_problem(name, int(variables) if variables else None)
    except InputError:  # which `read_form` tells at Start
        return (
            _described(name, "") if variables else {"variables": "2", "objectives": "2", "goal": MINIMISE}
        ) | unknown
    return {
        "variables": str(problem.dim),
        "objectives": str(problem.objectives),
        "lower": ends(problem.lower),
        "upper": ends(problem.upper),
        "optimum": "" if problem.optimum is None else f"{problem.optimum:.12g}",
        "goal": MAXIMISE if problem.maximize else MINIMISE,
    }
