"""Finding an instance, in the user's own files or in the cache, with its solution and its best known value."""

import csv
import multiprocessing
import os
import warnings
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path

from psobench.console import tell
from psobench.errors import InputError, MissingDataError
from psobench.files import cache_root
from psobench.instances.instance import QAP, Instance
from psobench.instances.lines import Lines
from psobench.instances.qaplib import read_assignment, read_qap
from psobench.instances.tsplib import read_tour, read_tsp
from psobench.names import listing
from psobench.sent_data import sent_to_workers

INSTANCE_SUFFIXES = {"tsplib": (".tsp", ".atsp"), "qaplib": (".dat", ".qap")}
SOLUTION_SUFFIXES = {"tsplib": (".opt.tour",), "qaplib": (".sln",)}
# Those of El-Gallad (2007) that no package has.
UNPACKAGED = ("nug5", "nug8", "tai8a", "dre30")


def cache_of(library: str) -> Path:
    return cache_root() / "instances" / library


def _plain_name(path: Path) -> str:
    return path.name[:-3] if path.suffix.lower() == ".gz" else path.name


def files_in(folder: Path, suffixes: tuple[str, ...]) -> dict[str, Path]:
    """Return the instance files in a folder, by name. A file may be gzipped, as TSPLIB's are."""
    return dict(_listed(folder, suffixes, tuple(os.listdir(folder)))) if folder.is_dir() else {}  # noqa: PTH208


@lru_cache(maxsize=16)
def _listed(folder: Path, suffixes: tuple[str, ...], names: tuple[str, ...]) -> dict[str, Path]:
    found: dict[str, Path] = {}
    for path in (folder / name for name in sorted(names) if not name.startswith(".")):
        for suffix in suffixes:
            if _plain_name(path).lower().endswith(suffix) and path.is_file():
                earlier = found.setdefault(_plain_name(path)[: -len(suffix)], path)
                if _plain_name(earlier) != _plain_name(path):
                    raise InputError(f"{earlier} and {path.name} would be one problem; rename one")
    return found


def own_files(library: str, place: str) -> dict[str, Path]:
    path = Path(place).expanduser()
    if path.is_file():
        return {Path(_plain_name(path)).stem: path}
    if not path.exists():
        raise InputError(f"{path} does not exist. Check its spelling, and the folder that you are in")
    if not (files := files_in(path, INSTANCE_SUFFIXES[library])):
        raise InputError(f"{path} has no file that ends in {listing(INSTANCE_SUFFIXES[library], 'or')}")
    return files


@sent_to_workers
def find(library: str, name: str, place: str | None) -> Instance:
    instance = find_quietly(library, name, place)
    if instance.warning and multiprocessing.current_process().name == "MainProcess":
        _tell_once(instance.warning)
    return instance


@cache
def _tell_once(warning: str) -> None:
    tell(f"Warning: {warning}")


def find_quietly(library: str, name: str, place: str | None) -> Instance:
    files = own_files(library, place) if place else files_in(cache_of(library), INSTANCE_SUFFIXES[library])
    if name not in files:
        how = f"`psobench data install {library}{' from=FOLDER' if name in UNPACKAGED else ''}`"
        where = f"No package has it. Put its file in a folder and run {how}" if name in UNPACKAGED else f"Run {how}"
        raise MissingDataError(f"{library}/{name} is not installed. {where}, or name your own files with suite.data=")
    instance = _with_solution(files[name].absolute())
    if library_of(instance) != library:
        raise InputError(f"{files[name]} is in the format of suite={library_of(instance)}")
    return instance


def library_of(instance: Instance) -> str:
    return "qaplib" if instance.rule == QAP else "tsplib"


@sent_to_workers
def read(place: str) -> Instance:
    instance = _with_solution(Path(place).expanduser().absolute())
    if instance.warning:
        warnings.warn(instance.warning, stacklevel=4)
    return instance


def solution_beside(path: Path, library: str) -> Path | None:
    """Return the solution file beside an instance. Of several that differ in case or compression, it is the first."""
    stem, (suffix,) = Path(_plain_name(path)).stem, SOLUTION_SUFFIXES[library]
    names = sorted(name for name in os.listdir(path.parent) if name.startswith(stem)) if path.parent.is_dir() else []  # noqa: PTH208
    found = (path.with_name(name) for name in names if name[len(stem) :].lower() in (suffix, f"{suffix}.gz"))
    return next((file for file in found if file.is_file()), None)


def _with_solution(path: Path) -> Instance:
    name = Path(_plain_name(path)).stem
    beside = {library: solution_beside(path, library) for library in SOLUTION_SUFFIXES}
    stamps = [
        (status.st_mtime_ns, status.st_size)
        for p in (path, *beside.values())
        if p and p.exists() and (status := p.stat())
    ]
    return _read(path, name, beside["tsplib"], beside["qaplib"], tuple(stamps))


@lru_cache(maxsize=256)
def _read(path: Path, name: str, tour: Path | None, assignment: Path | None, stamps: object) -> Instance:
    """Read an instance, whose format shows in its first character. The problem computes a tour's length later."""
    lines = Lines(path)
    if not (first := lines.peek()[1]):
        raise lines.error("the file is empty")
    instance = (read_tsp if first[0].isalpha() else read_qap)(lines, name)
    solution, cost, warning = None, None, None
    try:
        if instance.rule == QAP and assignment:
            solution, cost, faults = read_assignment(Lines(assignment), instance)
            if faults:
                warning = f"{'; '.join(map(str, faults))}. The solution counts for what it costs, {cost:.15g}."
        elif instance.rule != QAP and tour:
            solution = read_tour(Lines(tour), instance.size)
    except InputError as fault:
        warning = f"{fault}. {name} is read without this solution."
    published = _published().get(instance.digest, _published().get(f"{name.lower()} {instance.size}"))
    values = [value for value in (published, instance.best_known, cost) if value is not None]
    return replace(instance, solution=solution, best_known=min(values, default=None), warning=warning)


@cache
def _published() -> dict[str, float]:
    """Return the published best values by digest, so that an edited file inherits none.

    Some large instances go by name and size.
    """
    with Path(__file__).with_name("best_known.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    return {row["digest"] or f"{row['name'].lower()} {row['size']}": float(row["best_known"]) for row in rows}
