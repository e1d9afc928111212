"""As much of MATLAB's syntax as it takes to find a function's arguments and to tell code from comments."""

import codecs
import re
from collections.abc import Iterator
from typing import NamedTuple

# A quote after a name or a closing bracket transposes, and any other opens a text.
_TEXT = r"""(?<![\w)\]}.'])'(?:[^'\n]|'')*'|"(?:[^"\n]|"")*\""""
_TEXT_OR_COMMENT = re.compile(rf"({_TEXT})|(\.\.\.).*|%.*")
_HEADER = re.compile(r"\s*function\b\s*(?:(\[[^\]]*\]|\w+)\s*=)?\s*[\w.]+[ \t]*(?:\(([^)]*)\))?")


class FunctionHeader(NamedTuple):
    """The first line of a function."""

    outputs: list[str]
    arguments: list[str]
    body: str  # the code that follows, up to the next function


def decoded(content: bytes) -> str:
    """Return a file's text. Comments come in any encoding, and the code itself is ASCII, so nothing is refused."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", "replace")
    else:
        try:
            text = content.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = content.decode("latin-1")
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def code_lines(text: str) -> list[str]:
    """Return every line without its comment."""
    lines, depth = [], 0
    for line in text.split("\n"):
        depth += line.strip() == "%{"
        lines.append("" if depth else _TEXT_OR_COMMENT.sub(lambda found: found[1] or found[2] or "", line).strip())
        depth -= bool(depth) and line.strip() == "%}"
    return lines


def code_of(text: str) -> str:
    """Return the code without comments, empty lines and indentation, with continued lines joined."""
    return "\n".join(filter(None, code_lines(text))).replace("...\n", " ")


def texts_in(code: str) -> Iterator[str]:
    """Yield what stands between each pair of quotes."""
    return (found[1:-1] for found in re.findall(_TEXT, code))


def names_in(code: str) -> set[str]:
    return set(re.findall(r"[A-Za-z]\w*", code, re.ASCII))


def header_of(code: str) -> FunctionHeader | None:
    """Return the header of the file's function, or None if the file is a script."""
    if not (found := _HEADER.match(code)):
        return None
    outputs, arguments = (re.findall(r"\w+|~", names or "") for names in found.groups())
    return FunctionHeader(outputs, arguments, re.split(r"\nfunction\b", code[found.end() :])[0])
