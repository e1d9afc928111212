"""The last stage of reading a table: doubting the result, whichever rule produced it.

A margin is certain enough to be left out. Any other doubt stops the command, with the key for each likely reading.
"""

import math
import re
from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy.special import gammaln

from psobench.errors import InputError
from psobench.names import listing
from psobench.readers.cells.numbers import is_missing, is_number
from psobench.readers.layout.find import Layout
from psobench.readers.layout.row_labels import Rows, is_export
from psobench.readers.layout.vocabulary import (
    EFFORTS,
    ColumnRole,
    look_like_algorithms,
    look_like_problems,
    tokens,
)
from psobench.readers.margins import significant_digits, without_margins
from psobench.readers.runs.build import TableOfRuns
from psobench.readers.runs.pooling import cell_numbers
from psobench.readers.source import ReadOptions

_BEYOND_CHANCE = math.log(1e5)  # the odds against values that improve in order by chance
_FEWEST_STEPS, _MOST_TO_JUDGE = 4, 100_000
_NUMBER = re.compile(r"\d[\d.,]*(?:[eE][-+]?\d+)?")
_MANY_STEPS, _MOST_RESEMBLANCE = 30, 0.8
_UNIT_OF_TIME = re.compile(r"[(\[](s|ms|sec|min)[)\]]$")
_FAR = 3  # the factor by which a column must differ from the others to look like no result


def doubt(table: TableOfRuns, layout: Layout, rows: Rows, reading: ReadOptions) -> None:
    """Check a table's runs against what the numbers themselves show, and correct or refuse them."""
    if is_export(layout):
        return
    _refuse_unaccounted_blocks(layout, rows)
    if reading.layout == "curves":
        _keep_ends_of_curves(table)
    elif not reading.layout:
        _refuse_curves(table.runs, layout)
    if not layout.roles.given.keys() & {ColumnRole.ALGORITHMS, ColumnRole.PROBLEMS}:
        table.runs, margins = without_margins(table.runs)
        table.remarks += margins
        _refuse_descriptions(table.runs, layout)


def _refuse_unaccounted_blocks(layout: Layout, rows: Rows) -> None:
    """Refuse a sheet with a second table, which was passed over or was read under the header of the first."""
    sheet, header = layout.columns.sheet, layout.columns.header
    above = [row for row in range(header.row) if sum(map(is_number, sheet.rows[row])) > 1]
    if len(above) > 1:
        raise InputError(
            f"{sheet.place(above[0], 0)}: a block of numbers stands above the header in row "
            f"{sheet.row_numbers[header.row]}, and would not be read. Keep one table in a file or a sheet"
        )
    for row in rows.labels.index[:-1] if len(layout.fields) > 1 and layout.across else ():
        cells = [sheet.rows[row][field.column] for field in layout.fields]
        if _is_a_header(cells):
            raise InputError(
                f"{sheet.place(row, layout.fields[0].column)}: this row looks like the header of a second table, whose "
                "numbers would be read under the first header. Keep one table in a file or a sheet"
            )


def _is_a_header(cells: list[object]) -> bool:
    filled = [cell for cell in cells if not is_missing(cell)]
    return len(set(filled)) == len(filled) > 1 and not any(map(is_number, filled))


def _has_only_numbered_problems(runs: pd.DataFrame) -> bool:
    names = runs["problem"].unique()
    patterns = {_NUMBER.sub("", name) for name in names}
    return len(names) >= _FEWEST_STEPS and len(patterns) == 1 and not look_like_problems(names)


def _possible_curves(runs: pd.DataFrame) -> Iterator[tuple[str, pd.Series]]:
    """Yield what could be the steps of curves, with a number for each curve."""
    if _has_only_numbered_problems(runs):
        yield "problems", cell_numbers(runs.drop(columns="problem"), "run", "seed")
    if "progress" not in runs:
        yield "runs", cell_numbers(runs)


def _refuse_curves(runs: pd.DataFrame, layout: Layout) -> None:
    scores = runs["value"].mask(runs["higher_is_better"].eq(True), -runs["value"])
    for steps, curves in _possible_curves(runs):
        if _only_improve(scores.groupby(curves).diff()[~_count_the_steps(scores, curves)], curves):
            raise InputError(
                f"{layout.columns.sheet.name}: the values only improve from one of its {steps} to the next, as "
                "convergence curves do. Give layout=curves to compare their last values, or "
                f"layout={layout.name} if these are {steps} in sorted order"
            )
    if "progress" in runs:
        return
    samples = cell_numbers(runs)
    if layout.rows_are_runs:
        _refuse_stacked_curves(runs, scores, samples, layout)
    if _each_follows_the_last(scores, samples):
        raise InputError(
            f"{layout.columns.sheet.name}: each of its runs is close to the one before, as the steps of a curve are "
            "and independent runs are not. Give layout=curves to compare the last values, or "
            f"layout={layout.name} for runs"
        )


def _count_the_steps(values: pd.Series, curves: pd.Series) -> pd.Series:
    """Return which values belong to a curve of rising whole numbers, as a column that numbers the steps is."""
    is_count = (values.groupby(curves).diff().fillna(1) > 0) & (values % 1 == 0)
    return is_count.groupby(curves).transform("all")


def _each_follows_the_last(scores: pd.Series, samples: pd.Series) -> bool:
    """Return whether long samples drift, as a curve with setbacks does. Runs sorted from the best on do not count."""
    if len(scores) < _MANY_STEPS * samples.nunique():
        return False
    scores, samples = scores[:_MOST_TO_JUDGE], samples[:_MOST_TO_JUDGE]
    ranks = scores.groupby(samples).rank(pct=True)
    before = ranks.groupby(samples).shift()
    with np.errstate(invalid="ignore", divide="ignore"):  # runs that are all alike have no correlation
        return bool((ranks < before).sum() >= _MANY_STEPS / 2 and ranks.corr(before) > _MOST_RESEMBLANCE)


def _only_improve(changes: pd.Series, curves: pd.Series) -> bool:
    if (changes > 0).any():
        return False
    levels = (changes < 0).groupby(curves[changes.index]).sum() + 1
    return bool(levels.max() >= _FEWEST_STEPS and gammaln(levels + 1).sum() > _BEYOND_CHANCE)


def _refuse_stacked_curves(runs: pd.DataFrame, scores: pd.Series, cells: pd.Series, layout: Layout) -> None:
    """Refuse runs that only improve while some column of counts rises, and start afresh where it falls."""
    columns = layout.columns
    read = {*runs["column"].unique(), *layout.roles.labels.values(), *layout.roles.given.get(ColumnRole.IGNORE, ())}
    for column in (c for c in range(len(columns.titles)) if c not in read and columns.holds_counts(c)):
        counts = pd.to_numeric(pd.Series([columns.sheet.rows[row][column] for row in runs["row"]]), "coerce")
        rises = counts.set_axis(runs.index).groupby(cells).diff() > 0
        if _only_improve(scores.groupby(cells).diff()[rises], cells * len(runs) + (~rises).groupby(cells).cumsum()):
            name = columns.titles[column] or columns.sheet.letters(column)
            raise InputError(
                f"{columns.sheet.name}: the values only improve while {name} rises, as convergence curves do. Give "
                f"columns={{step:{name}}} to compare their last values, or columns={{ignore:{name}}} if each row "
                "is a run"
            )


def _keep_ends_of_curves(table: TableOfRuns) -> None:
    runs = table.runs
    steps, curves = next(_possible_curves(runs), ("rows", pd.Series(runs.index)))
    is_count = _count_the_steps(runs["value"], curves) & runs["column"].eq(runs["column"].min())
    ends = runs[~curves.duplicated(keep="last") & (~is_count | is_count.all())].reset_index(drop=True)
    table.runs = ends.assign(problem="the problem", problem_place=0) if steps == "problems" else ends
    table.remarks.append(f"what seem to be {steps} are the steps of curves, whose last values count")


def _refuse_descriptions(runs: pd.DataFrame, layout: Layout) -> None:
    """Refuse columns that were read as algorithms, but seem to hold a size, a setting or another measure."""
    if layout.across != "algorithm" or runs["algorithm"].nunique() < 2 or runs["row"].nunique() < 2:
        return
    values = runs.pivot_table("value", "row", "algorithm", sort=False).abs()
    odd = {*filter(_names_an_effort, values), *_round_columns(values)}
    if suspects := [name for name in values if name in odd and not look_like_algorithms([name])]:
        others = [name for name in values if name not in suspects] or list(values)
        raise InputError(
            f"{layout.columns.sheet.name}: the numbers under {listing(suspects, most=6)} do not look like the results "
            "of an algorithm. Name the columns that are algorithms, as in "
            f"columns={{algorithms:{','.join(others[:4])}}}, "
            "or the one column of results with columns={value:...}"
        )


def _names_an_effort(name: str) -> bool:
    return bool(_UNIT_OF_TIME.search(name) or EFFORTS.intersection([*tokens(name)[:1], *tokens(name)[-1:]]))


def _round_columns(values: pd.DataFrame) -> Iterator[str]:
    """Yield the columns of round numbers that are constant, or far from those of all the others."""
    rounds = [name for name, column in values.items() if _is_round(column.dropna())]
    constants = [name for name in rounds if values[name].nunique() == 1 and values[name].count() >= _FEWEST_STEPS]
    if len(constants) < values.shape[1] and values[constants].max().nunique() > 1:
        yield from constants
    for name in rounds if values.shape[1] > 2 else ():
        others = values.drop(columns=name)
        lowest, highest = others.min(axis=1), others.max(axis=1)
        is_far = (values[name] * _FAR < lowest) | (values[name] > _FAR * highest)
        others_agree = name == values.columns[0] and is_far.all() and (highest < 2 * lowest).all()
        if (rounds == [name] and is_far.mean() >= 0.5) or others_agree:
            yield name


def _is_round(values: pd.Series) -> bool:
    """Return whether numbers are whole, or short and repeated, as sizes and settings are. Zeros may be errors."""
    is_short = all(significant_digits(value) <= 2 for value in values[:100])
    repeats = len(values) >= _FEWEST_STEPS and 2 * values.nunique() <= len(values)
    return bool((values != 0).all() and ((values % 1 == 0).all() or (repeats and is_short)))
