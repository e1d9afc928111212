"""The variables of a .mat file, as MATLAB and Octave save it, and the tables that they make."""

import re
import warnings
from collections.abc import Iterable, Iterator
from math import prod
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from psobench.errors import InputError
from psobench.files import decode
from psobench.names import listing
from psobench.readers.cells.nested import as_cell, rows_of
from psobench.readers.cells.octave_text import read_octave_text
from psobench.stats.precision import Reals

_MOST_NUMBERS, _LARGEST_TEXT = 5_000_000, 100_000_000
_OF_OCTAVES_TEXT, _OF_OCTAVES_BINARY = b"# Created by Octave", (b"Octave-1-", b"\x89HDF")
_BEYOND_CHANCE, _MOST_SCALARS = 1e-4, 8


class MatlabTable(NamedTuple):
    variables: list[str]
    rows: Iterable[list[Any]]
    reading: str = ""  # what the rows and columns of bare matrices were taken for


def is_matlabs(path: Path) -> bool:
    """Return whether a file's first bytes are those of saved variables. `save -ascii` writes a plain table instead."""
    with path.open("rb") as file:
        start = file.read(32)
    return start.startswith((b"MATLAB 5.0 MAT", b"MATLAB 7.3 MAT", _OF_OCTAVES_TEXT, *_OF_OCTAVES_BINARY))


def read_variables(path: Path) -> dict[str, Any]:
    """Return the variables as numbers, texts, arrays, lists and dicts."""
    with path.open("rb") as file:
        start = file.read(32)
    if start.startswith(_OF_OCTAVES_BINARY):
        raise InputError(f"{path} is in HDF5 or in Octave's binary format; save it with `save -v7`, or as .csv")
    try:
        with warnings.catch_warnings(action="ignore"):
            if start.startswith(_OF_OCTAVES_TEXT):
                variables = read_octave_text(decode(path, _LARGEST_TEXT)[0])
            else:
                variables = _of_format_7_3(path) if start.startswith(b"MATLAB 7.3") else _of_format_5(path)
            return {name: _plain(value) for name, value in variables.items() if not name.startswith("__")}
    except Exception as error:  # the libraries raise whatever their parsers meet
        raise InputError(f"{path} cannot be read as a .mat file: {error}") from None


def _of_format_5(path: Path) -> dict[str, Any]:
    from scipy.io import loadmat, whosmat

    _check_count(prod(shape) for _, shape, _ in whosmat(path))
    return loadmat(path, simplify_cells=True)


def _of_format_7_3(path: Path) -> dict[str, Any]:
    import h5py
    from pymatreader import read_mat

    sizes: list[int] = []
    with h5py.File(path, "r") as file:
        file.visititems(lambda _, item: sizes.append(getattr(item, "size", 0) or 0))
    _check_count(sizes)
    return _in_order(read_mat(str(path)))


def _in_order(value: Any) -> Any:
    """Sort names as in F2, F10, since the library returns them in an order that changes from one call to the next."""
    if not isinstance(value, dict):
        return value
    names = sorted(value, key=lambda name: re.sub(r"\d+", lambda number: number[0].zfill(9), name))
    return {name: _in_order(value[name]) for name in names}


def _check_count(sizes: Iterable[int]) -> None:
    if sum(sizes) > _MOST_NUMBERS:
        raise ValueError(f"it holds more than {_MOST_NUMBERS:,} numbers, which is the limit")


def _plain(value: Any) -> Any:
    """Return a matrix of real numbers as an array, and all else as Python's own values. An object becomes None."""
    if isinstance(value, dict):
        return {name: _plain(inner) for name, inner in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        if value.dtype.kind in "iuf" and value.ndim > 1 and value.size:
            return value.astype(float)
        return _plain(value.tolist()) if value.dtype.kind in "biufOU" else None
    if isinstance(value, list):
        return [_plain(inner) for inner in value]
    return value if isinstance(value, str | int | float) else None


def read_matlab(path: Path, layout: str | None, wanted: list[str] | None) -> tuple[list[MatlabTable], list[str]]:
    """Return the tables among the variables, and the names of the variables that are in none."""
    variables = dict(_unpacked(read_variables(path)))
    if wanted and (unknown := [name for name in wanted if name not in variables]):
        raise InputError(f"{path} has no variable {unknown[0]} for sheet=; it has {listing(variables)}")
    names = [value for value in variables.values() if _is_list_of(value, str)]
    variables = {name: variables[name] for name in wanted or variables}
    if not wanted and sum(isinstance(value, int | float) for value in variables.values()) > _MOST_SCALARS:
        arrays = [name for name, value in variables.items() if isinstance(value, list | dict | np.ndarray)]
        raise InputError(
            f"{path} seems to be a whole workspace. Choose the variables of results with sheet=NAME,NAME from "
            f"{listing(arrays, most=40)}"
        )
    tables = [MatlabTable([name], rows) for name, value in variables.items() if (rows := _own_rows(value))]
    if matrices := {name: value for name, value in variables.items() if getattr(value, "ndim", 0) == 2}:
        tables.append(_of_matrices(path, matrices, names, layout))
    elif not tables:
        kinds = ({n: v for n, v in variables.items() if is_kind(v)} for is_kind in (_is_struct, is_vector))
        tables = [MatlabTable(list(alike), rows_of(alike)) for alike in kinds if alike][:1]
    if not tables:
        raise InputError(
            f"{path} holds no table among its variables ({listing(variables) or 'none'}). Save a matrix of runs by "
            "problems for each algorithm; a MATLAB table can be saved with writetable"
        )
    return tables, [name for name in variables if not any(name in table.variables for table in tables)]


def _unpacked(variables: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    """Yield the variables, with the matrices of a cell array, and the fields of a lone struct, as variables too."""
    structs = [name for name, value in variables.items() if isinstance(value, dict)]
    for name, value in variables.items():
        if structs == [name]:
            yield from ((inner if inner not in variables else f"{name}.{inner}", v) for inner, v in _unpacked(value))
        elif _is_list_of(value, np.ndarray):
            yield from ((f"{name}{{{number}}}", matrix) for number, matrix in enumerate(value, 1))
        else:
            yield name, value


def _is_list_of(value: Any, kind: Any) -> bool:
    return isinstance(value, list) and len(value) > 1 and all(isinstance(item, kind) for item in value)


def _is_struct(value: Any) -> bool:
    return isinstance(value, dict)


def is_vector(value: Any) -> bool:
    return _is_list_of(value, int | float)


def _own_rows(value: Any) -> Iterable[list[Any]] | None:
    """Return the rows of a variable that is a table by itself: an array of structs, or a cell array with texts."""
    if _is_list_of(value, dict):
        return rows_of(value)
    if _is_list_of(value, list) and any(isinstance(cell, str) for row in value for cell in row):
        return [list(map(as_cell, row)) for row in value]
    return None


def _of_matrices(path: Path, matrices: dict[str, Reals], names: list[list[str]], layout: str | None) -> MatlabTable:
    """Return a matrix for each algorithm as a table with a row for each run."""
    [first, *others] = matrices.values()
    if layout == "wide" and not others:
        rows = zip(_labels(names, len(first), "row"), first.tolist(), strict=True)
        header = ["problem", *_labels(names, first.shape[1], "column")]
        return MatlabTable(list(matrices), [header, *([name, *row] for name, row in rows)])
    run_axis = {"runs": 0, "transposed": 1}.get(layout or "")
    run_axis = _axis_of_runs(path, matrices) if run_axis is None else run_axis
    run, problem = ("row", "column") if run_axis == 0 else ("column", "row")
    if len({matrix.shape[1 - run_axis] for matrix in matrices.values()}) > 1:
        raise _unlike(path, matrices)
    problems, start = _labels(names, first.shape[1 - run_axis], problem), 0 if others else 1
    runs = (
        [name, label, number, value][start:]
        for name, matrix in matrices.items()
        for label, values in zip(problems, (matrix.T if run_axis == 0 else matrix).tolist(), strict=True)
        for number, value in enumerate(values, 1)
    )
    other_key = "transposed" if run_axis == 0 else "runs"
    reading = (
        f"in {listing(matrices)}, a {run} is a run and a {problem} a problem (layout={other_key} turns that round)"
    )
    return MatlabTable(list(matrices), [["algorithm", "problem", "run", "value"][start:], *runs], reading)


def _labels(names: list[list[str]], count: int, word: str) -> list[str]:
    fitting = [each for each in names if len(set(each)) == len(each) == count]
    return fitting[0] if len(fitting) == 1 else [f"{word} {number}" for number in range(1, count + 1)]


def _unlike(path: Path, matrices: dict[str, Reals]) -> InputError:
    shapes = listing(f"{name} is {' by '.join(map(str, matrix.shape))}" for name, matrix in matrices.items())
    return InputError(f"{path} holds matrices that do not go together: {shapes}. Choose some with sheet=NAME,NAME")


def _axis_of_runs(path: Path, matrices: dict[str, Reals]) -> int:
    """Return the axis along which the values differ by chance alone, as runs do and problems do not."""
    if not any(len({matrix.shape[axis] for matrix in matrices.values()}) == 1 for axis in (0, 1)):
        raise _unlike(path, matrices)
    columns_differ = any(_columns_differ(matrix) for matrix in matrices.values())
    rows_differ = any(_columns_differ(matrix.T) for matrix in matrices.values())
    if columns_differ != rows_differ:
        return int(rows_differ)
    if not rows_differ and len(matrices) > 1 and all(len(matrix) > matrix.shape[1] for matrix in matrices.values()):
        return 0  # MATLAB's own habit, since `mean` goes down the columns
    raise InputError(
        f"{path} does not say what the rows and columns of {listing(matrices)} are. Give layout=runs if a row is a run "
        "and a column a problem, layout=transposed for the reverse, or layout=wide if a row is a problem and a column "
        "an algorithm"
    )


def _columns_differ(matrix: Reals) -> bool:
    """Return whether the rows agree on the order of the columns, by Friedman's statistic."""
    from scipy import stats

    ranks = stats.rankdata(np.where(np.isnan(matrix), np.inf, matrix), axis=1)
    centred = ranks - ranks.mean()
    statistic = (matrix.shape[1] - 1) * np.sum(centred.sum(axis=0) ** 2) / (np.sum(centred**2) or 1)
    return bool(stats.chi2.sf(statistic, matrix.shape[1] - 1) < _BEYOND_CHANCE)
