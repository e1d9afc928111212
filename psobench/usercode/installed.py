"""Telling the user's own files from those of Python, of psobench and of installed libraries."""

import sys
import sysconfig
import types
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from psobench.digests import PACKAGE

_FOLDERS_OF_LIBRARIES = {"site-packages", "dist-packages"}
_NEVER_THE_USERS = frozenset(["psobench", *sys.stdlib_module_names])


@cache
def is_installed_file(file: str) -> bool:
    """Return whether a file belongs to Python or to a library, also one that `pip install --target` put elsewhere."""
    path = Path(file)
    if _FOLDERS_OF_LIBRARIES.intersection(path.parts) or any(map(path.is_relative_to, _standard_folders())):
        return True
    return any(path.relative_to(folder).parts[0] in _installed_in(folder) for folder in path.parents)


def is_installed(thing: Any) -> bool:
    """Return whether it is a module, a class or a function of Python, of psobench or of an installed library."""
    if isinstance(thing, types.ModuleType):
        name = thing.__name__
    elif isinstance(thing, type | types.FunctionType | types.BuiltinFunctionType):
        name = thing.__module__ or "builtins"
    else:
        return False
    package = name.partition(".")[0]
    files = (file_of(sys.modules.get(each)) for each in (package, name))  # a namespace package has none of its own
    return package in _NEVER_THE_USERS or (package != "__main__" and any(f and is_installed_file(f) for f in files))


def is_own_module(name: str, module: Any) -> bool:
    """Return whether this entry of `sys.modules` is a Python file of the user's, other than the main script."""
    if name.partition(".")[0] in _NEVER_THE_USERS or name in ("__main__", "__mp_main__"):
        return False
    file = file_of(module)
    return file.endswith(".py") and not is_installed_file(file)


def file_of(module: Any) -> str:
    """Return a module's file, or an empty text. A lazy module is not woken for this."""
    is_module = issubclass(type(module), types.ModuleType)
    file = object.__getattribute__(module, "__dict__").get("__file__") if is_module else None
    return file if isinstance(file, str) else ""


@cache
def _standard_folders() -> tuple[Path, ...]:
    return (PACKAGE, *(Path(sysconfig.get_path(name)) for name in ("stdlib", "platstdlib")))


@cache
def _installed_in(folder: Path) -> frozenset[str]:
    """Return the names of the packages and modules that an installer has put directly into a folder."""
    try:
        lists = [metadata.PathDistribution(each).read_text("RECORD") or "" for each in folder.glob("*.dist-info")]
    except OSError:
        return frozenset()
    return frozenset(line.partition(",")[0].partition("/")[0] for text in lists for line in text.splitlines())
