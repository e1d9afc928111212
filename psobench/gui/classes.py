"""The thesis's four classes of problems, each with its algorithm, its example and its built-in problems."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import psobench
from psobench.config.catalog import Catalog
from psobench.core.kinds import kind_of


@dataclass(frozen=True)
class ProblemClass:
    kind: str
    constrained: bool
    algorithm: str
    example: str
    variables: int
    lower: str
    upper: str
    optimum: str = ""

    @property
    def source(self) -> str:
        return (Path(__file__).with_name("examples") / f"{self.example}.py").read_text("utf-8")


CLASSES = {
    "One objective": ProblemClass("single", False, "aaepso", "griewank", 10, "-600", "600", "0"),
    "One objective, constraints": ProblemClass(
        "constrained", True, "srpso", "g08", 2, "[0 0]", "[10 10]", "-0.0958250414"
    ),
    "Several objectives": ProblemClass("multi", False, "moaaepso", "uf1", 5, "[0 -1 -1 -1 -1]", "1"),
    "Several objectives, constraints": ProblemClass("multi", True, "cmoaaepso", "cf1", 10, "0", "1"),
}


@cache
def built_in_problems() -> dict[tuple[str, bool], list[str]]:
    """Return the built-in problems, by kind and by whether they have constraints."""
    catalog, found = Catalog(), {(c.kind, c.constrained): list[str]() for c in CLASSES.values()}
    for suite in catalog.files("suite"):
        about = catalog.about("suite", suite)
        for name in (f"{suite}/{problem}" for problem in about["problems"]):
            constrained = about["kind"] != "single"
            if about["kind"] == "multi":
                constrained = kind_of(psobench.get_problem(name)).counts.constraints > 0
            found.get((about["kind"], bool(constrained)), []).append(name)
    return found
