"""`psobench.compare`: the tables, figures and findings of the commands, in Python."""

import os
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from psobench.console import tell
from psobench.documents import formats
from psobench.documents.formats import html
from psobench.documents.formats.csv import columns_split
from psobench.documents.model import Table
from psobench.errors import InputError
from psobench.publishing import documents, keys
from psobench.publishing.documents import CommandOutput
from psobench.publishing.request import Request
from psobench.store.study import Study

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Output:
    """Tables, and for `stats` sentences too. It shows itself in a notebook, and prints as the command does."""

    def __init__(self, make: Callable[[bool], CommandOutput]) -> None:
        self._made = cache(make)
        for note in self._made(False).notes_left_out:
            tell(note)

    def to_frame(self, number: int | None = None) -> pd.DataFrame:
        """At full precision, with the columns of `format=csv`. Of several tables, `number` picks one, from 0."""
        tables = [item for item in self._made(False).document if isinstance(item, Table)]
        if (number is None and len(tables) != 1) or not -len(tables) <= (number or 0) < len(tables):
            raise InputError(
                f"say which table: {', '.join(f'{place} for {t.title}' for place, t in enumerate(tables))}"
            )
        table = tables[number or 0]
        header, *rows = ([cell.value for cell in row] for row in columns_split(table))
        frame = pd.DataFrame(rows, columns=header)
        frame = frame.set_index(header[: table.label_columns]) if table.label_columns else frame
        frame.attrs.update(title=table.title, notes=list(table.notes))
        return frame

    def to_latex(self) -> str:
        return self._rendered("latex")

    def to_markdown(self) -> str:
        return self._rendered("markdown")

    def to_dict(self) -> dict[str, Any]:
        """What `psobench stats format=json` gives."""
        if (data := self._made(False).data) is None:
            raise InputError("only the output of stats() has such data; a table has to_frame()")
        return data

    def save(self, path: str | os.PathLike[str]) -> Path:
        """In the format that the name suggests: .tex, .md, .csv, .xlsx, .html or .txt."""
        path = Path(path).expanduser()
        if not (name := formats.SUFFIXES.get(path.suffix.lower())):
            raise InputError(f"the name must end in one of {', '.join(formats.SUFFIXES)}")
        formats.write(self._made(name in formats.FOR_DOCUMENTS).document, name, path)
        return path

    def _rendered(self, name: str) -> str:
        return formats.render(self._made(name in formats.FOR_DOCUMENTS).document, name)

    def __repr__(self) -> str:
        return self._rendered("terminal")

    def _repr_html_(self) -> str:
        return html.render(self._made(False).document, is_fragment=True)


class Compared:
    """What `compare` returns. Each method takes its command's keys, and any of `compare`'s own."""

    def __init__(self, request: Request) -> None:
        self._request = request
        self._comparisons = request.analyse()[0].comparisons

    @property
    def algorithms(self) -> list[str]:
        return list(dict.fromkeys(name for comparison in self._comparisons for name in comparison.algorithms))

    @property
    def problems(self) -> list[str]:
        return list(dict.fromkeys(name for comparison in self._comparisons for name in comparison.problems))

    def stats(self, test: str | None = None, **options: Any) -> Output:
        """Who beats whom, as `psobench stats` says it."""
        return Output(partial(documents.stats, self._with(options | ({"test": test} if test else {}), keys.OF_STATS)))

    def table(self, kind: str | None = None, **options: Any) -> Output:
        """The table of `psobench table`."""
        return Output(partial(documents.table, self._with(options | ({"kind": kind} if kind else {}), keys.of_table())))

    def plot(self, kind: str = "convergence", **options: Any) -> "Figure":
        """The figure of `psobench plot`. Its `get_label()` is the caption; caveats go to standard error."""
        from psobench.publishing.plots import plot

        figure, caption, notes = plot(self._with(options, keys.OF_PLOT), kind)
        figure.set_label(caption)
        for note in notes:
            tell(note)
        return figure

    def report(self, out: str | os.PathLike[str] | None = None, format: str | None = None, **options: Any) -> Path:
        """Write what `psobench report` writes, and return its file."""
        from psobench.publishing.reports import write_report

        name = keys.checked({"format": format}, keys.OF_REPORT)["format"] if format else None
        report = write_report(self._with(options, keys.OF_REPORT), Path(out).expanduser() if out else None, name)
        for warning in report.warnings:
            tell(warning)
        return report.path

    def _with(self, options: dict[str, Any], own: dict[str, Any]) -> Request:
        return self._request.with_keys(keys.checked(options, keys.SHARED | own))

    def __repr__(self) -> str:
        return "\n".join(f"{found.title}: {', '.join(found.algorithms)}" for found in self._comparisons)


def compare(*sources: str | os.PathLike[str] | Study, **options: Any) -> Compared:
    """Studies, other people's results and `published:` entrants, under the keys that the commands take."""
    places = [place for source in sources for place in (source.folders if isinstance(source, Study) else [source])]
    request = Request([os.fspath(place) for place in places], keys.checked(options, keys.SHARED | keys.PRINTING))
    if request.remark:
        tell(request.remark)
    return Compared(request)
