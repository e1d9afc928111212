"""`psobench gui`."""

import importlib.util
from typing import Annotated

from psobench.cli.arguments import Parser, split_options
from psobench.core.parameters import Between
from psobench.errors import InputError


def main(arguments: list[str]) -> int:
    words = Parser("gui").parse_intermixed_args(arguments).words
    words, options = split_options(words, {"port": Annotated[int, Between(0, 65535)]})
    if words:
        raise InputError(f"'{words[0]}' is not key=value. See `psobench gui --help`")
    if not importlib.util.find_spec("nicegui"):
        raise InputError("the page needs NiceGUI: pip install nicegui, or psobench's extra `gui`")

    from psobench.gui.server import serve

    serve(options.get("port", 0))
    return 0
