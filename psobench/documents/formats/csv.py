"""Tables for a spreadsheet: numbers at full precision, with deviations and marks in columns of their own."""

import csv
import io
from dataclasses import replace

from psobench.documents.model import Cell, Document, Row, Table, labels

_FORMULA_STARTS = ("=", "+", "-", "@")
_MARKS = {"+": "win", "=": "tie", "−": "loss"}


def as_text(text: str) -> str:
    """Protect a text that starts like a formula with an apostrophe, so that a spreadsheet does not run it."""
    return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) or text.startswith(("\t", "\r")) else text


def render(document: Document) -> str:
    """Write a document's tables as CSV.

    Several tables get their titles as a first column, and stand under one header while their columns agree.
    """
    tables = [item for item in document if isinstance(item, Table)]
    output, previous = io.StringIO(), None
    writer = csv.writer(output, lineterminator="\n")
    for table in tables:
        header, *rows = ([cell.value for cell in row] for row in columns_split(table))
        if len(tables) > 1:
            header, rows = ["Table", *header], [[table.title, *row] for row in rows]
        lines = [*([] if header == previous else [[], header] if previous else [header]), *rows]
        writer.writerows([as_text(value) if isinstance(value, str) else value for value in line] for line in lines)
        previous = header
    return output.getvalue()


def columns_split(table: Table) -> list[Row]:
    """Return the header and the rows, with one value in each cell."""
    rows: list[Row] = table.rows + table.footer
    columns: list[Row] = []
    for place, name in enumerate(table.header):
        cells = [row[place] for row in rows]
        columns.append([Cell(name), *(replace(cell, spread=None, mark="") for cell in cells)])
        if any(cell.spread is not None for cell in cells):
            columns.append([Cell(f"{name} std"), *(Cell(cell.spread, style=cell.style) for cell in cells)])
        if any(cell.mark for cell in cells):
            columns.append(labels(f"{name} mark", *(_MARKS.get(cell.mark, cell.mark.strip("()")) for cell in cells)))
    return [list(line) for line in zip(*columns, strict=True)]
