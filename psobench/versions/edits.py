"""Whether psobench's own numerical code has been edited.

`digests.json` lists the modules as they last gave the stored short runs. `make revisions` replays those and writes it.
A module that differs from its entry has been edited, and the trials that depend on it are a version of their own.
The entry of a new algorithm or suite also keeps the digests that its trials had, so accepting it supersedes none.
"""

import ast
import json
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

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
    """Return the text of each module that can change a result, by its name within the package."""
    watched = (*ENGINE, *ADAPTERS, *PUBLISHED, *FRONTS, *_IMPORTED)
    texts = {}
    for folder in sorted({prefix.partition(".")[0] for prefix in watched}):
        for path in sorted((PACKAGE / folder).rglob("[!.]*.py")):
            name = ".".join(path.relative_to(PACKAGE).with_suffix("").parts)
            if name.startswith(watched) and name not in _WITHOUT_NUMBERS:
                texts[name] = path.read_text("utf-8")
    return texts


class TableEntry(NamedTuple):
    """What `digests.json` holds of one module."""

    syntax: str = ""  # this digest decides whether it is edited
    text: str = ""  # and this one spares an untouched module its parsing
    when_new: Sequence[str] = ()  # the edits in its trials' keys when it was first accepted


def accepted_table() -> dict[str, TableEntry]:
    """Return the entries under which every module, as it is now, counts as unedited."""
    table = {}
    for name, text in numerical_modules().items():
        is_new = name not in _table() and name.startswith(("algorithms.", "problems."))
        when_new = sorted(edits_imported_by([name])) if is_new else _table().get(name, TableEntry()).when_new
        table[name] = TableEntry(syntax_digest(text), digest_text(text), when_new)
    return table


def write_table(table: dict[str, TableEntry]) -> None:
    """Replace `digests.json`, and forget what was read from it."""
    lines = (f' "{name}": {json.dumps(entry if entry.when_new else entry[:2])}' for name, entry in table.items())
    TABLE.write_text("{\n" + ",\n".join(lines) + "\n}\n")
    _table.cache_clear()
    edited_modules.cache_clear()


@cache
def _table() -> dict[str, TableEntry]:
    return {name: TableEntry(*entry) for name, entry in json.loads(TABLE.read_bytes()).items()}


@cache
def edited_modules() -> dict[str, str]:
    """Return the syntax digest of each module that differs from its entry."""
    edited = {}
    for name, text in numerical_modules().items():
        listed = _table().get(name, TableEntry())
        if digest_text(text) != listed.text and (syntax := _syntax_or_text(text)) != listed.syntax:
            edited[name] = syntax
    return edited


def edits_within(prefixes: tuple[str, ...], but: tuple[str, ...] = ()) -> set[str]:
    edited = edited_modules().items()
    return {digest for name, digest in edited if name.startswith(prefixes) and not name.startswith(but)}


def edits_imported_by(modules: Iterable[str]) -> set[str]:
    """Return the edits of these modules of psobench and of all that they import, apart from the engine."""
    pending = [module.removeprefix("psobench.") for module in modules]
    when_new = {digest for name in pending for digest in _table().get(name, TableEntry()).when_new}
    if not (edited := edited_modules()):
        return when_new
    imports, reached = _imports(), set()
    while pending:
        if (name := pending.pop()) in imports and name not in reached:
            reached.add(name)
            pending += imports[name]
    return when_new | {edited[name] for name in reached & edited.keys() if name.startswith((*_IMPORTED, *ADAPTERS))}


def _syntax_or_text(text: str) -> str:
    """Return a module's syntax digest, or that of its text if it does not parse.

    An unfinished edit must not stop other trials.
    """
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
    """Return the modules that a text imports.

    `from a import b` gives both a and a.b, since either may be the module.
    """
    try:
        nodes = list(ast.walk(ast.parse(text)))
    except SyntaxError:
        return []
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    for node in nodes:
        if isinstance(node, ast.ImportFrom) and node.module:
            names += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
    return names
