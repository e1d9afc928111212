"""Code of the user's, named as `file.py:name` or `package.module:name`.

Its text is read once, with that of the modules that it imports from the same place. Workers run that very text,
so an edit during a run cannot mix two versions under one key.
"""

import ast
import importlib
import importlib.util
import sys
import sysconfig
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType
from typing import Any

from psobench.digests import digest_text
from psobench.errors import InputError, describe_exception
from psobench.files import make_folder, read_text, write_text
from psobench.names import choose
from psobench.versions.syntax import syntax_digest

LARGEST_SOURCE = 20_000_000


@dataclass(frozen=True)
class UsersCode:
    module: str
    attribute: str
    digest: str
    root: Path
    sources: dict[str, tuple[Path, str]] = field(compare=False)  # by module name
    format1_digests: tuple[str, ...] = field(compare=False)
    origin: str = field(compare=False)
    built_in = False

    @property
    def path(self) -> Path:
        return self.sources[self.module][0]

    @property
    def names(self) -> tuple[str, str]:
        """What an algorithm is called, and what it is called if a built-in one has that name."""
        return self.attribute, f"{self.path.stem}_{self.attribute}"

    @property
    def modules(self) -> frozenset[str]:
        return frozenset(name for module, source in self.sources.items() for name in _imports_of(module, *source))

    def load(self) -> Any:
        return _load(self)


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
    texts = digest_text(*sorted(text for _, text in sources.values()))
    syntax = digest_text(*sorted(syntax_digest(text) for _, text in sources.values()))
    origin = f"{module or path}:{attribute}"
    if not module:  # under a name of its own, a file called cmaes.py can still import cmaes
        module = f"users_code_{texts}"
        sources[module] = sources.pop("")
    return UsersCode(
        module, attribute, digest_text(syntax, attribute), root, sources, (digest_text(texts, attribute),), origin
    )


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
    """Among installed packages only the module's own package is followed."""
    installed = root in {Path(sysconfig.get_path(name)) for name in ("purelib", "platlib", "stdlib")}
    pending, own_package = [module], module.partition(".")[0]
    while pending:
        current = pending.pop()
        for imported in _imports_of(current, *sources[current]):
            parts = imported.split(".")
            if parts[0] in ("psobench", *sys.stdlib_module_names) or (installed and parts[0] != own_package):
                continue
            for name in (".".join(parts[:end]) for end in range(1, len(parts) + 1)):
                if name not in sources and (path := _file_of(root, name)) and path != sources[module][0]:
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


class _Importer:
    """Serves the texts that were read in place of the files."""

    def __init__(self) -> None:
        self.sources: dict[str, tuple[Path, str]] = {}

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if name not in self.sources:
            return None
        file = self.sources[name][0]
        folders = [str(file.parent)] if file.name == "__init__.py" else None
        loader: Any = self
        return importlib.util.spec_from_file_location(name, file, loader=loader, submodule_search_locations=folders)

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        path, text = self.sources[module.__name__]
        if not path.exists():  # on another machine; tracebacks and Numba's cache need a file
            path = Path(_stand_ins().name, digest_text(text), path.name)
            make_folder(path.parent)
            write_text(path, text)
        exec(compile(text, str(path), "exec", dont_inherit=True), vars(module))


_IMPORTER = _Importer()


@cache
def _stand_ins() -> "tempfile.TemporaryDirectory[str]":
    return tempfile.TemporaryDirectory(prefix="psobench-")


@cache
def _load(code: UsersCode) -> Any:
    if _IMPORTER not in sys.meta_path:
        sys.meta_path.insert(0, _IMPORTER)
    # For compiled extensions, folders without __init__.py, and a file that imports the package that it lies in.
    above_package = next(folder for folder in (code.root, *code.root.parents) if not (folder / "__init__.py").exists())
    sys.path += [str(folder) for folder in dict.fromkeys((code.root, above_package)) if str(folder) not in sys.path]
    if any(_IMPORTER.sources.get(name) != source for name, source in code.sources.items()):
        for name in code.sources:
            sys.modules.pop(name, None)
    _IMPORTER.sources |= code.sources
    try:
        module = importlib.import_module(code.module)
    except (Exception, SystemExit) as error:
        raise InputError(f"cannot import {code.path}: {describe_exception(error)}") from None
    public = [name for name in vars(module) if name == code.attribute or not name.startswith("_")]
    return getattr(module, choose(code.attribute, public, f"name in {code.path.name}:"))
