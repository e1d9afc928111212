"""Whether psobench's own numerical code has been edited.

`digests.json` lists the modules as they last gave the stored short runs. `make revisions` replays those and writes it.
A module that differs from its entry has been edited, and the trials that depend on it are a version of their own.
"""

import ast
import json
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from psobench.digests import PACKAGE, digest_text
from psobench.versions.syntax import syntax_digest

TABLE = Path(__file__).with_name("digests.json")

# As prefixes of module names: what every trial runs, what the user's code runs besides, and what measures fronts.
ENGINE = ("native.", "core.", "runner.trial", "runner.search")
ADAPTERS = ("usercode.task", "usercode.short_way", "usercode.generator", "usercode.suite", "native.threads")
PUBLISHED = ("conventions.", "octave.", "usercode.seeding")  # what calls a published algorithm
FRONTS = ("stats.indicators", "stats.crowding")
# These count for the trials whose algorithm or suite imports them.
_IMPORTED = ("algorithms.", "problems.", "stats.cluster_indices", "readers.data_sets")
_WITHOUT_NUMBERS = ("native.cache",)


def numerical_modules() -> dict[str, str]:
    """The text of each module that can change a result, by its name within the package."""
    watched = (*ENGINE, *ADAPTERS, *PUBLISHED, *FRONTS, *_IMPORTED)
    texts = {}
    for folder in sorted({prefix.partition(".")[0] for prefix in watched}):
        for path in sorted((PACKAGE / folder).rglob("[!.]*.py")):
            name = ".".join(path.relative_to(PACKAGE).with_suffix("").parts)
            if name.startswith(watched) and name not in _WITHOUT_NUMBERS:
                texts[name] = path.read_text("utf-8")
    return texts


def table_entry(text: str) -> list[str]:
    """The first digest decides. The second spares an untouched module its parsing."""
    return [syntax_digest(text), digest_text(text)]


@cache
def edited_modules() -> dict[str, str]:
    """The syntax digest of each module that differs from its entry."""
    table, edited = json.loads(TABLE.read_bytes()), {}
    for name, text in numerical_modules().items():
        listed_syntax, listed_text = table.get(name, ("", ""))
        if digest_text(text) != listed_text and (syntax := _syntax_or_text(text)) != listed_syntax:
            edited[name] = syntax
    return edited


def edits_within(prefixes: tuple[str, ...], but: tuple[str, ...] = ()) -> set[str]:
    edited = edited_modules().items()
    return {digest for name, digest in edited if name.startswith(prefixes) and not name.startswith(but)}


def edits_imported_by(modules: Iterable[str]) -> set[str]:
    """Of these modules of psobench and of all that they import, apart from the engine."""
    if not (edited := edited_modules()):
        return set()
    imports, reached = _imports(), set()
    pending = [module.removeprefix("psobench.") for module in modules]
    while pending:
        if (name := pending.pop()) in imports and name not in reached:
            reached.add(name)
            pending += imports[name]
    return {edited[name] for name in reached & edited.keys() if name.startswith((*_IMPORTED, *ADAPTERS))}


def _syntax_or_text(text: str) -> str:
    """A module in the middle of an edit must not stop the trials that do not use it."""
    try:
        return syntax_digest(text)
    except SyntaxError:
        return digest_text(text)


@cache
def _imports() -> dict[str, list[str]]:
    imports: dict[str, list[str]] = {}
    for name, text in numerical_modules().items():
        imports[name] = []
        if name.startswith((*_IMPORTED, *ADAPTERS)):
            imports[name] = [module.removeprefix("psobench.") for module in _imported_names(text)]
    return imports


def _imported_names(text: str) -> list[str]:
    """`from a import b` gives both a and a.b, since either may be the module."""
    try:
        nodes = list(ast.walk(ast.parse(text)))
    except SyntaxError:
        return []
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    for node in nodes:
        if isinstance(node, ast.ImportFrom) and node.module:
            names += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
    return names
