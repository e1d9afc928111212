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
    """The tables of `table` or `stats`, and the sentences of `stats`.

    It shows itself in a notebook, and prints as the command does.

    Example:
        >>> import psobench
        >>> compared = psobench.compare("published:cec2017", dim=10, algos=["jSO", "PPSO"])
        >>> "Mean rank" in str(compared.table())
        True
    """

    def __init__(self, make: Callable[[bool], CommandOutput]) -> None:
        self._made = cache(make)
        for note in self._made(False).notes_left_out:
            tell(note)

    def to_frame(self, number: int | None = None) -> pd.DataFrame:
        """Return a table at full precision, with the columns of `format=csv`.

        Args:
            number: Which of several tables, counted from 0.

        Returns:
            A pandas DataFrame, with the title and the notes in its `attrs`.

        Example:
            >>> import psobench
            >>> compared = psobench.compare("published:cec2017", dim=10, algos=["jSO", "PPSO"])
            >>> float(compared.table().to_frame().loc["f01", "jSO"])
            0.0
        """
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
        """Return the output in LaTeX.

        Returns:
            The text to put into a paper.

        Example:
            >>> import psobench
            >>> compared = psobench.compare("published:cec2017", dim=10, algos=["jSO", "PPSO"])
            >>> "tabular" in compared.table().to_latex()
            True
        """
        return self._rendered("latex")

    def to_markdown(self) -> str:
        """Return the output in Markdown.

        Returns:
            The text, with a pipe table for each table.

        Example:
            >>> import psobench
            >>> compared = psobench.compare("published:cec2017", dim=10, algos=["jSO", "PPSO"])
            >>> "| jSO |" in compared.table().to_markdown()
            True
        """
        return self._rendered("markdown")

    def to_dict(self) -> dict[str, Any]:
        """Return the data behind the output of `stats`.

        Returns:
            What `psobench stats format=json` prints, with every number at full precision.

        Example:
            >>> import psobench
            >>> compared = psobench.compare("published:cec2017", dim=10, algos=["jSO", "PPSO"])
            >>> compared.stats().to_dict()["comparisons"][0]["algorithms"]
            ['jSO', 'PPSO']
        """
        if (data := self._made(False).data) is None:
            raise InputError("only the output of stats() has such data; a table has to_frame()")
        return data

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Write the output to a file.

        Args:
            path: A name that ends in .tex, .md, .csv, .xlsx, .html or .txt, which chooses the format.

        Returns:
            The path of the file.

        Example:
            >>> import psobench
            >>> compared = psobench.compare("published:cec2017", dim=10, algos=["jSO", "PPSO"])
            >>> compared.table().save("means.tex").exists()
            True
        """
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
    """The result of `compare`. Each method takes its command's keys, and any of `compare`'s own.

    Example:
        >>> import psobench
        >>> compared = psobench.compare("published:cec2017", dim=10, algos=["jSO", "PPSO"])
        >>> len(compared.problems)
        29
    """

    def __init__(self, request: Request) -> None:
        self._request = request
        self._comparisons = request.analyse()[0].comparisons

    @property
    def algorithms(self) -> list[str]:
        """The names of the algorithms that are compared."""
        return list(dict.fromkeys(name for comparison in self._comparisons for name in comparison.algorithms))

    @property
    def problems(self) -> list[str]:
        """The names of the problems."""
        return list(dict.fromkeys(name for comparison in self._comparisons for name in comparison.problems))

    def stats(self, test: str | None = None, **options: Any) -> Output:
        """Test who beats whom, as `psobench stats` does.

        Args:
            test: The name of a test. By default the tests suit the data.
            options: Any other keys of the command, such as `control="de"`.

        Returns:
            An `Output` with the sentences and their tables.

        Example:
            >>> import psobench
            >>> compared = psobench.compare("published:cec2017", dim=10, algos=["jSO", "PPSO"])
            >>> "jSO beats PPSO" in compared.stats("wilcoxon").to_markdown()
            True
        """
        return Output(partial(documents.stats, self._with(options | ({"test": test} if test else {}), keys.OF_STATS)))

    def table(self, kind: str | None = None, **options: Any) -> Output:
        """Make a table, as `psobench table` does.

        Args:
            kind: The kind of table. By default it has the means and standard deviations.
            options: Any other keys of the command, such as `control="de"`.

        Returns:
            An `Output` with the table.

        Example:
            >>> import psobench
            >>> compared = psobench.compare("published:cec2017", dim=10, algos=["jSO", "PPSO"])
            >>> list(compared.table("ranks").to_frame().columns)
            ['jSO', 'PPSO']
        """
        return Output(partial(documents.table, self._with(options | ({"kind": kind} if kind else {}), keys.of_table())))

    def plot(self, kind: str = "convergence", **options: Any) -> "Figure":
        """Draw a figure, as `psobench plot` does. Its caveats go to standard error.

        Args:
            kind: The kind of figure.
            options: Any other keys of the command, such as `control="de"`.

        Returns:
            A matplotlib figure, whose `get_label()` is the caption.

        Example:
            >>> import psobench
            >>> figure = psobench.compare("published:cec2017", dim=10).plot("cd")
            >>> figure.savefig("ranks.pdf")
        """
        from psobench.publishing.plots import plot

        figure, caption, notes = plot(self._with(options, keys.OF_PLOT), kind)
        figure.set_label(caption)
        for note in notes:
            tell(note)
        return figure

    def report(self, out: str | os.PathLike[str] | None = None, format: str | None = None, **options: Any) -> Path:
        """Write a report, as `psobench report` does.

        Args:
            out: A folder, or the name of the file.
            format: "html" or "latex". By default the name decides, or else it is HTML.
            options: Any other keys of the command, such as `control="de"`.

        Returns:
            The path of the file.

        Example:
            >>> import psobench
            >>> compared = psobench.compare("published:cec2017", dim=10, algos=["jSO", "PPSO"])
            >>> compared.report("paper", format="latex").name
            'results.tex'
        """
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
    """Compare algorithms in Python, with the tables, figures and findings of the commands.

    Args:
        sources: Studies or their folders, other people's result files, and entrants such as "published:cec2017".
        options: The keys that `psobench stats`, `table` and `plot` share, such as `control` or `algos`.

    Returns:
        A `Compared`, whose methods make the tables, figures and report.

    Example:
        >>> compare("published:cec2017", dim=10, algos=["jSO", "PPSO"]).algorithms
        ['jSO', 'PPSO']
    """
    places = [place for source in sources for place in (source.folders if isinstance(source, Study) else [source])]
    request = Request([os.fspath(place) for place in places], keys.checked(options, keys.SHARED | keys.PRINTING))
    if request.remark:
        tell(request.remark)
    return Compared(request)
