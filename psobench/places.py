"""Paths as a study stores them: relative, so that it can be moved and says nothing of its author's machine."""

import getpass
import os
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

from psobench.digests import digest_text
from psobench.files import cache_root, write_text

HERE = "{here}/"  # in a stored file, it starts a path from that file's own study or folder
_ELSEWHERE = re.compile(r"\{elsewhere ([0-9a-f]{16})\}/(.*)")
_FOLDERS = re.compile(r"(?<![\w.:/])(?:[A-Za-z]:)?[/\\](?:[^/\\\n]+[/\\])+")


def place_of(path: Path, anchor: Path) -> str:
    """Return the way from the folder `anchor` to a file.

    A way that leads over the root of the disk, or that has the user's name in it, would be an absolute path in all but
    form. Its folder is then replaced by a digest, which only this user's cache can turn back.
    """
    with suppress(ValueError):  # they lie on two drives
        way = Path(os.path.relpath(path, anchor))
        shared = Path(os.path.commonpath([path, anchor]))
        if path.is_relative_to(anchor) or not (shared == shared.parent or _names_the_user(way.parent)):
            return way.as_posix()
    name = digest_text(str(path.parent))
    with suppress(OSError):
        if not (note := cache_root() / "places" / name).exists():
            note.parent.mkdir(parents=True, exist_ok=True)
            write_text(note, str(path.parent))
    return f"{{elsewhere {name}}}/{path.name}"


def locate(place: str, anchor: Path) -> Path | None:
    """Return the file that `place_of` described, or None if this machine does not know its folder."""
    if not (elsewhere := _ELSEWHERE.fullmatch(place)):
        return Path(os.path.normpath(anchor / place))
    try:
        return Path((cache_root() / "places" / elsewhere[1]).read_text("utf-8"), elsewhere[2])
    except OSError:
        return None


def shown_place(place: str) -> str:
    """Return a place as a message shows it."""
    return _ELSEWHERE.sub(r"\2", place.removeprefix("{cwd}/"))


def with_relative_paths(content: Any, folder: Path) -> Any:
    """Return the content of a file in `folder`, with every text that is an absolute path starting from `HERE`."""

    def relative(text: str) -> str:
        is_path = Path(text).is_absolute() and Path(text).name and os.path.isdir(Path(text).parent)  # noqa: PTH112
        return HERE + place_of(Path(text), folder.resolve()) if is_path else text

    return _with_texts(content, relative)


def with_absolute_paths(content: Any, folder: Path) -> Any:
    """Undo `with_relative_paths`. Of a file that cannot be located, only the name is left."""

    def absolute(text: str) -> str:
        place = text.removeprefix(HERE)
        return text if place == text else str(locate(place, folder.resolve()) or shown_place(place))

    return _with_texts(content, absolute)


def without_folders(message: str) -> str:
    """Return a message with each file known by its name alone."""

    def shortened(found: re.Match[str]) -> str:
        folders = (str(folder) for folder in (Path(found[0]), *Path(found[0]).parents) if folder.name)
        real = next((folder for folder in folders if os.path.isdir(folder)), None)  # noqa: PTH112 (it never raises)
        return found[0] if real is None else without_folders(found[0][len(real) + 1 :])

    return _FOLDERS.sub(shortened, message)


def _names_the_user(way: Path) -> bool:
    names = {Path.home().name}
    with suppress(OSError, KeyError):
        names.add(getpass.getuser())
    return any(name and name.lower() in part.lower() for name in names for part in way.parts)


def _with_texts(content: Any, change: Any) -> Any:
    if isinstance(content, dict):
        return {key: _with_texts(value, change) for key, value in content.items()}
    if isinstance(content, list):
        return [_with_texts(value, change) for value in content]
    return change(content) if isinstance(content, str) else content
