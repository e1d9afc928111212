"""The one layout of a paper's tables: values arranged by their fields into blocks, rows and columns."""

import math
from collections.abc import Callable
from typing import Any, TypeAlias

from psobench.documents.model import Cell, Row, Table, labels
from psobench.names import listing
from psobench.replication.fields import ALL, WHOSE
from psobench.replication.headings import field_heading, statistic_heading, value_name
from psobench.replication.paper import DisplayItem, Paper
from psobench.replication.placing import FieldOrder
from psobench.replication.verdicts import ComparedValue

_Key: TypeAlias = tuple[str, ...]  # the values of some fields


class Arrangement:
    def __init__(
        self, paper: Paper, display: DisplayItem, values: list[ComparedValue], draw: Callable[[ComparedValue], Cell]
    ) -> None:
        self._paper, self._display, self._values, self._draw = paper, display, values, draw
        ours_first = sorted(values, key=lambda value: value.ours is None)
        self._order = FieldOrder(display, [value.fields for value in ours_first])
        self._of_problems = {value.fields["statistic"] for value in values if value.fields["problem"] != ALL}

    def tables(self, title: str) -> list[Table]:
        """Return a table for each block."""
        blocks, tables = self._display.blocks, []
        for block in self._keys(self._values, blocks):
            within = [value for value in self._values if _key(value, blocks) == block]
            tables.append(self._table(", ".join(filter(None, [title, *self._names(blocks, block, True)])), within))
        return tables

    def _table(self, title: str, values: list[ComparedValue]) -> Table:
        display, in_grid = self._display, [value for value in values if not _is_of_all_algorithms(value)]
        of_all = [value for value in values if _is_of_all_algorithms(value)]
        named = [(self._name_under_table(value), self._draw(value)) for value in of_all]
        if not in_grid:
            return Table(title, ["Statistic", "Value"], [[Cell(name), cell] for name, cell in named])
        columns = self._keys(in_grid, display.columns)
        header = [field_heading(self._paper, field) for field in display.rows]
        header += [", ".join(filter(None, self._names(display.columns, key, True))) or "Value" for key in columns]
        notes = [f"{listing(f'{name}: {cell.text}' for name, cell in named)}."] if named else []
        return Table(title, header, self._rows(in_grid, columns), len(display.rows), notes=notes)

    def _name_under_table(self, value: ComparedValue) -> str:
        heading = statistic_heading(self._paper, value.fields["statistic"])
        return f"{heading}, as printed" if value.fields.get(WHOSE) == "printed" else heading

    def _rows(self, values: list[ComparedValue], columns: list[_Key]) -> list[Row]:
        display = self._display
        grid = {(_key(value, display.rows), _key(value, display.columns)): value for value in values}
        sorting = {row: value for (row, _), value in grid.items() if value.fields["statistic"] == display.sort}
        scores: dict[_Key, Any] = {row: value.ours.value for row, value in sorting.items() if value.ours}
        keys = sorted(self._keys(values, display.rows), key=lambda row: _missing_last(scores.get(row)))
        rows = []
        for key, above in zip(keys, [(), *keys], strict=False):
            cells = [self._draw(grid[key, column]) if (key, column) in grid else Cell(None) for column in columns]
            rows.append([*self._row_labels(key, above), *cells])
        return rows

    def _row_labels(self, key: _Key, above: _Key) -> Row:
        """Return a row's labels, without repeating what the row above says."""
        changes = (place for place, (own, other) in enumerate(zip(key, above, strict=False)) if own != other)
        repeated = next(changes, 0)
        texts = [""] * repeated + self._names(self._display.rows, key, False)[repeated:]
        return labels(*texts) if any(texts) else labels("All", *texts[1:])

    def _keys(self, values: list[ComparedValue], fields: list[str]) -> list[_Key]:
        return sorted({_key(value, fields) for value in values}, key=lambda key: self._order.key(fields, key))

    def _names(self, fields: list[str], key: _Key, alone: bool) -> list[str]:
        return [self._name(field, value, alone) for field, value in zip(fields, key, strict=True)]

    def _name(self, field: str, value: str, alone: bool) -> str:
        """Return the heading of a field's value. Totals have none, and nor has the only statistic of the problems."""
        if value == ALL or (field == "statistic" and self._of_problems == {value}):
            return ""
        is_quoted = field == "algorithm" and value in self._display.quoted
        return value_name(self._paper, field, value, alone) + (" (quoted)" if is_quoted else "")


def _key(value: ComparedValue, fields: list[str]) -> _Key:
    return tuple(value.fields[field] for field in fields)


def _missing_last(score: Any) -> tuple[bool, Any]:
    """Return a sort key for a score, which may be a number, a word, or missing after too few runs."""
    is_missing = score is None or (isinstance(score, float) and math.isnan(score))
    return is_missing, 0 if is_missing else score


def _is_of_all_algorithms(value: ComparedValue) -> bool:
    """Return whether a value is about all algorithms, such as Friedman's test, and so goes under the table."""
    return value.fields["algorithm"] == ALL and "source" not in value.fields
