"""Guards against taking rows for runs of one algorithm on one problem when they are not."""

import numpy as np
import pandas as pd

from psobench.documents.model import Advised
from psobench.errors import InputError
from psobench.names import listing
from psobench.readers.layout.find import Layout
from psobench.readers.layout.headers import text_of
from psobench.readers.layout.row_labels import Rows, is_export
from psobench.readers.layout.vocabulary import NUMBERINGS, ColumnRole, is_quantity, word
from psobench.readers.runs.blocks import ChosenBlocks

_CELL = ["algorithm", "problem", "suite", "dim", "budget"]
_USUAL_CELLS = 1000


def cell_numbers(runs: pd.DataFrame, *further: str) -> pd.Series:
    """Return one number for all results of an algorithm on a problem under the same conditions."""
    numbers = np.zeros(len(runs), int)
    for name in (name for name in (*_CELL, *further) if name in runs):  # `groupby` would take twice the memory
        codes, levels = pd.factorize(runs[name])
        numbers *= len(levels) + 1
        numbers += codes
        del codes
        numbers = pd.factorize(numbers, size_hint=_USUAL_CELLS)[0]
    return pd.Series(numbers, runs.index, copy=False)


def refuse_repeats(runs: pd.DataFrame, layout: Layout) -> None:
    sheet, numbers = layout.columns.sheet, cell_numbers(runs, "run", "seed")
    is_numbered = runs[runs.columns.intersection(["run", "seed"])].notna().any(axis=1)
    must_differ = is_numbered | runs["deviation"].notna() | (not layout.rows_are_runs)
    repeats = numbers[must_differ]
    if np.bincount(repeats).max(initial=0) > 1:  # which needs far less memory than looking for the first
        repeat = next(runs.loc[repeats.index[repeats.duplicated()]].itertuples())
        earlier = runs.loc[must_differ & (numbers == numbers[repeat.Index]), "row"].iloc[0]
        raise InputError(
            f"{sheet.place(repeat.row, repeat.column)}: {repeat.algorithm} on {repeat.problem} is also in row "
            f"{sheet.row_numbers[earlier]}. {_what_would_help(layout, earlier, repeat.row)}"
        )
    if mean := next(runs[runs["is_mean"] & cell_numbers(runs).duplicated(keep=False)].itertuples(), None):
        place = sheet.place(mean.row, mean.column)
        raise InputError(
            f"{place}: a mean stands beside another result of the same algorithm and problem. Keep either the "
            "mean or the runs"
        )


def _what_would_help(layout: Layout, first: int, second: int) -> str:
    columns, rows, left_out = layout.columns, layout.columns.sheet.rows, layout.roles.left_out
    if layout.across == "algorithm" and len(layout.fields) == 1 and any(map(columns.holds_names, left_out)):
        return "If its rows name both the algorithm and the problem, give columns={algorithm:A,problem:B,value:C}"
    fields = [field.column for field in layout.fields]
    counts = [column for column in fields if columns.holds_counts(column)]
    for column in sorted([*left_out, *(counts if len(counts) < len(fields) else ())]):
        if rows[first][column] != rows[second][column] and not is_quantity(columns.titles[column]):
            return f"{columns.name(column)} differs. {_how_to_keep_apart(layout, column)}"
    if layout.name in ("wide", "transposed") and not layout.roles.labels.keys() & {"run", "seed"}:
        return "If the rows are runs, give layout=runs; or else a column such as dim must tell them apart"
    return "A column run, dim or params can tell them apart"


def _how_to_keep_apart(layout: Layout, column: int) -> str:
    name = layout.columns.titles[column] or layout.columns.sheet.letters(column)
    text = f"Give columns={{condition:{name}}} if it describes the problem"
    return text if layout.across == "algorithm" else f"{text}, or columns={{params:{name}}} if the algorithm"


def check_pooling(runs: pd.DataFrame, layout: Layout, rows: Rows, choice: ChosenBlocks) -> list[str]:
    """Refuse or note rows that would be pooled although a column sets them apart.

    An unread column that takes the same few values for every algorithm and problem is a factor of the experiment.
    """
    cells = cell_numbers(runs)
    if not layout.rows_are_runs or is_export(layout) or cells.is_unique:
        return []
    columns, notes = layout.columns, list[str]()
    unread = {block.field.column for block in choice.others} - {block.field.column for block in choice.values}
    for column in sorted({*unread, *layout.roles.left_out} - set(layout.roles.given.get(ColumnRole.IGNORE, ()))):
        if is_quantity(columns.titles[column]) or word(columns.titles[column]) in NUMBERINGS:
            continue
        codes, levels = pd.factorize(
            np.array([text_of(columns.sheet.rows[row][column]) for row in runs["row"]], object)
        )
        counts = pd.Series(cells.to_numpy() * len(levels) + codes).value_counts()
        if len(levels) < 2 or len(counts) < len(levels) * cells.nunique() or cells.nunique() < 2:
            continue
        fact = f"{columns.sheet.name}: {columns.name(column)} is {listing(levels, 'or', 4)}"
        if counts.min() == counts.max() > 1:
            name = columns.titles[column]
            raise InputError(
                f"{fact}, in rows that would be pooled as runs. {_how_to_keep_apart(layout, column)}; "
                f"columns={{ignore:{name}}} pools them"
            )
        if not rows.labels.columns.isin(["run", "seed"]).any():
            notes.append(Advised(f"{fact}, in rows that are pooled as runs.", f"{_how_to_keep_apart(layout, column)}."))
    return notes
