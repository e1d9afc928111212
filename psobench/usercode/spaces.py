"""A module space: the modules, the search path and the working folder of one piece of the user's code.

Python has one `sys.modules`, in which two algorithms cannot each have a `utils`, and which keeps yesterday's helper
after an edit. So each piece of code has its own modules, which are put into `sys.modules` only while it runs.
"""

import builtins
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from types import ModuleType
from typing import Any

from psobench.usercode.inputs import Inputs
from psobench.usercode.installed import file_of, is_own_module

SPACE = "__psobench_space__"  # the key in a module's `__builtins__` that says whose it is

_active: list[tuple["ModuleSpace", ...]] = []
_ONE_AT_A_TIME = threading.RLock()


class ModuleSpace:
    """The modules of one piece of the user's code.

    `sources` has the text of each by name, and others are added as the code imports them.
    """

    def __init__(self, inputs: Inputs, sources: dict[str, tuple[Path, str]] | None = None) -> None:
        self.inputs, self.sources = inputs, dict(sources or {})
        self.modules: dict[str, ModuleType] = {}
        self.set_values: dict[str, dict[str, Any]] = {}  # by module, to be set once it is imported
        self.sees_caller = False  # whether it uses the modules that the calling program has imported
        self.first_on_path: list[str] = []
        self.last_on_path: list[str] = []
        self.cwd: Path | None = None  # if importing the code changes it
        self.builtins = vars(builtins) | {"__import__": self._import, SPACE: self}

    def __reduce__(self) -> Any:
        """Pickle as nothing.

        Where the code sends its own functions to other processes, they use the ordinary imports there.
        """
        return type(None), ()

    def _import(self, name: str, *arguments: Any, **keywords: Any) -> Any:
        """Import so that a function finds this space's module, whichever other code is running too."""
        package = name.partition(".")[0]
        present = sys.modules.get(package)
        is_alone = active_spaces() == (self,)
        is_library = present is not None and not is_own_module(package, present) and file_of(present) != ""
        is_plain_module_of_its_own = present is self.modules.get(name, False) and not hasattr(present, "__path__")
        if is_alone or is_library or is_plain_module_of_its_own or package in sys.stdlib_module_names:
            return builtins.__import__(name, *arguments, **keywords)
        with active(self):
            return builtins.__import__(name, *arguments, **keywords)


def active_spaces() -> tuple[ModuleSpace, ...]:
    return _active[-1] if _active else ()


@contextmanager
def active(*spaces: ModuleSpace | None) -> Iterator[None]:
    """Within the block, the modules of these spaces are the only ones of the user's. Everything is put back after."""
    wanted = tuple(dict.fromkeys(space for space in spaces if space))
    if not wanted or wanted == active_spaces():
        yield
        return
    from psobench.usercode import watching

    watching.install()
    with ExitStack() as stack:
        with _ONE_AT_A_TIME:
            _swap_modules(wanted, stack)
            _swap_path_and_folder(wanted, stack)
            _active.append(wanted)
            stack.callback(_active.pop)
        stack.callback(_end_if_forked, os.getpid())
        yield


def _swap_modules(spaces: tuple[ModuleSpace, ...], stack: ExitStack) -> None:
    if any(space.sees_caller for space in spaces):
        hidden = [name for space in active_spaces() for name in space.modules]
    else:
        hidden = [name for name, module in list(sys.modules.items()) if is_own_module(name, module)]
    own = {name: module for space in reversed(spaces) for name, module in space.modules.items()}
    before = {name: sys.modules.pop(name) for name in {*hidden, *own} if name in sys.modules}
    sys.modules.update(own)

    def put_back() -> None:
        for name in (name for space in spaces for name in space.modules):
            sys.modules.pop(name, None)
        sys.modules.update(before)

    stack.callback(put_back)


def _swap_path_and_folder(spaces: tuple[ModuleSpace, ...], stack: ExitStack) -> None:
    # Python remembers where a relative entry such as "lib" led, even after a change of folder.
    for entry in [entry for entry in sys.path_importer_cache if not Path(entry).is_absolute()]:
        del sys.path_importer_cache[entry]
    before, outer = list(sys.path), {entry for s in active_spaces() for entry in (*s.first_on_path, *s.last_on_path)}
    first = [entry for space in spaces for entry in space.first_on_path]
    last = [entry for space in spaces for entry in space.last_on_path]
    sys.path[:] = given = [*first, *(entry for entry in before if entry not in outer), *last]

    def put_back() -> None:
        added = [entry for entry in sys.path if entry not in given]
        boundary = next((place for place, entry in enumerate(sys.path) if entry in given), 0)
        for space in spaces:
            space.first_on_path[:0] = [entry for entry in added if sys.path.index(entry) < boundary]
            space.last_on_path[:0] = [entry for entry in added if sys.path.index(entry) >= boundary]
        sys.path[:] = before

    stack.callback(put_back)
    stack.callback(os.chdir, Path.cwd())
    for folder in (space.cwd for space in spaces if space.cwd):
        with suppress(OSError):
            os.chdir(folder)


def _end_if_forked(process: int) -> None:
    """End a child that the code has forked, which must not go on to do psobench's work a second time."""
    if os.getpid() != process:
        error = sys.exception()
        code = error.code if isinstance(error, SystemExit) else error and 1
        os._exit(code if isinstance(code, int) else int(bool(code)))
