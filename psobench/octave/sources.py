"""The files that a MATLAB function needs, read once. Octave runs a copy of them, and never writes among the user's."""

import hashlib
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath

from psobench.digests import digest_text
from psobench.errors import InputError
from psobench.octave.syntax import code_of, decoded, names_in, texts_in

MOST_FILES, MOST_BYTES = 5_000, 50_000_000
_FURTHER = "psobench_path"  # in the copy, the folders that lie elsewhere are below this one


@dataclass(frozen=True, eq=False)
class Sources:
    """A function's files. Each is known by its place in the copy, which is its path from the function's own folder."""

    main: str
    contents: dict[str, bytes]
    originals: dict[str, Path]
    on_path: dict[str, Path]  # the folders that Octave searches, in order
    empty_folders: tuple[str, ...]  # those that the code names, and may write into

    @cached_property
    def texts(self) -> dict[str, str]:
        return {place: decoded(content) for place, content in self.contents.items() if _is_code(place)}

    @cached_property
    def codes(self) -> dict[str, str]:
        return {place: code_of(text) for place, text in self.texts.items()}

    @cached_property
    def digest(self) -> str:
        """A digest of the code of every `.m` file. Comments and indentation do not change it."""
        return digest_text(self.main, *(part for item in sorted(self.codes.items()) for part in item))

    @cached_property
    def data_digests(self) -> dict[str, str]:
        data = (item for item in self.contents.items() if not _is_code(item[0]))
        return {place: hashlib.sha256(content).hexdigest()[:16] for place, content in data}

    @cached_property
    def reachable_code(self) -> str:
        """The code of the function, and of every file that it names, directly or through another."""
        return _reachable_code(self.main, self.codes)


def read_sources(path: Path) -> Sources:
    """Read a function's folder, those in `MATLABPATH` or named in an `addpath`, and the data files that it names."""
    if not path.is_file():
        raise InputError(f"cannot read {path}: there is no such file")
    folder, reader = path.parent, _Reader(path)
    on_path = {".": folder}
    reader.add_code(folder, ".")
    listed = (Path(each).expanduser().resolve() for each in os.environ.get("MATLABPATH", "").split(os.pathsep) if each)
    for other in dict.fromkeys((*listed, *_added_to_path(_reachable_code(path.name, reader.codes), folder))):
        if other.is_dir() and other != folder:
            place = _place_of(other, folder, len(on_path))
            on_path[place] = other
            reader.add_code(other, place)
    code = _reachable_code(path.name, reader.codes)
    folders = reader.add_data(folder, code)
    return Sources(path.name, reader.contents, reader.originals, on_path, folders)


class _Reader:
    def __init__(self, main: Path) -> None:
        self._main, self._size = main, 0
        self.contents: dict[str, bytes] = {}
        self.originals: dict[str, Path] = {}
        self.codes: dict[str, str] = {}

    def add_code(self, folder: Path, place: str) -> None:
        """Add the `.m` files that Octave finds with this folder on its path."""
        for path in _listed(folder):
            inner = (PurePosixPath(place) / path.name).as_posix()
            if path.is_dir() and (path.name == "private" or path.name[0] in "+@"):
                self.add_code(path, inner)
            elif _is_code(path.name) and path.is_file():
                self.codes[inner] = code_of(decoded(self._add(path, inner)))

    def add_data(self, folder: Path, code: str) -> tuple[str, ...]:
        """Add the other files that the code names in a text or after `load`, and return the folders that it names."""
        words = [*texts_in(code), *re.findall(r"\bload +([\w./\\-]+)", code)]
        parts = {part for word in words for part in re.split(r"[/\\]", word)}
        # A name may be put together, as in ['shift_' num2str(d) '.txt'] or sprintf('shift_%d.txt', d).
        built = (line for line in code.split("\n") if re.search(r"num2str|int2str|sprintf", line))
        starts = (re.split(r"[/\\]", text.partition("%")[0])[-1] for line in built for text in texts_in(line))
        prefixes = tuple(start for start in starts if len(start) > 1)
        named, pending = [], [folder]
        while pending:
            for path in _listed(pending.pop()):
                place, is_named = path.relative_to(folder).as_posix(), path.name in parts
                if path.is_dir() and is_named and not path.is_symlink():
                    named.append(place)
                    pending.append(path)
                elif path.is_file() and not _is_code(place):
                    has_prefix = path.name.startswith(prefixes) and any(each.endswith(path.suffix) for each in words)
                    is_named |= has_prefix or (path.suffix == ".mat" and path.stem in parts)
                    # What is too large to copy is still found, since the user's folder is on the path.
                    if is_named and self._size + path.stat().st_size <= MOST_BYTES and len(self.contents) < MOST_FILES:
                        self._add(path, place)
        return tuple(named)

    def _add(self, path: Path, place: str) -> bytes:
        try:
            self._size += path.stat().st_size
            if self._size > MOST_BYTES or len(self.contents) == MOST_FILES:
                raise InputError(
                    f"{self._main.name} comes with more than {MOST_FILES:,} files or {MOST_BYTES / 1e6:.0f} MB, "
                    f"counting {path}. Put it in a folder with only what it needs"
                )
            self.contents[place], self.originals[place] = path.read_bytes(), path
        except OSError as error:
            raise InputError(f"cannot read {path}: {error.strerror}") from None
        return self.contents[place]


def _is_code(name: str) -> bool:
    return name.lower().endswith(".m")


def _listed(folder: Path) -> list[Path]:
    return sorted(folder.glob("[!.]*"))


def _place_of(other: Path, folder: Path, number: int) -> str:
    return other.relative_to(folder).as_posix() if other.is_relative_to(folder) else f"{_FURTHER}/{number}"


def _added_to_path(code: str, folder: Path) -> Iterator[Path]:
    for statement in re.findall(r"\baddpath\b([^\n]*)", code):
        names = [text for text in texts_in(statement) if text != "fullpath" and not text.startswith("-")]
        if not statement.lstrip().startswith("("):
            names = names or statement.rstrip(";").split()
        paths = [folder / name.replace("\\", "/") for name in (["/".join(names)] if "fullfile" in statement else names)]
        for path in (each.resolve() for each in paths or [folder]):
            yield path
            if "genpath" in statement:
                yield from sorted({each.parent for each in path.rglob("[!.]*.m") if each.parent.name != "private"})


def _reachable_code(main: str, codes: dict[str, str]) -> str:
    by_name: dict[str, list[str]] = {}
    for place in codes:
        by_name.setdefault(PurePosixPath(place).stem, []).append(place)
    reached = [main]
    for place in reached:
        named = (other for name in sorted(names_in(codes.get(place, ""))) for other in by_name.get(name, ()))
        reached += [other for other in named if other not in reached]
    return "\n".join(codes.get(place, "") for place in reached)
