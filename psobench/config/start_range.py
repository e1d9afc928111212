"""An off-centre range to start in: two parameters that any suite of problems within bounds takes."""

import copy
from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated, Any

from psobench.core.parameters import Formerly, Share, requires
from psobench.errors import InputError

if TYPE_CHECKING:
    from psobench.core.problem import Problem

START_KEYS = ("start_from", "start_to")
STARTING_IN_A_BOX = ("single", "constrained", "multi", "dynamic")


@requires(lambda start_from, start_to: start_from < start_to, "suite.start_from must be below suite.start_to")
def start_range(
    name: None,
    dim: None,
    start_from: Annotated[Share, Formerly(0.0)] = 0.0,
    start_to: Annotated[Share, Formerly(1.0)] = 1.0,
) -> None:
    """Declare the shares of each side of the search space between which the first population is drawn."""


def built_with_start_range(build: Callable[..., "Problem"], name: str, dim: int, params: dict[str, Any]) -> "Problem":
    problem = build(name, dim, **{key: value for key, value in params.items() if key not in START_KEYS})
    if "start_from" not in params:
        return problem
    if problem.kind not in STARTING_IN_A_BOX:
        raise InputError(
            f"{name} is a {problem.kind} problem, so a range to start in cannot take effect. Leave out "
            "suite.start_from and suite.start_to"
        )
    problem = copy.copy(problem)  # a user's suite hands out the same object each time
    problem.start_range = (params["start_from"], params["start_to"])
    return problem
