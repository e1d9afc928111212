"""Reading text as people save it, and writing files whole or not at all."""

import codecs
import gzip
import io
import os
import time
import uuid
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from platformdirs import user_cache_path

from psobench.errors import InputError

Result = TypeVar("Result")

_WAITS = [0.005 * 2**step for step in range(8)]
TEMPORARY_SUFFIX = ".tmp"
GUESSED_ENCODING = "cp1252"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def bundled(folder: str) -> Path:
    """Return the folder `conf` or `experiments`, which lies inside an installed package or beside it in a checkout."""
    package = Path(__file__).resolve().parent
    inside = package / "_bundled" / folder
    return inside if inside.is_dir() else package.parent / folder


def cache_root() -> Path:
    return Path(os.environ.get("PSOBENCH_CACHE_DIR") or user_cache_path("psobench"))


def check_size(path: Path, largest: int) -> None:
    try:
        size = path.stat().st_size
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if size > largest:
        raise InputError(f"{path} has {size / 1e6:,.0f} MB; the limit for such a file is {largest / 1e6:,.0f} MB")


def read_text(path: Path, largest: int) -> str:
    return decode(path, largest)[0]


def decode(path: Path, largest: int, encoding: str | None = None) -> tuple[str, str]:
    """Return the text, with plain line ends, and its encoding. What is not Unicode is read as Windows-1252."""
    check_size(path, largest)
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    content = _unzipped(path, content, largest) if content.startswith(b"\x1f\x8b") else content
    candidates = [encoding] if encoding else _likely_encodings(content)
    for candidate in candidates:
        try:
            text = content.decode(candidate)
        except LookupError:
            raise InputError(f"unknown encoding '{candidate}'. Give a name such as utf-8 or cp1250") from None
        except UnicodeDecodeError as error:
            readable = content.decode(candidate, "replace")
            if candidate == "utf-8" and 0 < 3 * readable.count("\ufffd") <= sum(not c.isascii() for c in readable) - 1:
                line = content.count(b"\n", 0, error.start) + 1
                raise InputError(
                    f"{path} is UTF-8 but for a damaged character in line {line}. Correct it, or give encoding="
                ) from None
            continue
        if "\0" not in text:
            return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a"), candidate
    raise InputError(f"{path} is not text in {' or '.join(candidates)}; save it as UTF-8")


def _unzipped(path: Path, content: bytes, largest: int) -> bytes:
    try:
        content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(largest + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"{path} is a damaged gzip file: {error}") from None
    if len(content) > largest:
        raise InputError(f"{path} unpacks to more than {largest / 1e6:,.0f} MB, the limit for such a file")
    return content


def _likely_encodings(content: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    even, odd = content[0:2000:2].count(0), content[1:2000:2].count(0)
    if even or odd:
        return ["utf-16-le" if odd > even else "utf-16-be"]
    return ["utf-8", GUESSED_ENCODING]


def patiently(action: Callable[[], Result]) -> Result:
    """Repeat an action on a file for a moment.

    Windows refuses to replace or remove a file that a reader has open, and to open one that is being replaced.
    """
    for seconds in _WAITS:
        try:
            return action()
        except PermissionError:
            time.sleep(seconds)
    return action()


def remove(path: Path) -> None:
    patiently(lambda: path.unlink(missing_ok=True))


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a hidden file to write, which then takes the place of `path` in one step."""
    temporary = path.with_name(f".{uuid.uuid4().hex}{TEMPORARY_SUFFIX}")
    try:
        yield temporary
        with temporary.open("rb+") as written:
            os.fsync(written.fileno())
        patiently(lambda: temporary.replace(path))
    finally:
        temporary.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    if path.is_dir():
        raise InputError(f"{path} is a folder; give the name of a file")
    with replacing(path) as temporary:
        temporary.write_text(text, "utf-8", newline="\n")


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {path}: {error.strerror}") from None
