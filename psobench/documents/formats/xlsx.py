"""Tables as a workbook: a sheet each, with numbers at full precision and the notes below."""

import math
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from psobench.documents.formats.csv import columns_split
from psobench.documents.model import Cell, Document, Heading, Table, printable
from psobench.files import replacing

_WIDEST_COLUMN = 60


def write(document: Document, path: Path) -> None:
    book = Workbook()
    book.remove(book.active)
    for number, table in enumerate((item for item in document if isinstance(item, Table)), 1):
        header, *rows = columns_split(table)
        sheet = book.create_sheet(f"Table {number}")
        _fill(
            sheet, [[Cell(name.value, bold=True) for name in header], *rows, [], *_lines([table.title, *table.notes])]
        )
        sheet.freeze_panes = "A2"
        for place, column in enumerate(zip(header, *rows, strict=True), 1):
            longest = max(len(cell.text) for cell in column)
            sheet.column_dimensions[get_column_letter(place)].width = min(longest + 3, _WIDEST_COLUMN)
    if texts := [
        item.text if isinstance(item, Heading) else item for item in document if isinstance(item, str | Heading)
    ]:
        _fill(book.create_sheet("Text"), _lines(texts))
    with replacing(path) as temporary:
        book.save(temporary)


def _lines(texts: list[str]) -> list[list[Cell]]:
    return [[Cell(text)] for text in texts]


def _fill(sheet: Any, rows: list[list[Cell]]) -> None:
    for number, row in enumerate(rows, 1):
        for place, cell in enumerate(row, 1):
            if cell.value is None or cell.value == "":
                continue
            written = sheet.cell(number, place)
            if isinstance(cell.value, str) or not math.isfinite(cell.value):
                written.value = printable(cell.parts[0])
                written.data_type = "s"  # or a name that starts with = would be a formula
            else:
                written.value, written.number_format = float(cell.value), _number_format(cell.style)
            written.font = Font(bold=cell.bold)


def _number_format(style: str) -> str:
    digits, kind = style.lstrip(",.")[:-1], style[-1:]
    if kind not in ("e", "f", "%") or not digits.isdigit():
        return "General"
    return f"0.{'0' * int(digits)}".rstrip(".") + {"e": "E+00", "f": "", "%": "%"}[kind]
