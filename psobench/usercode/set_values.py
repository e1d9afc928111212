"""The constants that a program has changed in its modules before it names a file of them, as in `settings.STEP = 2`."""

import ast
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import psutil

from psobench.console import tell
from psobench.usercode.installed import file_of

_PLAIN = bool | int | float | str | tuple | list | dict | np.generic | None


def values_set_on(sources: dict[str, tuple[Path, str]]) -> dict[str, dict[str, Any]]:
    """Return, by module, the constants whose values in this program are not those in the file."""
    found = {}
    for name, (path, text) in sources.items():
        module = sys.modules.get(name) or sys.modules.get(path.stem)
        if not (module and file_of(module) and Path(file_of(module)).resolve() == path):
            continue
        present = vars(module)
        changed = {
            constant: present[constant]
            for constant, written in _constants(text).items()
            if constant in present
            and isinstance(present[constant], _PLAIN)
            and repr(present[constant]) != repr(written)
        }
        if changed and path.stat().st_mtime <= psutil.Process().create_time() + 1:
            found[name] = changed
        elif changed:  # an edit since the import looks just like a value that was set
            tell(
                f"{path.name} is run as it is on disk, where {', '.join(changed)} is not as in this program. "
                "To run what is in memory, hand over the function itself."
            )
    return found


def _constants(text: str) -> dict[str, Any]:
    """Return the names that are given a literal value once, and that the module itself never changes."""
    tree = ast.parse(text)
    nodes = list(ast.walk(tree))
    changed = {name for node in nodes if isinstance(node, ast.Global) for name in node.names}
    changed |= {getattr(n.value, "id", "") for n in nodes if isinstance(n, ast.Attribute)}
    changed |= {
        getattr(n.value, "id", "") for n in nodes if isinstance(n, ast.Subscript) and isinstance(n.ctx, ast.Store)
    }
    stores = [node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)]
    constants: dict[str, Any] = {}
    for node in (each for each in tree.body if isinstance(each, ast.Assign | ast.AnnAssign) and each.value):
        target = node.targets[0] if isinstance(node, ast.Assign) else node.target
        if isinstance(target, ast.Name) and target.id not in changed and stores.count(target.id) == 1:
            with suppress(ValueError, TypeError):
                value = ast.literal_eval(node.value)  # type: ignore[arg-type]
                # An empty container is there to be filled as the code runs.
                constants |= {} if value in ([], {}) else {target.id: value}
    return constants
