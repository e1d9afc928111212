"""Finding one problem or one algorithm, outside a sweep."""

from typing import TYPE_CHECKING, Annotated, Any

from psobench.config.catalog import Catalog
from psobench.config.choices import Choice, Entry, choose_problems
from psobench.config.components import Algorithm, Suite, canonical_json
from psobench.config.hydra_bridge import compose
from psobench.core.parameters import Between
from psobench.errors import InputError
from psobench.values import convert

if TYPE_CHECKING:
    from psobench.core.problem import Problem


def get_problem(name: str, dim: int | None = None, **options: Any) -> "Problem":
    """Return a built-in problem.

    Args:
        name: The suite and the problem, as in "cec2005/f09".
        dim: The dimension, unless the problem has only one.
        options: The options of the suite, such as `noise=False`.

    Returns:
        A `Problem`.

    Example:
        >>> get_problem("cec2005/f09", dim=30).dim
        30
    """
    suite, slash, problem = name.partition("/")
    if not slash:
        raise InputError(f"'{name}' is not SUITE/PROBLEM, such as cec2005/f09; see `psobench list problems`")
    suite = Catalog().choose("suite", suite)
    config = compose(Catalog(), {"suite": suite})
    choice = Choice(Entry("suite", suite, suite, {key: [value] for key, value in options.items()}), config["suite"], {})
    variant = Suite(suite, choice.code, canonical_json(next(choice.variants())), (), quick=True)
    [problem] = choose_problems([problem], variant.known_names(config["dim"], config["problems"]), suite)
    fixed = variant.fixed_dim(problem)
    dim = convert(
        "dim",
        (fixed or variant.usual_dim(problem) or config["dim"]) if dim is None else dim,
        Annotated[int, Between(1)],
    )
    if fixed not in (None, dim):
        raise InputError(f"{suite}/{problem} exists for dim={fixed} only")
    return variant.build(problem, dim)


def find_algorithm(item: Any, kind: str = "single") -> Algorithm:
    """Return the algorithm that an item of `algo=` stands for, on this kind of problem."""
    entry = Entry.of("algo", item, Catalog())
    config = compose(Catalog(), {"algo": entry.config_name})["algo"]
    algorithm, *others = Choice(entry, config, {}, kind).algorithms()
    if others:
        raise InputError(f"each parameter of {entry.name} takes one value here")
    return algorithm
