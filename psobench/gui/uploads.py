"""Files that come from the browser, read as any other file of the user's is."""

import itertools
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
    """A row a point, in columns that blanks, commas or semicolons part. Headings f1, f2, ... choose the columns."""
    lines = [(number, line.strip()) for number, line in enumerate(text.replace('"', "").split("\n"), 1)]
    lines = [(number, line) for number, line in lines if line.strip(",; ")]
    headings = list(
        itertools.takewhile(lambda line: not re.match(r"[-+\u2212]?[.,]?\d|#[A-Z/0]+[!?A]", line[1]), lines)
    )
    lines, named = lines[len(headings) :], dict[str, int]()
    for _, heading in headings:
        named |= {word: k for k, word in enumerate(_words(heading.lower().lstrip("#% "))) if re.fullmatch(r"f\d", word)}
    # Beside another separator, a comma between two digits is a decimal mark.
    decimal_commas = all(re.search(r"\d *[;\t ] *[-+\u2212]?\d", line) and "." not in line for _, line in lines)
    rows = [(number, _words(line.replace(",", ".") if decimal_commas else line)) for number, line in lines]
    if not rows:
        raise InputError("the file has no points")
    columns = [named[name] for name in sorted(named)] or range(len(rows[0][1]))
    for number, words in rows:
        if len(words) != (size := max(len(rows[0][1]), max(columns) + 1)):
            raise InputError(f"line {number} has {len(words)} values in place of {size}")
    return np.array([[convert(f"each value in line {n}", words[k], float) for k in columns] for n, words in rows])


def _words(line: str) -> list[str]:
    return re.sub(r"[,;]", " ", line).split()
