"""From what `algo=` names to the user's code: a MATLAB file, a class of a library, or Python."""

import ast
from pathlib import Path

from psobench.conventions.libraries import LIBRARIES, LibraryCode
from psobench.conventions.matlab import MatlabCode, names_matlab_file, read_matlab
from psobench.conventions.scripts import advice
from psobench.errors import InputError
from psobench.files import read_text
from psobench.usercode.files import UsersCode, names_code, read_code
from psobench.usercode.inputs import LARGEST_SOURCE


def names_algorithm(item: object) -> bool:
    """Return whether an item of `algo=` names code, and not a built-in algorithm or a preset."""
    return names_code(item) or (isinstance(item, str) and names_matlab_file(item))


def read_algorithm(name: str) -> UsersCode | MatlabCode | LibraryCode:
    """Read the code without running any of it."""
    if names_matlab_file(name):
        return read_matlab(name)
    if name.lower().endswith(".py"):
        return read_code(_with_its_algorithm(name))
    module, _, attribute = name.rpartition(":")
    if module.partition(".")[0] in LIBRARIES and not module.endswith(".py") and attribute.isidentifier():
        return LibraryCode(module, attribute)
    return read_code(name)


def _with_its_algorithm(file: str) -> str:
    """Return the function or class in a file that was given alone, which is the one with the file's name."""
    path = Path(file).expanduser()
    text = read_text(path, LARGEST_SOURCE)
    try:
        statements = ast.parse(text).body
    except SyntaxError as error:
        raise InputError(f"{path}, line {error.lineno}: {error.msg}") from None
    defined = [node.name for node in statements if isinstance(node, ast.FunctionDef | ast.ClassDef)]
    if namesakes := [name for name in defined if name.lower() == path.stem.lower()]:
        return f"{file}:{path.stem if path.stem in namesakes else namesakes[0]}"
    if any(isinstance(node, ast.For | ast.While) for node in statements):
        raise InputError(advice(path, [line.partition("#")[0] for line in text.split("\n")]))
    return file
