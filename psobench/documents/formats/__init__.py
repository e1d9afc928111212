"""A module for each format that a document can take."""

from importlib import import_module
from pathlib import Path
from typing import Literal, TypeAlias

from psobench.documents.model import Document
from psobench.errors import InputError
from psobench.files import make_folder, write_text

TextFormat: TypeAlias = Literal["terminal", "markdown", "latex", "csv", "html"]
Format: TypeAlias = Literal[TextFormat, "xlsx"]
SUFFIXES = {".txt": "terminal", ".md": "markdown", ".tex": "latex", ".csv": "csv", ".html": "html", ".xlsx": "xlsx"}
FOR_DOCUMENTS = ("latex", "html", "xlsx")  # in these, algorithms have their printed names


def render(document: Document, name: str) -> str:
    return import_module(f"{__name__}.{name}").render(document)


def write(document: Document, name: str, path: Path) -> None:
    if path.is_dir():
        raise InputError(f"{path} is a folder; give the name of a file")
    make_folder(path.parent)
    if name == "xlsx":
        import_module(f"{__name__}.xlsx").write(document, path)
    else:
        write_text(path, render(document, name))
