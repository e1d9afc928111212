"""The algorithms in a file of the user's, found without running it."""

import ast

from psobench.errors import InputError
from psobench.values import shown

ALGORITHM_FILE = "my_algorithm.py"


def algorithms_in(source: str) -> dict[str, dict[str, str]]:
    """Return the algorithms in a file by name, each with its parameters that have a plain default."""
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        raise InputError(f"line {getattr(error, 'lineno', 1)}: {getattr(error, 'msg', error)}") from None
    functions = [node for node in tree.body if isinstance(node, ast.FunctionDef) and not node.name.startswith("_")]
    found = {f"{ALGORITHM_FILE}:{f.name}": _defaults(f.args) for f in functions if _takes_a_task(f.args)}
    if not found:
        raise InputError("the file needs a function whose first parameters are task and rng")
    return found


def _takes_a_task(arguments: ast.arguments) -> bool:
    names = [argument.arg for argument in (*arguments.posonlyargs, *arguments.args)]
    return len(names) > 1 and names[0] == "task"


def _defaults(arguments: ast.arguments) -> dict[str, str]:
    positional = zip(reversed(arguments.args), reversed(arguments.defaults), strict=False)
    pairs = [*reversed(list(positional)), *zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True)]
    return {name.arg: shown(default.value) for name, default in pairs if isinstance(default, ast.Constant)}
