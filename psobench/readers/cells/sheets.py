"""The cells of a CSV, xlsx, Parquet, JSON, Markdown, LaTeX or .mat file, as people really save them."""

import csv
import json
import re
import unicodedata
import warnings
import zipfile
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import Any

from psobench.errors import InputError
from psobench.files import GUESSED_ENCODING, check_size, decode
from psobench.names import choose, listing
from psobench.readers.cells import markdown
from psobench.readers.cells.grid import Grid
from psobench.readers.cells.latex import MOST_TABULARS, count_tabulars, is_latex, read_tabulars
from psobench.readers.cells.matlab import is_matlabs, read_matlab
from psobench.readers.cells.nested import rows_of

LARGEST_FILE, MOST_CELLS = 100_000_000, 5_000_000
_LARGEST_UNPACKED = 500_000_000
_LARGEST_LATEX = 5_000_000
_ROWS_TO_SNIFF, _TEXTS_TO_SHARE = 200, 20_000
_END = "\ufdd0"  # no character, so it marks the end of a text
_LONG_FRACTION = re.compile(r"-?\d{1,9}\.\d{4,}[1-9]\d*(?:[eE][-+]?\d\d)?")
_BARE = r" ?([-+]?(?:\d+\.?\d*(?:e[-+]?\d+)?|inf|nan)) ?"
_WRAPPED = re.compile(
    rf"\[+{_BARE}]+|\({_BARE},\)|[\w.]*(?:[Tt]ensor|[Aa]rray|float\d*|int\d+)\(\[*{_BARE}]*(?:, ?\w+=.*)?\)"
)
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff]|\x1b\\[[\\d;]*m")
_KEPT_AS_TEXT = re.compile(r"""'(?=[=+\-@\d.])(.*)|="(.*)\"""", re.DOTALL)


@dataclass
class Sheet:
    """A cell is a stripped text, or what the file stored, such as a number. Empty rows and columns are gone."""

    name: str
    rows: Grid
    row_numbers: Sequence[int]
    column_numbers: list[int]
    delimiter: str = ""
    encoding_is_guessed: bool = False
    stem: str = ""  # of its file's name
    page: str = ""  # its name in a workbook
    captions: list[str] = field(default_factory=list)  # or the comments at its top
    headings: dict[int, list[str]] = field(default_factory=dict)  # of stacked tables, by the number of their first row
    reading: str = ""  # what bare matrices were taken for, in which case the layout is settled
    left_out: list[str] = field(default_factory=list)  # the variables of its file that are in no table

    def letters(self, column: int) -> str:
        letters, number = "", self.column_numbers[column] + 1
        while number:
            number, digit = divmod(number - 1, 26)
            letters = chr(ord("A") + digit) + letters
        return letters

    def place(self, row: int, column: int) -> str:
        return f"{self.name}, row {self.row_numbers[row]}, column {self.letters(column)}"


def read_sheets(
    path: Path, sheet: str | None = None, encoding: str | None = None, layout: str | None = None
) -> list[Sheet]:
    """Return the sheets that hold something. The file's first bytes say what it is, whatever its name."""
    check_size(path, LARGEST_FILE)
    try:
        with path.open("rb") as file:
            start = file.read(4)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if start == b"\xd0\xcf\x11\xe0":
        raise InputError(f"{path} is an old or encrypted Excel file; save it as .xlsx or .csv")
    if start[:2] in (b"\x80\x04", b"\x80\x05"):
        raise InputError(f"{path} is a pickle, which could run code and is not opened; save it as .csv")
    if start == b"PK\x03\x04":
        sheets = _workbook(path, sheet)
    elif is_matlabs(path):
        sheets = _matlab(path, sheet, layout)
    else:
        sheets = [_parquet(path)] if start == b"PAR1" else _of_text(path, sheet, encoding)
    if not (sheets := [sheet for sheet in sheets if sheet.rows]):
        raise InputError(f"{path} is empty")
    for found in sheets:
        found.stem = Path(path.name.removesuffix(".gz")).stem
    return sheets


def _sheet(name: str, numbered_rows: Iterable[tuple[int, Iterable[Any]]], delimiter: str = "") -> Sheet:
    kept, lengths, numbers, seen, used = [], array("i"), array("i"), 0, set()
    tidy = lru_cache(_TEXTS_TO_SHARE)(_tidy)  # so that a name which is repeated takes up memory once
    for number, raw in numbered_rows:
        row = [tidy(cell) if isinstance(cell, str) else "" if cell is None else cell for cell in raw]
        if filled := [place for place, cell in enumerate(row) if cell != ""]:
            kept += row[: filled[-1] + 1]
            lengths.append(filled[-1] + 1)
            numbers.append(number)
            used.update(filled)
        seen += len(row) or 1
        if max(seen, len(numbers) * len(used)) > MOST_CELLS:
            raise InputError(f"{name} has more than {MOST_CELLS:,} cells, which is the limit")
    rows = Grid.of_ragged(kept, lengths, sorted(used))
    for column in range(len(used)):
        _unwrap_numbers(rows, column)
    return Sheet(name, rows, numbers, sorted(used), delimiter)


def _unwrap_numbers(rows: Grid, column: int) -> None:
    """Take the wrapping off printed arrays, such as `[0.5]` or `tensor(0.5)`. A column of `[12]` may be citations."""
    wrapped = ((row, cell) for row, cell in enumerate(rows.column(column)) if type(cell) is str and cell[-1:] in ")]")
    found = {row: match for row, cell in wrapped if (match := _WRAPPED.fullmatch(cell))}
    if any(not re.fullmatch(r"\[\d+]", match[0]) for match in found.values()):
        for row, match in found.items():
            rows.set(row, column, match[1] or match[2] or match[3])


def _tidy(text: str) -> str:
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    text = " ".join(text.split())
    match = _KEPT_AS_TEXT.fullmatch(text) if text.startswith(("'", "=")) else None
    return (match[1] or match[2] or "") if match else text


def _of_text(path: Path, wanted: str | None, encoding: str | None) -> list[Sheet]:
    text, used = decode(path, LARGEST_FILE, encoding)
    if is_latex(text):
        sheets = _latex(path, text, wanted)
    elif markdown.RULE.search(text[:200_000]):
        sheets = _markdown(path, text, wanted)
    else:
        sheets = [_json(path, text) if re.match(r'\s*(\[\s*)?\{\s*"', text) else _delimited(path, text)]
    for sheet in sheets:
        sheet.encoding_is_guessed = used == GUESSED_ENCODING != encoding
    return sheets


def _latex(path: Path, text: str, wanted: str | None) -> list[Sheet]:
    """Return the tables of a LaTeX file as sheets, which are numbered from 1."""
    if len(text) > _LARGEST_LATEX:
        raise InputError(f"{path} has more than {_LARGEST_LATEX / 1e6:,.0f} MB, which is the limit for LaTeX")
    if count_tabulars(text) > MOST_TABULARS:
        raise InputError(f"{path} has more than {MOST_TABULARS} tables, which is the limit")
    sheets = []
    for name, tabular in _numbered(path, list(read_tabulars(text)), wanted):
        sheets.append(_sheet(name, tabular.rows))
        sheets[-1].captions = [tabular.caption]
    return sheets


def _numbered(path: Path, tables: list[Any], wanted: str | None) -> list[tuple[str, Any]]:
    """Return the tables of a text with their names, or the one that `sheet=` numbers."""
    if len(tables) == 1:
        return [(str(path), tables[0])]
    numbered = {str(number): table for number, table in enumerate(tables, 1)}
    return [(f"{path}, sheet {n}", numbered[n]) for n in ([choose(wanted, numbered, "sheet")] if wanted else numbered)]


def _markdown(path: Path, text: str, wanted: str | None) -> list[Sheet]:
    sheets = []
    for name, table in _numbered(path, markdown.read_markdown(text), wanted):
        sheets.append(_sheet(name, table.rows))
        sheets[-1].captions, sheets[-1].headings = [table.caption], table.headings
    return sheets


def _matlab(path: Path, wanted: str | None, layout: str | None) -> list[Sheet]:
    tables, left_out = read_matlab(path, layout, wanted.split(",") if wanted else None)
    sheets = []
    for table in tables:
        name = f"{path}, sheet {','.join(table.variables)}" if tables[1:] else str(path)
        try:
            sheets.append(_sheet(name, enumerate(table.rows, 1)))
        except ValueError as error:
            raise InputError(f"{path} holds no table in {listing(table.variables)}: {error}") from None
        sheets[-1].reading, sheets[-1].left_out = table.reading, left_out
    return sheets


def _json(path: Path, text: str) -> Sheet:
    if text.count(",") > MOST_CELLS:
        raise InputError(f"{path} has more than {MOST_CELLS:,} cells, which is the limit")
    try:
        return _sheet(str(path), enumerate(rows_of(json.loads(text)), 1))
    except InputError:
        raise
    except (ValueError, AttributeError, TypeError, RecursionError):
        raise InputError(
            f"{path} is not a table in JSON: a list of rows, an object of columns, or objects that are nested alike"
        ) from None


def _delimited(path: Path, text: str) -> Sheet:
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):  # Excel's own hint
        text = text[declared.end() - 1 :]
    delimiter = declared[1] if declared else _likely_delimiter(text)
    records = _records(text, delimiter, path)
    sheet = _sheet(str(path), ((line, map(_compact, record)) for line, record in records), delimiter)
    sheet.captions = re.findall(r"^#[# ](.*)", text[:2000], re.MULTILINE)
    return sheet


def _compact(cell: str) -> str | float:
    """Return a long decimal fraction as a number, which takes a third of the memory and can be read in only one way."""
    return float(cell) if len(cell) > 9 and _LONG_FRACTION.fullmatch(cell) else cell


def _records(text: str, delimiter: str, path: Path | None = None) -> Iterator[tuple[int, list[str]]]:
    lines = chain((match[0] for match in re.finditer(r".*\n|.+", text)), [_END])
    reader, line, width = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != "\t"), 1, 0
    try:
        for record in reader:
            if record == [_END] and reader.line_num == line:
                return
            if path and reader.line_num > line and _swallows_rows(record, delimiter, width):
                raise InputError(
                    f"{path}, row {line}: a quotation mark opens here and does not close. Close it, or remove it"
                )
            if not (record and record[0].startswith(("# ", "##"))):
                yield line, record
            width = max(width, len(record))
            line = reader.line_num + 1
    except csv.Error as error:
        if path:
            raise InputError(f"{path}, row {line}: {error}") from None


def _swallows_rows(record: list[str], delimiter: str, width: int) -> bool:
    """Return whether a quoted cell of several lines runs to the end of the file, or holds whole rows."""
    inner = [line for cell in record for line in cell.split("\n")[1:-1]]
    whole = sum(line.count(delimiter) == width - 1 > 0 for line in inner)
    return record[-1].endswith(_END) or (2 * whole > len(inner) and not any("[" in cell[:2] for cell in record))


def _likely_delimiter(text: str) -> str:
    """Return the first delimiter that splits all rows alike, or else most rows.

    Commas come late, since they may be decimal marks.
    """
    start = "\n".join(line for line in text[:200_000].splitlines()[:_ROWS_TO_SNIFF] if line.strip())
    widths = {delimiter: [len(record) for _, record in _records(start, delimiter)] for delimiter in "\t;,| "}
    split = {delimiter: sum(width > 1 for width in found) / max(len(found), 1) for delimiter, found in widths.items()}
    alike = [delimiter for delimiter in "\t;,|" if split[delimiter] and len(set(widths[delimiter])) == 1]
    mostly = [delimiter for delimiter in split if split[delimiter] > 0.5]
    return next(iter(alike + mostly), max(split, key=split.__getitem__))


def _workbook(path: Path, wanted: str | None) -> list[Sheet]:
    import openpyxl

    try:
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > _LARGEST_UNPACKED:
                raise InputError(f"{path} unpacks to more than {_LARGEST_UNPACKED / 1e6:,.0f} MB, which is the limit")
        with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(file, read_only=True, data_only=True)
            pages = {page.title: page for page in book.worksheets if wanted or page.sheet_state == "visible"}
            sheets = []
            for title in [choose(wanted, pages, "sheet")] if wanted else pages:
                pages[title].reset_dimensions()  # some programs state them wrongly
                sheets.append(_sheet(f"{path}, sheet {title}", enumerate(pages[title].iter_rows(values_only=True), 1)))
                sheets[-1].page = title
            return sheets
    except InputError:
        raise
    except Exception as error:  # openpyxl raises whatever its parsers meet
        raise InputError(f"{path} cannot be read as an xlsx workbook ({error})") from None


def _parquet(path: Path) -> Sheet:
    import pyarrow as pa
    import pyarrow.parquet as pq

    try:
        with pq.ParquetFile(path) as file:
            names = [field.name for field in file.schema_arrow if not pa.types.is_nested(field.type)]
            if file.metadata.num_rows * len(names) > MOST_CELLS:
                raise InputError(f"{path} has more than {MOST_CELLS:,} cells, which is the limit")
            index = (file.schema_arrow.pandas_metadata or {}).get("index_columns", [])
            names.sort(key=lambda name: name not in index)  # pandas stores its index last
            columns = [column.to_pylist() for column in file.read(names).columns]
    except (pa.ArrowException, OSError) as error:
        raise InputError(f"{path} cannot be read as Parquet ({error})") from None
    header = ["" if name.startswith("__index_level_") else name for name in names]
    return _sheet(str(path), enumerate([header, *zip(*columns, strict=True)], 1))
