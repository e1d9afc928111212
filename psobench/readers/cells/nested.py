"""Lists and mappings, as JSON and MATLAB's structs hold them, as the rows of a table with the header first."""

from collections.abc import Iterator
from typing import Any

_DEEPEST = 4


def rows_of(content: Any) -> Iterator[list[Any]]:
    """Yield the rows of a list of records, or of a mapping with a column for each key. Raise ValueError for others."""
    if isinstance(content, dict):
        yield from _of_columns(content)
        return
    records = [dict(_fields(record)) for record in content]
    header = list(dict.fromkeys(key for record in records for key in record))
    yield header
    for record in records:
        yield [record.get(key) for key in header]


def _fields(record: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    for key, value in record.items():
        inner = value if isinstance(value, dict) else {"": value}
        yield from ((f"{key} {name}".strip(), as_cell(cell)) for name, cell in inner.items())


def as_cell(cell: Any) -> Any:
    """Return a cell with one value as that value, and one with several as a text that is no number."""
    if isinstance(cell, list) and len(cell) <= 1:
        return as_cell(cell[0]) if cell else None
    return cell if cell is None or isinstance(cell, str | int | float) else "(several)"


def _of_columns(content: dict[str, Any]) -> Iterator[list[Any]]:
    """Give each path below the outer keys a row. A path's keys label the row, and a place in a list is a run."""
    columns = [dict(_leaves(cells, ())) for cells in content.values()]
    paths = list(dict.fromkeys(path for column in columns for path in column))
    shapes = {tuple(map(type, path)) for path in paths}
    if len(shapes) != 1 or not (shape := shapes.pop()):
        raise ValueError("its parts are not nested alike")
    is_numbered = len(shape) == 1 and all(str(key).isdecimal() for (key,) in paths)  # as pandas writes a frame
    headings = ["run" if kind is int else f"level {level}" for level, kind in enumerate(shape, 2)]
    yield [*([] if is_numbered else headings), *content]
    for path in paths:
        yield [*([] if is_numbered else path), *(column.get(path) for column in columns)]


def _leaves(value: Any, path: tuple[str | int, ...]) -> Iterator[tuple[tuple[str | int, ...], Any]]:
    is_in_a_list = int in map(type, path)
    if isinstance(value, dict) and not is_in_a_list and len(path) < _DEEPEST:
        for key, inner in value.items():
            yield from _leaves(inner, (*path, str(key)))
    elif isinstance(value, list) and not is_in_a_list:
        for number, inner in enumerate(value, 1):
            yield from _leaves(inner, (*path, number))
    else:
        yield path, _value_of_run(value)


def _value_of_run(value: Any) -> Any:
    """Return the value of a pair of a point and its value, in either order."""
    if isinstance(value, list) and len(value) == 2 and sum(isinstance(part, list) for part in value) == 1:
        return next(part for part in value if not isinstance(part, list))
    return as_cell(value)
