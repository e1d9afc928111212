"""The record of each command: its composed configs, and the versions of the code and the libraries that ran them."""

import json
import platform
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import asdict, dataclass, field, fields
from datetime import UTC, datetime
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from psobench.digests import digest_text
from psobench.errors import InputError
from psobench.files import patiently, replacing
from psobench.places import with_absolute_paths, with_relative_paths
from psobench.release import __version__
from psobench.store.schema import CONFIGS

_LIBRARIES = ("numpy", "numba", "llvmlite", "scipy", "pandas", "pyarrow", "hydra-core", "joblib", "optproblems")
_LIBRARIES_IF_PRESENT = ("moocore", "ioh", "cmaes", "scikit-learn")


@dataclass(frozen=True)
class CodeEntry:
    """The version in which a command ran one algorithm on one suite."""

    algorithm: str
    suite: str
    implementation: str
    suite_version: str | None  # of the user's own problems
    # Format 1's names for the same code, each an implementation and a suite version.
    former: list[list[Any]]
    # For the user's code, how a command names it; None for what is built in or was handed over in Python.
    algorithm_origin: str | None
    suite_origin: str | None


@dataclass(frozen=True)
class Record:
    algorithms: dict[str, dict[str, Any]]  # the `about` of each
    suites: dict[str, dict[str, Any]]
    implementations: list[str]
    configs: list[dict[str, Any]]
    versions: dict[str, str]
    started: str = ""
    # Format 1 has none of the rest.
    code: list[CodeEntry] = field(default_factory=list)
    suite_params: list[str] = field(default_factory=list)  # those that name a version
    config_dir: str | None = None

    @classmethod
    def of(cls, stored: dict[str, Any]) -> "Record":
        known: dict[str, Any] = {item.name: stored[item.name] for item in fields(cls) if item.name in stored}
        known["code"] = [CodeEntry(**entry) for entry in stored.get("code", ())]
        return cls(**known)


def library_versions(imported: Iterable[str] = ()) -> dict[str, str]:
    """Return the versions of psobench's own libraries, and of those that provide the `imported` modules."""
    found = {"psobench": __version__, "python": platform.python_version(), "machine": platform.machine()}
    packages = {module.partition(".")[0] for module in imported} - {"psobench", *sys.stdlib_module_names}
    further = sorted(name for package in packages - set(_LIBRARIES) for name in _distributions().get(package, ()))
    for library in (*_LIBRARIES, *_LIBRARIES_IF_PRESENT, *further):
        with suppress(metadata.PackageNotFoundError):
            found[library] = metadata.version(library)
    return found


_distributions = cache(metadata.packages_distributions)


def write_record(folder: Path, record: Record) -> None:
    """Store a command's record, unless the same one is there already."""
    content = _with_paths(asdict(record), with_relative_paths, folder)
    path = folder / CONFIGS / f"{digest_text(json.dumps(content, default=str))}.json"
    if not path.exists():
        content["started"] = datetime.now(UTC).isoformat()
        with replacing(path) as temporary:
            temporary.write_text(json.dumps(content, indent=1, default=str))


def stored_records(folders: Iterable[Path]) -> list[dict[str, Any]]:
    """Return the records as the files have them, oldest first."""
    records = []
    for path in (path for folder in folders for path in (folder / CONFIGS).glob("[!._]*.json")):
        try:
            records.append(json.loads(patiently(path.read_bytes)))
            datetime.fromisoformat(Record.of(records[-1]).started)
        except (ValueError, TypeError, AttributeError) as error:
            raise InputError(f"{path} is damaged ({error}). It holds no results, so it can be removed") from None
    return sorted(records, key=lambda record: record["started"])


def read_records(folders: Iterable[Path]) -> list[Record]:
    """Return the records with absolute paths, oldest first."""
    stored = (
        _with_paths(record, with_absolute_paths, folder) for folder in folders for record in stored_records([folder])
    )
    return sorted(map(Record.of, stored), key=lambda record: record.started)


def _with_paths(content: dict[str, Any], change: Callable[[Any, Path], Any], folder: Path) -> dict[str, Any]:
    """Change the paths in a record.

    An algorithm's parameters stay as they were given, since they are part of its trials' keys.
    """
    changed = change(content, folder)
    for config, original in zip(changed["configs"], content["configs"], strict=True):
        config["algo"] = original["algo"]
    return changed
