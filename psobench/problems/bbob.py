"""The noiseless BBOB functions (Hansen et al. 2009), evaluated by the `ioh` package."""

from importlib.util import find_spec
from typing import Annotated, Any

from psobench.core.parameters import Between
from psobench.core.problem import Problem
from psobench.errors import InputError

_LARGEST_DIM = 200


def check(name: str, dim: int) -> None:
    if find_spec("ioh") is None:
        raise InputError("suite=bbob needs the ioh package: pip install ioh")
    if not 2 <= dim <= _LARGEST_DIM:
        raise InputError(f"bbob/{name} exists for dim 2 to {_LARGEST_DIM}, not for dim={dim}")


def params_of_run(params: dict[str, Any], run: int) -> dict[str, Any]:
    """Return the options of one run.

    As in COCO, each run meets another instance, with an optimum of its own, unless one is fixed.
    """
    return params | {"instance": params["instance"] or run + 1}


def build(name: str, dim: int, instance: Annotated[int, Between(1, 100_000)] | None) -> Problem:
    """Build a problem. Outside a study there are no runs, and the instance is the first unless one is given."""
    check(name, dim)
    import ioh

    function = ioh.get_problem(int(name[1:]), instance or 1, dim)
    return Problem(function, function.bounds, name=name, optimum=function.optimum.y, optimum_x=function.optimum.x)
