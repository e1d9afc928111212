"""Seeing what the user's code really imports and opens, through Python's import and audit hooks."""

import importlib.util
import os
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import FrameType, ModuleType
from typing import Any

from psobench.digests import PACKAGE, digest_text
from psobench.files import make_folder, read_text, write_text
from psobench.usercode.inputs import LARGEST_SOURCE
from psobench.usercode.installed import is_installed_file
from psobench.usercode.spaces import SPACE, ModuleSpace, active_spaces

_READS = ("open", "sqlite3.connect", "ctypes.dlopen")
_CHANGES = ("os.remove", "os.rename", "os.rmdir", "os.truncate", "shutil.rmtree")
_EVENTS = frozenset((*_READS, *_CHANGES))
# The user's code is entered from these parts of psobench. Objectives are called from `core`.
_ENTRANCES = tuple(f"{PACKAGE / name}{os.sep}" for name in ("core", "runner", "usercode", "conventions"))
_state = threading.local()


class WouldWrite(BaseException):
    """The user's code was about to change a file, in a run that must leave no trace."""


@cache
def install() -> None:
    """Add the hooks. They do nothing while no module space is active."""
    sys.meta_path.insert(0, _Finder())
    sys.addaudithook(_audit)


@contextmanager
def without_writing() -> Iterator[None]:
    """Within the block, the user's code is ended with `WouldWrite` before it changes a file."""
    _read_only.append(True)
    try:
        yield
    finally:
        _read_only.pop()


_read_only: list[bool] = []


def _audit(event: str, arguments: tuple[Any, ...]) -> None:
    if event not in _EVENTS or not active_spaces() or getattr(_state, "is_busy", False):
        return
    _state.is_busy = True
    try:
        if isinstance(arguments[0], str | bytes | os.PathLike) and (space := _owner(sys._getframe(1))):
            _note(space, event, os.fsdecode(arguments[0]), arguments)
    finally:
        _state.is_busy = False


def _note(space: ModuleSpace, event: str, file: str, arguments: tuple[Any, ...]) -> None:
    if event in _CHANGES or (event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)):
        if _read_only and file != os.devnull:
            raise WouldWrite
        space.inputs.note_written(file)
    elif not (file.endswith(".py") and sys._getframe(2).f_globals.get("__name__") == "tokenize"):  # for a traceback
        space.inputs.note_read(file)


def _owner(frame: FrameType | None, through_imports: bool = False) -> ModuleSpace | None:
    """Return the space of the user's code that has led to this frame, or None if it is a library's own business."""
    is_users = False
    while frame:
        file = frame.f_code.co_filename
        if space := frame.f_builtins.get(SPACE):
            return space
        if file.startswith(_ENTRANCES) and not file.endswith(("watching.py", "spaces.py")):
            break
        if file.startswith("<frozen importlib") and not (through_imports or is_users):
            return None
        is_users = is_users or not (file.startswith("<frozen") or is_installed_file(file))
        frame = frame.f_back
    # Code that was handed over in Python has no mark. The algorithm's space is the first, and the problem's the last.
    is_objective = frame is not None and frame.f_code.co_filename.startswith(_ENTRANCES[0])
    return active_spaces()[-1 if is_objective else 0] if is_users else None


class _Finder:
    """A finder that serves the user's modules from the text that was first read, and adds new ones to the space."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if not (spaces := active_spaces()):
            return None
        space = next((each for each in spaces if name in each.sources), None) if len(spaces) == 1 else None
        space = space or _owner(sys._getframe(1), through_imports=True) or spaces[0]
        if name not in space.sources:
            others = (finder.find_spec(name, path, target) for finder in sys.meta_path if _is_other(finder))
            found = next(filter(None, others), None)
            if not (found and _add_if_own(found, space)):
                return found
        file = space.sources[name][0]
        folders = [str(file.parent)] if file.name == "__init__.py" else None
        loader: Any = _SourceLoader(space)
        return importlib.util.spec_from_file_location(name, file, loader=loader, submodule_search_locations=folders)


def _is_other(finder: Any) -> bool:
    return hasattr(finder, "find_spec") and not isinstance(finder, _Finder)


def _add_if_own(spec: ModuleSpec, space: ModuleSpace) -> bool:
    """Return whether the module is a Python file of the user's, which the space now has."""
    if spec.origin is None and spec.submodule_search_locations and spec.loader is None:
        if not any(map(is_installed_file, spec.submodule_search_locations)):
            spec.loader = _FolderLoader(space)  # type: ignore[assignment]
        return False
    if not (spec.has_location and spec.origin and Path(spec.origin).is_file()) or is_installed_file(spec.origin):
        return False
    path = Path(spec.origin).resolve()
    if path.suffix != ".py":  # a compiled extension can be noted, but not loaded a second time
        space.inputs.note_read(str(path))
        return False
    _state.is_busy = True
    try:
        space.sources[spec.name] = (path, read_text(path, LARGEST_SOURCE))
        space.inputs.note_module(*space.sources[spec.name])
    finally:
        _state.is_busy = False
    return True


class _FolderLoader:
    """A folder without `__init__.py` is a package too, and belongs to the space like the modules in it."""

    def __init__(self, space: ModuleSpace) -> None:
        self._space = space

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        self._space.modules[module.__name__] = module


class _SourceLoader(_FolderLoader):
    def exec_module(self, module: ModuleType) -> None:
        name, space = module.__name__, self._space
        path, text = space.sources[name]
        if not path.exists():  # on another machine; tracebacks need a file
            path = Path(_stand_ins().name, digest_text(text), path.name)
            _state.is_busy = True
            make_folder(path.parent)
            write_text(path, text)
            _state.is_busy = False
        if "numba" in text or "numba" in sys.modules:
            _bypass_numbas_cache()
        space.modules[name], vars(module)["__builtins__"] = module, space.builtins
        try:
            exec(compile(text, str(path), "exec", dont_inherit=True), vars(module))
        except BaseException:
            del space.modules[name]
            raise
        vars(module).update(space.set_values.get(name, {}))


@cache
def _stand_ins() -> "tempfile.TemporaryDirectory[str]":
    return tempfile.TemporaryDirectory(prefix="psobench-")


@cache
def _bypass_numbas_cache() -> None:
    """Switch off Numba's own cache for the user's code.

    With `cache=True` Numba looks only at the function's own file, and would serve an edited helper's old code.
    """
    from numba.core.dispatcher import Dispatcher
    from numba.np.ufunc.ufuncbuilder import UFuncDispatcher

    def unless_users(enable: Any) -> Any:
        return lambda self: None if SPACE in self.py_func.__builtins__ else enable(self)

    for kind in (Dispatcher, UFuncDispatcher):
        kind.enable_caching = unless_users(kind.enable_caching)
