"""Files that come from the browser, read as any other file of the user's is."""

import re
import tempfile
from pathlib import Path

import numpy as np

from psobench.config.values import convert
from psobench.errors import InputError
from psobench.files import read_text
from psobench.stats.precision import Reals

LARGEST_UPLOAD = 900_000  # a message on the websocket has 1 MB


def as_text(name: str, content: bytes) -> str:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "upload")).write_bytes(content)
        try:
            return read_text(path, LARGEST_UPLOAD)
        except InputError as error:
            raise InputError(str(error).replace(str(path), name)) from None


def as_front(text: str) -> Reals:
    """A row a point, in columns that blanks, commas or semicolons part. A first row of words is a heading."""
    lines = [(number, line.strip()) for number, line in enumerate(text.replace('"', "").split("\n"), 1)]
    lines = [(number, line) for number, line in lines if line.strip(",; ") and not line.startswith(("#", "%", "sep="))]
    lines = lines[1:] if lines and re.search(r"[^\W\d_eE]", lines[0][1]) else lines
    # Beside another separator, a comma between two digits is a decimal mark.
    decimal_commas = all(re.search(r"\d *[;\t ] *[-+\u2212]?\d", line) and "." not in line for _, line in lines)
    rows: list[list[float]] = []
    for number, line in lines:
        words = re.sub(r"[,;]", " ", line.replace(",", ".") if decimal_commas else line).split()
        rows.append([convert(f"each value in line {number}", word, float) for word in words])
        if len(rows[-1]) != len(rows[0]):
            raise InputError(f"line {number} has {len(rows[-1])} values, but the first has {len(rows[0])}")
    if not rows:
        raise InputError("the file has no points")
    return np.array(rows)
