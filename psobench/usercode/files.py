"""Code of the user's, named as `file.py:name` or `package.module:name`.

Its text is read once, with that of the modules that it imports from the same place. Workers run that very text,
so an edit during a run cannot mix two versions under one key.
"""

import ast
import importlib
import importlib.util
import sys
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from psobench.digests import digest_text
from psobench.errors import InputError, describe_exception
from psobench.files import read_text
from psobench.names import choose
from psobench.places import place_of
from psobench.usercode.inputs import LARGEST_SOURCE, Inputs
from psobench.usercode.installed import is_installed_file
from psobench.usercode.set_values import values_set_on
from psobench.usercode.snapshot import VALUES, Contents, Snapshot, received
from psobench.usercode.spaces import ModuleSpace, active
from psobench.versions.syntax import syntax_digest

_Sources = dict[str, tuple[Path, str]]  # the file and the text of each module, by its name
_read_in_this_command: dict[tuple[str, ...], "UsersCode"] = {}


class UsersCode(Snapshot):
    """The user's code in a file or module.

    `module` is empty for a file, and `sources` has the modules that it was seen to import.
    """

    def __init__(self, module: str, attribute: str, root: Path, sources: _Sources) -> None:
        super().__init__()
        texts = digest_text(*sorted(text for _, text in sources.values()))
        syntax = digest_text(*sorted(syntax_digest(text) for _, text in sources.values()))
        self.attribute, self.root, self.path = attribute, root, sources[module][0]
        self.digest, self.format1_digests = digest_text(syntax, attribute), (digest_text(texts, attribute),)
        self.origin, self._entry = f"{module or self.path}:{attribute}", f"{module or self.path.name}:{attribute}"
        # Under a name of its own, a file called cmaes.py can still import cmaes.
        self._module = module or f"users_code_{texts}"
        self._sources = {name or self._module: source for name, source in sources.items()}
        self.set_values = values_set_on(self._sources)
        self._inputs = Inputs(root)

    @property
    def names(self) -> tuple[str, str]:
        """What an algorithm is called, and what it is called if a built-in one has that name."""
        return self.attribute, f"{self.path.stem}_{self.attribute}"

    @cached_property
    def modules(self) -> frozenset[str]:
        return frozenset(name for module, source in self._sources.items() for name in _imports_of(module, *source))

    @cached_property
    def space(self) -> ModuleSpace:
        space = ModuleSpace(self._inputs, self._sources)
        # For compiled extensions, folders without __init__.py, and a file that imports the package that it lies in.
        above_package = next(each for each in (self.root, *self.root.parents) if not (each / "__init__.py").exists())
        space.last_on_path, space.set_values = (
            list(map(str, dict.fromkeys((self.root, above_package)))),
            self.set_values,
        )
        return space

    @property
    def inputs(self) -> dict[str, str]:
        return super().inputs | ({VALUES: digest_text(self._values_in_words)} if self.set_values else {})

    def load(self) -> Any:
        return self._loaded

    def contents(self) -> Contents:
        own = (source for source in self.space.sources.values() if not is_installed_file(str(source[0])))
        texts = {place_of(path, self.root): text.encode() for path, text in own}
        return Contents(
            self._entry, texts | ({"values.txt": self._values_in_words.encode()} if self.set_values else {})
        )

    @property
    def _values_in_words(self) -> str:
        values = ((self._sources[module][0].stem, each) for module, each in self.set_values.items())
        return "".join(sorted(f"{stem}.{name} = {value!r}\n" for stem, each in values for name, value in each.items()))

    @cached_property
    def _loaded(self) -> Any:
        before = Path.cwd()
        with active(self.space):
            try:
                module = importlib.import_module(self._module)
            except (Exception, SystemExit) as error:
                raise InputError(f"cannot import {self.path}: {describe_exception(error)}") from None
            self.space.cwd = None if Path.cwd() == before else Path.cwd()
        public = [name for name in vars(module) if name == self.attribute or not name.startswith("_")]
        return getattr(module, choose(self.attribute, public, f"name in {self.path.name}:"))

    def __reduce__(self) -> Any:
        state = {name: value for name, value in vars(self).items() if name not in ("space", "_loaded")}
        return received, (self.token, _rebuilt, state | {"_sources": dict(self.space.sources)})


def _rebuilt(state: dict[str, Any]) -> UsersCode:
    code = object.__new__(UsersCode)
    vars(code).update(state)
    return code


def forget_code() -> None:
    """Begin a new command, which imports the user's files afresh: what they read may have changed since the last."""
    _read_in_this_command.clear()


def names_code(item: object) -> bool:
    return isinstance(item, str) and (":" in item or item.lower().endswith(".py"))


def read_code(name: str) -> UsersCode:
    place, _, attribute = name.rpartition(":")
    if not (place and attribute.isidentifier()):
        raise InputError(f"say which object of {name} is meant, as in my_file.py:my_search")
    if place.lower().endswith(".py"):
        path = Path(place).expanduser().resolve()
        root, module = path.parent, ""
    else:
        root, module = _root_of(place), place
        path = _file_of(root, module) or root / module
    sources = {module: (path, read_text(path, LARGEST_SOURCE))}
    _add_imports(sources, module, root)
    code = UsersCode(module, attribute, root, sources)
    return _read_in_this_command.setdefault((code.origin, *code.format1_digests, repr(code.set_values)), code)


def _file_of(root: Path, module: str) -> Path | None:
    base = root.joinpath(*module.split("."))
    return next((path for path in (base / "__init__.py", base.with_name(f"{base.name}.py")) if path.is_file()), None)


def _root_of(module: str) -> Path:
    if all(part.isidentifier() for part in module.split(".")):
        if _file_of(Path.cwd(), module):
            return Path.cwd()
        spec = importlib.util.find_spec(module.partition(".")[0])
        for place in (spec.submodule_search_locations or [spec.origin or ""]) if spec else []:
            if _file_of(Path(place).parent, module):
                return Path(place).parent
    raise InputError(f"there is no module {module} in the current folder or among the installed packages")


def _add_imports(sources: dict[str, tuple[Path, str]], module: str, root: Path) -> None:
    """Add the user's modules that this one imports.

    Among installed packages only the module's own package is followed.
    """
    installed = is_installed_file(str(sources[module][0]))
    pending, own_package = [module], module.partition(".")[0]
    while pending:
        current = pending.pop()
        for imported in _imports_of(current, *sources[current]):
            parts = imported.split(".")
            if parts[0] in ("psobench", *sys.stdlib_module_names) or (installed and parts[0] != own_package):
                continue
            for name in (".".join(parts[:end]) for end in range(1, len(parts) + 1)):
                path = None if name in sources else _file_of(root, name)
                if path and path != sources[module][0] and (installed or not is_installed_file(str(path))):
                    sources[name] = (path, read_text(path, LARGEST_SOURCE))
                    pending.append(name)


def _imports_of(module: str, path: Path, text: str) -> Iterator[str]:
    try:
        tree = ast.parse(text, str(path))
    except SyntaxError as error:
        raise InputError(f"{path}, line {error.lineno}: {error.msg}") from None
    package = module.split(".") if path.name == "__init__.py" else module.split(".")[:-1]
    yield from [module] if module else []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) + 1 - node.level] if node.level else []
            yield from (".".join(filter(None, [*base, node.module, alias.name])) for alias in node.names)
