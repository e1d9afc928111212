"""Splitting a command line into flags, KEY=VALUE options and plain words."""

import argparse
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NoReturn

from psobench.errors import InputError
from psobench.names import choose
from psobench.values import convert, split_list, split_pairs


class Parser(argparse.ArgumentParser):
    """A parser of a command's flags. `words` collects all that is not a flag, wherever it stands."""

    def __init__(self, command: str, config_dir: bool = False) -> None:
        super().__init__(prog=command, add_help=False, allow_abbrev=False)
        self.add_argument("words", nargs="*")
        if config_dir:
            self.add_argument("--config-dir", "-cd", type=lambda text: Path(text).expanduser())

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `psobench {self.prog} --help`")


def split_options(words: list[str], annotations: Mapping[str, Any]) -> tuple[list[str], dict[str, Any]]:
    """Return the plain words, and the options converted to their types. A `list` is given as a,b or [a,b].

    A `dict` is given as {a:x,b:y}, or as the words key=a:x key=b:y that a shell makes of that.
    """
    plain, options = [], {}
    pieces: dict[str, list[str]] = {}
    for word in words:
        key, equals, text = word.partition("=")
        if not equals or Path(word).exists():
            plain.append(word)
            continue
        key = choose(key, annotations, "key")
        if key in options:
            raise InputError(f"{key} is given twice; give it once")
        if not text:
            raise InputError(f"{key} has no value; write {key}=VALUE, or leave the key out")
        if annotations[key] == (dict | None):
            pieces.setdefault(key, []).append(text)
        elif annotations[key] == (list | None):
            options[key] = split_list(text)
        else:
            options[key] = convert(key, text, annotations[key])
    return plain, options | {key: split_pairs(key, texts) for key, texts in pieces.items()}
