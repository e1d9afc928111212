"""The cells of a CSV, xlsx, Parquet, JSON, Markdown or LaTeX file, as people really save them."""

import csv
import io
import json
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import Any

from psobench.errors import InputError
from psobench.files import GUESSED_ENCODING, check_size, decode
from psobench.names import choose
from psobench.readers.cells.latex import MOST_TABULARS, count_tabulars, is_latex, read_tabulars

LARGEST_FILE, MOST_CELLS = 100_000_000, 5_000_000
_LARGEST_UNPACKED = 500_000_000
_LARGEST_LATEX = 5_000_000
_ROWS_TO_SNIFF = 200
_MARKDOWN_RULE = re.compile(r"^ *\|? *:?-{2,}:? *(\| *:?-+:? *)+\|? *$", re.MULTILINE)
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff]|\x1b\\[[\\d;]*m")
_KEPT_AS_TEXT = re.compile(r"""'(?=[=+\-@\d.])(.*)|="(.*)\"""", re.DOTALL)


@dataclass
class Sheet:
    """A cell is a stripped text, or what the file stored, such as a number. Empty rows and columns are gone."""

    name: str
    rows: list[list[Any]]
    row_numbers: list[int]
    column_numbers: list[int]
    delimiter: str = ""
    encoding_is_guessed: bool = False
    stem: str = ""  # of its file's name
    page: str = ""  # its name in a workbook
    captions: list[str] = field(default_factory=list)  # or the comments at its top

    def letters(self, column: int) -> str:
        letters, number = "", self.column_numbers[column] + 1
        while number:
            number, digit = divmod(number - 1, 26)
            letters = chr(ord("A") + digit) + letters
        return letters

    def place(self, row: int, column: int) -> str:
        return f"{self.name}, row {self.row_numbers[row]}, column {self.letters(column)}"


def read_sheets(path: Path, sheet: str | None = None, encoding: str | None = None) -> list[Sheet]:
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
    else:
        sheets = [_parquet(path)] if start == b"PAR1" else _of_text(path, sheet, encoding)
    if not (sheets := [sheet for sheet in sheets if sheet.rows]):
        raise InputError(f"{path} is empty")
    for found in sheets:
        found.stem = Path(path.name.removesuffix(".gz")).stem
    return sheets


def _sheet(name: str, numbered_rows: Iterable[tuple[int, Iterable[Any]]], delimiter: str = "") -> Sheet:
    rows, numbers, cells, used = [], [], 0, set()
    for number, raw in numbered_rows:
        row = [_tidy(cell) if isinstance(cell, str) else "" if cell is None else cell for cell in raw]
        if filled := [place for place, cell in enumerate(row) if cell != ""]:
            rows.append(row[: filled[-1] + 1])
            numbers.append(number)
            used.update(filled)
        cells += len(row) or 1
        if max(cells, len(rows) * len(used)) > MOST_CELLS:
            raise InputError(f"{name} has more than {MOST_CELLS:,} cells, which is the limit")
    columns = sorted(used)
    rows = [[row[place] if place < len(row) else "" for place in columns] for row in rows]
    return Sheet(name, rows, numbers, columns, delimiter)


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
    elif _MARKDOWN_RULE.search(text[:20_000]):
        sheets = [_markdown(path, text)]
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
    tabulars = {str(number): tabular for number, tabular in enumerate(read_tabulars(text), 1)}
    sheets = []
    for number in [choose(wanted, tabulars, "sheet")] if wanted and len(tabulars) > 1 else tabulars:
        sheets.append(_sheet(f"{path}, sheet {number}" if len(tabulars) > 1 else str(path), tabulars[number].rows))
        sheets[-1].captions = [tabulars[number].caption]
    return sheets


def _markdown(path: Path, text: str) -> Sheet:
    """Return a Markdown table as a sheet, with the text before it as its caption."""
    lines = enumerate(io.StringIO(text), 1)
    rows = ((n, re.split(r"(?<!\\)\|", line)) for n, line in lines if "|" in line and not _MARKDOWN_RULE.match(line))
    sheet = _sheet(str(path), ((number, map(_without_markup, cells)) for number, cells in rows))
    sheet.captions = [text[: text.index("|")].rpartition("\n")[0].strip().rpartition("\n")[2]]
    return sheet


def _without_markup(cell: str) -> str:
    return re.sub(r"\\(\W|_)|\*\*|`", lambda match: match[1] or "", cell)


def _json(path: Path, text: str) -> Sheet:
    """Read a list of rows or an object of columns, as pandas writes them."""
    if text.count(",") > MOST_CELLS:
        raise InputError(f"{path} has more than {MOST_CELLS:,} cells, which is the limit")
    try:
        content = json.loads(text)
        if isinstance(content, dict):
            columns = [dict(enumerate(cells)) if isinstance(cells, list) else cells for cells in content.values()]
            header, index = list(content), dict.fromkeys(key for column in columns for key in column.keys())  # noqa: SIM118
            rows = ([column.get(key) for column in columns] for key in index)
            if not all(str(key).isdecimal() for key in index):
                header, rows = ["", *header], ([key, *(column.get(key) for column in columns)] for key in index)
        else:
            header = list(dict.fromkeys(key for record in content for key in record))
            rows = ([record.get(key) for key in header] for record in content)
        flat = ([str(cell) if isinstance(cell, list | dict) else cell for cell in row] for row in rows)
        return _sheet(str(path), enumerate(chain([header], flat), 1))
    except InputError:
        raise
    except (ValueError, AttributeError, TypeError, RecursionError):
        raise InputError(f"{path} is not a table in JSON: a list of rows, or an object of columns") from None


def _delimited(path: Path, text: str) -> Sheet:
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):  # Excel's own hint
        text = text[declared.end() - 1 :]
    delimiter = declared[1] if declared else _likely_delimiter(text)
    sheet = _sheet(str(path), _records(text, delimiter, path), delimiter)
    sheet.captions = re.findall(r"^#[# ](.*)", text[:2000], re.MULTILINE)
    return sheet


def _records(text: str, delimiter: str, path: Path | None = None) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    line = 1
    try:
        for record in reader:
            if path and reader.line_num - line > 5:
                raise InputError(
                    f"{path}, row {line}: a quotation mark opens here and does not close. Close it, or remove it"
                )
            if not (record and record[0].startswith(("# ", "##"))):
                yield line, record
            line = reader.line_num + 1
    except csv.Error as error:
        if path:
            raise InputError(f"{path}, row {line}: {error}") from None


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
