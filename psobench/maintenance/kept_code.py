"""The user's code that a study keeps: what changed between two versions, and bringing one back."""

import difflib
import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from psobench.errors import InputError
from psobench.files import make_folder
from psobench.maintenance.inventory import Inventory
from psobench.names import choose, listing
from psobench.places import shown_place
from psobench.store.code import CodeVersion, read_copy
from psobench.usercode.snapshot import VALUES


@dataclass(frozen=True)
class KeptVersion:
    """A version of an algorithm or a suite, under the name that the tables give it."""

    label: str  # such as mine@2; a suite's has the version that its tables show
    code: CodeVersion


@dataclass(frozen=True)
class Change:
    """What differs between one version and the next."""

    before: str
    after: str
    files: list[str]  # empty if only a replay has told them apart


def kept_versions(inventory: Inventory) -> list[KeptVersion]:
    """Return the versions whose code the study has, oldest first."""
    history, numbers = inventory.history, inventory.version_numbers
    kept = []
    for code in history.code_versions:
        own = numbers.get(code.name, {}) if code.group == "algo" else {}
        found = [own[name] for name in map(history.implementation, code.implementations) if name in own]
        # A version without trials has no number yet.
        kept.append(KeptVersion(f"{code.name}@{max(found) if found else code.version[:8]}", code))
    return kept


def version_called(name: str, kept: list[KeptVersion]) -> KeptVersion:
    """Return the version that a user has named. A name without `@` means the one that was last run."""
    if not kept:
        raise InputError("this study keeps no code. It has only built-in algorithms, or an earlier release made it")
    by_last_use = sorted(kept, key=lambda each: each.code.last_used)
    names = {each.code.name: each for each in by_last_use} | {each.label: each for each in kept}
    return names[choose(name, names, "version of code:")]


def successive(kept: list[KeptVersion]) -> Iterator[tuple[KeptVersion, KeptVersion]]:
    """Yield each version with the next one of the same algorithm or suite."""
    for piece in dict.fromkeys((each.code.group, each.code.name) for each in kept):
        yield from itertools.pairwise(each for each in kept if (each.code.group, each.code.name) == piece)


def change_between(before: KeptVersion, after: KeptVersion) -> Change:
    """Return the files in which two versions differ."""
    old, new = (_digests(version.code) for version in (before, after))
    # A file that only one of them is known to have read may just not have been needed yet.
    places = {*before.code.copies, *after.code.copies} | (old.keys() & new.keys())
    files = dict.fromkeys(shown_place(place) for place in sorted(places) if old.get(place) != new.get(place))
    return Change(before.label, after.label, [file for file in files if file != VALUES or "values.txt" not in files])


def diff_between(folder: Path, before: KeptVersion, after: KeptVersion) -> str:
    """Return a unified diff of the code, and a line for each data file that differs."""
    lines: list[str] = []
    old, new = before.code, after.code
    for place in sorted({*old.copies, *new.copies}):
        if old.copies.get(place) != new.copies.get(place):
            texts = [_lines(folder, version, place) for version in (old, new)]
            names = [f"{version.label}/{shown_place(place)}" for version in (before, after)]
            lines += difflib.unified_diff(texts[0], texts[1], names[0], names[1], lineterm="")
    for place in old.disagreements(new):
        if place not in old.copies and place != VALUES:
            lines.append(f"{shown_place(place)} changed from {old.inputs[place]} to {new.inputs[place]} (its digests).")
    return "\n".join(lines or [f"{before.label} and {after.label} have the same files."])


def restore(folder: Path, version: KeptVersion, destination: Path) -> Path:
    """Write a version's files into a new or empty folder, and return the folder of its main file."""
    if destination.exists() and (not destination.is_dir() or any(destination.iterdir())):
        raise InputError(f"{destination} is not empty, and nothing is overwritten. Name another folder with out=")
    texts = {place: read_copy(folder, name) for place, name in version.code.copies.items()}
    if lost := [shown_place(place) for place, text in texts.items() if text is None]:
        raise InputError(f"the study's copy of {listing(lost)} is missing or damaged")
    if not texts:
        raise InputError(f"the study has no copy of any file of {version.label}")
    # Files that lay above the code's folder must still lie within the destination.
    ways = {place: PurePosixPath(shown_place(place).replace("\\", "/")).parts for place in texts}
    main = destination.joinpath(*["code"] * max(parts.count("..") for parts in ways.values()))
    paths = {place: _inside(main.joinpath(*parts), destination) for place, parts in ways.items()}
    for place, path in paths.items():
        make_folder(path.parent)
        path.write_bytes(texts[place] or b"")
    return main


def _inside(path: Path, destination: Path) -> Path:
    if not path.resolve().is_relative_to(destination.resolve()):
        raise InputError(f"the study names a file outside {destination}, so nothing was restored")
    return path.resolve()


def _digests(code: CodeVersion) -> dict[str, str]:
    return code.inputs | code.copies


def _lines(folder: Path, code: CodeVersion, place: str) -> list[str]:
    text = read_copy(folder, code.copies[place]) if place in code.copies else b""
    return ["(the copy is missing or damaged)"] if text is None else text.decode(errors="replace").splitlines()
