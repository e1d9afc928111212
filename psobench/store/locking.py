"""Commands that change a study folder take turns."""

import errno
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from functools import cache
from pathlib import Path

from filelock import FileLock

from psobench.console import tell
from psobench.errors import StoreError

_LOCK = ".lock"
_NO_LOCKS = {errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP, errno.ENOTSUP, errno.EINVAL}


@contextmanager
def exclusively(folder: Path) -> Iterator[None]:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with FileLock(folder / _LOCK) if has_locks(folder.resolve()) else nullcontext():
            yield
    except StoreError:
        raise
    except OSError as error:
        shown = folder.relative_to(Path.cwd()) if folder.is_relative_to(Path.cwd()) else folder
        raise StoreError(f"cannot write to {shown}: {error.strerror or error}") from error


@cache
def has_locks(folder: Path) -> bool:
    """Return whether a file system has locks.

    Without them, filelock would raise, wait for ever, or leave a lock that outlasts `kill -9`.
    """
    if sys.platform == "win32":
        return True
    import fcntl

    with (folder / _LOCK).open("a") as file:
        try:
            fcntl.flock(file.fileno(), fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            if error.errno in _NO_LOCKS:
                tell(f"The file system of {folder} has no locks, so let one command at a time write to this folder.")
                return False
    return True
