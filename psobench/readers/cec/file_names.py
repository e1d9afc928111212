"""What the name of a file that was handed in to a CEC competition says: `Algorithm_F_D.txt`, and its variations."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from psobench.competitions import COMPETITIONS
from psobench.errors import InputError
from psobench.files import read_text
from psobench.names import listing
from psobench.store.schema import is_study

# An export states in this file what the names and the numbers cannot: the suite, the budgets and the labels.
MANIFEST = ".psobench-cec.json"
MOST_ENTRIES = 20_000

_SUFFIXES = (".txt", ".dat", ".csv", ".mat")
_DEEPEST = 2  # levels of subfolders, such as one for each algorithm and dimension
_LAST_FUNCTION = 30
_DIMS = (2, 5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100)  # all that some competition's program has
_DIM_OF_2024 = 30
_USUAL_NAME = re.compile(r"(?P<head>.*?)(?:_+F)?(?P<first>\d+)_+D?(?P<second>\d{1,3})D?", re.IGNORECASE)
_NAME_OF_2024 = re.compile(r"(?P<head>.*?)F(?P<first>\d{1,2})_+Min_?EV", re.IGNORECASE)


@dataclass(frozen=True)
class ResultFile:
    path: Path
    algorithm: str
    function: int
    dim: int
    suite: str | None = None  # these two are known only of an export
    budget: int | None = None


def files_in(folder: Path) -> list[Path]:
    """Return the files in a folder that are named like a competition's. Hidden files and studies are passed over."""
    found, folders, seen = [], [(folder, 0)], 0
    while folders:
        current, depth = folders.pop()
        for path in current.iterdir():
            if (seen := seen + 1) > MOST_ENTRIES:
                raise InputError(f"{folder} holds more than {MOST_ENTRIES:,} files, which is the limit")
            if path.name.startswith((".", "__MACOSX")):
                continue
            if path.is_dir():
                folders += [(path, depth + 1)] if depth < _DEEPEST and not is_study(path) else []
            elif path.suffix.lower() in _SUFFIXES and _match(path) and path.is_file():
                found.append(path)
    return sorted(found)


def passed_over(paths: list[Path]) -> list[str]:
    """Return the names of the files beside these that could hold results, but are named otherwise."""
    neighbours = (path for folder in sorted({path.parent for path in paths}) for path in sorted(folder.glob("[!.]*")))
    return [path.name for path in neighbours if path.suffix.lower() in _SUFFIXES and not _match(path)]


def named_files(paths: list[Path], notes: list[str]) -> list[ResultFile]:
    exported = {file.path: file for folder in dict.fromkeys(p.parent for p in paths) for file in _exported(folder)}
    by_head = defaultdict(list)
    for path in paths:
        if path not in exported and (match := _match(path)):
            by_head[path.parent if not match["head"].strip("_") else None, match["head"]].append((path, match))
    by_algorithm = defaultdict(list)
    for matches in by_head.values():
        for file in _as_named(matches):
            by_algorithm[file.algorithm].append(file)
    files = [file for file in exported.values() if file.path.is_file()]
    return files + [file for own in by_algorithm.values() for file in _function_first(own, notes)]


def _match(path: Path) -> re.Match[str] | None:
    return _NAME_OF_2024.fullmatch(path.stem) or _USUAL_NAME.fullmatch(path.stem)


def _as_named(matches: list[tuple[Path, re.Match[str]]]) -> Iterator[ResultFile]:
    """Read the algorithm, function and dimension from file names that start alike.

    A nameless algorithm takes its folder's name.
    """
    firsts = [match["first"] for _, match in matches]
    is_parted = matches[0][1].start("first") > matches[0][1].end("head") or matches[0][1]["head"].endswith("_")
    own_digits = 0 if is_parted else _digits_of_the_name(firsts)
    for path, match in matches:
        algorithm = (match["head"] + match["first"][:own_digits]).rstrip("_ ") or path.resolve().parent.name
        dim = int(match.groupdict().get("second") or _DIM_OF_2024)
        yield ResultFile(path, algorithm, int(match["first"][own_digits:]), dim)


def _digits_of_the_name(firsts: list[str]) -> int:
    """Return how many digits belong to the algorithm's name where the underscore is missing, as in j20204_10."""
    for count in range(min(map(len, firsts))):
        rests = [first[count:] for first in firsts]
        is_padded = count > 0 and any(rest.startswith("0") for rest in rests)
        are_functions = all(1 <= int(rest) <= _LAST_FUNCTION for rest in rests)
        if are_functions and not is_padded and len({first[:count] for first in firsts}) == 1:
            return count
    return 0


def _function_first(files: list[ResultFile], notes: list[str]) -> list[ResultFile]:
    """Swap the function and the dimension of one algorithm's files, if their names have the dimension first."""
    misfits = [file for file in files if not _is_possible(file)]
    if not misfits:
        return files
    turned = [replace(file, function=file.dim, dim=file.function) for file in files]
    if not all(map(_is_possible, turned)):
        raise InputError(
            f"{misfits[0].path} is not named Algorithm_F_D, with a function from 1 to {_LAST_FUNCTION} and one of the "
            f"dimensions {listing(_DIMS, 'or', most=len(_DIMS))}"
        )
    notes.append(f"The file names of {files[0].algorithm} have the dimension before the function.")
    return turned


def _is_possible(file: ResultFile) -> bool:
    return 1 <= file.function <= _LAST_FUNCTION and file.dim in _DIMS


def manifest_text(files: list[ResultFile]) -> str:
    fields = ("algorithm", "function", "dim", "suite", "budget")
    return json.dumps({file.path.name: {name: getattr(file, name) for name in fields} for file in files}, indent=1)


def _exported(folder: Path) -> list[ResultFile]:
    if not (path := folder / MANIFEST).is_file():
        return []
    text = read_text(path, 10_000_000)
    try:
        return [_described(folder / Path(name).name, **fields) for name, fields in json.loads(text).items()]
    except (ValueError, TypeError, KeyError, AttributeError):
        raise InputError(f"{path} is damaged; export again, or delete it") from None


def _described(path: Path, algorithm: str, function: int, dim: int, suite: str, budget: int) -> ResultFile:
    return ResultFile(path, str(algorithm), int(function), int(dim), COMPETITIONS[suite].suite, int(budget))


def exported_paths(folder: Path) -> set[Path]:
    return {file.path for file in _exported(folder)}
