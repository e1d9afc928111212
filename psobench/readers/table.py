"""Other people's tables as runs, with a line that says how each was read."""

from itertools import islice
from pathlib import Path

from psobench.documents.model import Advised
from psobench.errors import InputError
from psobench.readers.cells.sheets import Sheet, read_sheets
from psobench.readers.doubts import doubt
from psobench.readers.layout.find import find_layout
from psobench.readers.layout.row_labels import read_rows
from psobench.readers.runs.blocks import choose_cells
from psobench.readers.runs.build import runs_of
from psobench.readers.runs.description import describe_reading
from psobench.readers.runs.meaning import add_meaning
from psobench.readers.source import ReadOptions, Source

_FILES_TO_SEARCH = 200
_STARTS_OF_LOGS = (b"evaluations raw_y", b'"function evaluation"')


def read_table(path: Path, reading: ReadOptions) -> Source:
    _refuse_part_of_a_log(path)
    found, errors = {}, []
    for sheet in read_sheets(path, reading.sheet, reading.encoding, reading.layout):
        try:
            found[sheet.name] = _read_sheet(path, sheet, reading)
        except InputError as error:
            errors.append(error)
    if not found:
        raise errors[0]
    if len(found) > 1:
        raise InputError(f"several sheets hold results ({'; '.join(found)}); choose one with sheet=")
    [source] = found.values()
    source.notes += [Advised("", f"Another sheet is left out: {error}.") for error in errors]
    return source


def _refuse_part_of_a_log(path: Path) -> None:
    try:
        with path.open("rb") as file:
            is_trace = file.read(40).removeprefix(b"\xef\xbb\xbf").startswith(_STARTS_OF_LOGS)
    except OSError:
        return  # read_sheets names the cause
    if is_trace or (path.name.startswith("IOHprofiler_") and path.suffix in (".json", ".info", ".dat")):
        homes = [home for home in (path.parent, path.parent.parent) if any(home.glob("IOHprofiler_*.[ji][sn]*"))]
        folder = f": {homes[0]}" if homes else ", which holds IOHprofiler_*.json"
        raise InputError(f"{path} is only a part of an IOHprofiler log. Give the folder that it belongs to{folder}")


def _with_the_same_header(path: Path) -> Path | None:
    """Return a file beside it, as when each algorithm has its own."""

    def first_line(file: Path) -> bytes | None:
        try:
            with file.open("rb") as stream:
                return stream.readline(10_000)
        except OSError:
            return None

    own = first_line(path)
    beside = (file for file in islice(path.parent.glob(f"*{path.suffix}"), _FILES_TO_SEARCH) if file.is_file())
    return next((file for file in beside if file.name != path.name and first_line(file) == own), None)


def _read_sheet(path: Path, sheet: Sheet, reading: ReadOptions) -> Source:
    wanted = "long" if sheet.reading else None if reading.layout == "curves" else reading.layout
    layout = find_layout(sheet, wanted, reading.columns or {}, reading.metric)
    if (
        layout.is_a_guess
        and not reading.layout
        and not sheet.name.startswith(f"{path}, ")
        and (twin := _with_the_same_header(path))
    ):
        raise InputError(
            f"{path} names no rows, and {twin.name} has the same header. Give layout=runs if each file is an "
            "algorithm and each column a problem, or layout=wide if each column is an algorithm"
        )
    rows = read_rows(layout)
    choice = choose_cells(layout, rows, reading.metric)
    table = runs_of(path, layout, rows, choice, reading.decimal, reading.runs, reading.higher_is_better)
    add_meaning(table, layout, choice, reading)
    doubt(table, layout, rows, reading)
    notes = [*([] if reading.layout == "curves" else layout.notes), *table.notes]
    if sheet.encoding_is_guessed:
        note = f"{sheet.name} is not Unicode and was read as Windows-1252; if names look wrong, give encoding=."
        notes.append(Advised("", note))
    return Source(
        str(path), table.runs.drop(columns=["row", "column"]), describe_reading(layout, rows, choice, table), notes
    )
