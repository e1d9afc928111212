"""A digest of Python source that comments, docstrings and formatting do not change, nor the version of Python."""

import ast
from collections.abc import Iterator
from typing import Any

from psobench.digests import digest_text

_SPELLING = ("kind", "type_comment", "type_ignores", "ctx")


def syntax_digest(text: str) -> str:
    return digest_text(*_tokens(ast.parse(text)))


def _tokens(tree: ast.AST) -> Iterator[str]:
    """Yield a tree's tokens.

    The text of `ast.dump` differs between versions of Python, and a long sum is too deep for recursion.
    """
    pending: list[Any] = [tree]
    while pending:
        item = pending.pop()
        if isinstance(item, ast.Constant):
            yield f"constant {item.value!a}"
        elif isinstance(item, ast.AST):
            fields = _fields(item)
            yield f"{type(item).__name__}({' '.join(fields)})"
            pending += fields.values()
        elif isinstance(item, list):
            yield f"list of {len(item)}"
            pending += item
        else:
            yield ascii(item)


def _fields(node: ast.AST) -> dict[str, Any]:
    """Return a node's fields that hold something.

    Later versions of Python have more fields, which older code leaves empty.
    """
    fields = {name: value for name, value in sorted(ast.iter_fields(node)) if name not in _SPELLING}
    for name, value in fields.items():
        if isinstance(value, list):
            fields[name] = [item for item in value if not _does_nothing(item, node)]
    return {name: value for name, value in fields.items() if value is not None and value != []}


def _does_nothing(item: Any, parent: ast.AST) -> bool:
    if isinstance(parent, ast.JoinedStr):  # some versions pad an f-string with empty texts
        return isinstance(item, ast.Constant) and item.value == ""
    is_docstring = isinstance(item, ast.Expr) and isinstance(item.value, ast.Constant)
    return is_docstring or isinstance(item, ast.Pass)
