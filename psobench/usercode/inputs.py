"""The files that the user's code has really read: data, and modules that it imported as it ran."""

import hashlib
import os
import time
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from psobench.digests import digest_text
from psobench.errors import InputError
from psobench.files import bundled, cache_root, read_text, write_text
from psobench.places import locate, place_of
from psobench.usercode.installed import is_installed_file
from psobench.versions.syntax import syntax_digest

LARGEST_SOURCE = 20_000_000
MOST_INPUTS = 1000
MISSING, CHANGED = "missing", "changed"  # in place of a digest
_FROM_CWD = "{cwd}/"  # the code opens it by a relative path, so it follows the current folder
_LARGE = 20_000_000  # bytes from which a digest is kept in the cache, so that a command need not read the file again
_SYSTEM = ("/proc", "/sys", "/dev", "/etc", "/usr/share", "/usr/lib", "~/.cache", "~/.config", "~/.matplotlib")


@dataclass(frozen=True)
class Seen:
    """What one process has seen of one piece of code. Each file is known by its place."""

    digests: dict[str, str] = field(default_factory=dict)
    outputs: frozenset[str] = frozenset()  # what the code writes is no input, even if it reads it too


class Inputs:
    """The files that some code read, with their digests.

    Places start from `anchor`, which is the folder of the code.
    """

    def __init__(self, anchor: Path) -> None:
        self.anchor, self._cwd, self._started = anchor, Path.cwd(), time.time_ns()
        self._digests: dict[str, str] = {}
        self._outputs: set[str] = set()
        self._stamps: dict[str, tuple[int, int]] = {}

    @property
    def seen(self) -> Seen:
        digests = {place: digest for place, digest in self._digests.items() if place not in self._outputs}
        return Seen(digests, frozenset(self._outputs))

    def expect(self, places: list[str]) -> None:
        """Count these files as inputs, however recently they have changed."""
        self._stamps |= {place: (0, 0) for place in places if place not in self._stamps}

    def note_read(self, file: str) -> None:
        with suppress(OSError):
            place, status = self._place(file), os.stat(file)  # noqa: PTH116 (this runs at every `open`)
            stamp, before = (status.st_mtime_ns, status.st_size), self._stamps.get(place)
            if not place or stamp == before or place in self._outputs or not Path(file).is_file():
                return
            # A file that has come about since the start is the work of a program that the code has called.
            if before or (stamp[0] <= self._started and len(self._digests) < MOST_INPUTS):
                self._stamps[place], digest = stamp, file_digest(Path(file))
                self._digests[place] = digest if self._digests.get(place, digest) == digest else CHANGED

    def note_module(self, path: Path, text: str) -> None:
        self._digests[place_of(path, self.anchor)] = source_digest(text)

    def note_written(self, file: str) -> None:
        if (place := self._place(file)) and (place in self._stamps or len(self._outputs) < MOST_INPUTS):
            self._outputs.add(place)

    def path_of(self, place: str) -> Path | None:
        return locate(place.removeprefix(_FROM_CWD), self._cwd if place.startswith(_FROM_CWD) else self.anchor)

    def digest_now(self, place: str) -> str | None:
        """Return the digest that a file has on disk, or None if this machine cannot tell where it is."""
        if (path := self.path_of(place)) is None:
            return None
        try:
            return file_digest(path)
        except (OSError, InputError):
            return MISSING

    def _place(self, file: str) -> str:
        return _place(file, os.getcwd(), self.anchor, self._cwd)  # noqa: PTH109


@lru_cache(maxsize=4 * MOST_INPUTS)
def _place(file: str, cwd: str, anchor: Path, first_cwd: Path) -> str:
    """Return an empty text for a file of the system or of a library."""
    path = Path(os.path.normpath(Path(cwd, file)))
    others = (*(Path(folder).expanduser() for folder in _SYSTEM), cache_root(), bundled("conf"))
    is_foreign = any(path.is_relative_to(folder) and not anchor.is_relative_to(folder) for folder in others)
    if is_foreign or "__pycache__" in path.parts or is_installed_file(str(path)):
        return ""
    if not Path(file).is_absolute() and Path(cwd) == first_cwd:
        return _FROM_CWD + place_of(path, first_cwd)
    return place_of(path, anchor)


def source_digest(text: str) -> str:
    """Return a digest of Python source that its comments and layout do not change."""
    try:
        return syntax_digest(text)
    except (SyntaxError, ValueError):
        return digest_text(text)


def file_digest(path: Path) -> str:
    if path.suffix == ".py":
        return source_digest(read_text(path, LARGEST_SOURCE))
    status = path.stat()
    kept = cache_root() / "digests" / digest_text(str(path.resolve()), f"{status.st_size} {status.st_ctime_ns}")
    with suppress(OSError):
        return kept.read_text()
    with path.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256").hexdigest()[:16]
    if status.st_size >= _LARGE:
        with suppress(OSError):
            kept.parent.mkdir(parents=True, exist_ok=True)
            write_text(kept, digest)
    return digest
