"""Files that come from the browser, read as any other file of the user's is."""

import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from psobench.errors import InputError

LARGEST_UPLOAD = 900_000  # a message on the websocket has 1 MB

Content = TypeVar("Content")


def read_upload(name: str, content: bytes, read: Callable[[Path], Content]) -> Content:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "upload")).write_bytes(content)
        try:
            return read(path)
        except InputError as error:
            raise InputError(str(error).replace(str(path), name)) from None
