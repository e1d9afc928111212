"""The labels of each row of results. Rows that only sum up or head the others are set aside."""

import re
from array import array
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from psobench.errors import InputError
from psobench.readers.cells.numbers import is_number
from psobench.readers.layout import vocabulary
from psobench.readers.layout.find import Layout
from psobench.readers.layout.headers import text_of
from psobench.readers.layout.sections import Sections, add_sections, name_by_headings, names_a_measure
from psobench.readers.layout.vocabulary import ColumnRole, is_summary, word

_TALLY = re.compile(r"\(?\d+ ?([/|\\-]) ?\d+ ?\1 ?\d+\)?")
_SPREAD = re.compile(r"\(±? ?(.+)\)|(?:±|\+/-) ?(.+)")
_MERGEABLE = ("algorithm", "problem", "dim", "suite", "budget", "indicator")
_NAMES = (ColumnRole.ALGORITHM, ColumnRole.PROBLEM)
_NEVER_ALGORITHMS = {"mean", "average", "avg", "total", "rank", "pvalue", "optimum", "bestknown", "bks"}


@dataclass
class Rows:
    labels: pd.DataFrame  # texts under their roles, indexed by the row of the sheet
    left_out: list[int] = field(default_factory=list)
    in_names: list[int] = field(default_factory=list)  # the columns that became part of a name
    named_by_headings: str = ""  # what the headings between its blocks give


def read_rows(layout: Layout) -> Rows:
    sheet, roles = layout.columns.sheet, layout.roles
    kept, sections, left_out = _sorted_out(layout)
    labels = pd.DataFrame(
        {role.value: _texts(layout, column, kept) for role, column in roles.labels.items()}, index=kept
    )
    add_sections(labels, sections)
    _mark_rows_of_deviations(layout, labels)
    if not is_export(layout):
        _fill_merged_cells(layout, labels)
        summaries = _summaries(layout, labels)
        left_out += labels.index[summaries].tolist()
        labels = labels.drop(labels.index[summaries]) if summaries.any() else labels
    for role in _NAMES:
        if role in labels and len(unnamed := labels.index[labels[role] == ""]):
            raise InputError(f"{sheet.place(unnamed[0], roles.labels[role])}: the {role} has no name; give it one")
    rows = Rows(labels, sorted(left_out))
    for column in roles.further_runs:
        labels["run"] += "/" + _texts(layout, column, labels.index)
    _complete_names(layout, rows)
    rows.named_by_headings = name_by_headings(layout, rows.labels, sections)
    return rows


def is_export(layout: Layout) -> bool:
    """Return whether `psobench export` wrote the table. Then every row is a run, and an empty cell is unknown."""
    words = set(map(word, layout.columns.titles))
    return {"higherisbetter", "value"} <= words and bool(words & {"measure", "key"})


def _first_text(layout: Layout, row: int) -> str:
    return text_of(next(cell for cell in layout.columns.sheet.rows[row] if cell != ""))


def label_of(layout: Layout, row: int) -> str:
    """Return the text by which a reader can find a row that was left out."""
    texts = [text_of(cell) for cell in layout.columns.sheet.rows[row][: layout.fields[0].column]]
    return next(filter(is_summary, texts), _first_text(layout, row))


def _texts(layout: Layout, column: int, rows: Any) -> pd.Series:
    cells = layout.columns.sheet.rows.column(column)
    texts = [cell if type(cell := cells[row]) is str else text_of(cell) for row in rows]
    return pd.Series(texts, index=rows, dtype=object)


def _sorted_out(layout: Layout) -> tuple[pd.Index, Sections, list[int]]:
    """Return the rows of results, the headings between them, and the rows that are left out."""
    sheet, header = layout.columns.sheet, layout.columns.header
    repeated = sheet.rows[header.row : header.first_data_row]
    width, first_value = len(sheet.rows[0]), layout.fields[0].column
    kept, left_out, above = array("l"), [], list(header.above[-1:])
    sections: Sections = {}
    for row in range(header.first_data_row, len(sheet.rows)):
        cells = sheet.rows[row]
        above += sheet.headings.get(sheet.row_numbers[row], ())
        if cells in repeated:
            continue
        is_lone = cells.count("") == width - 1 and width > 1 and not is_number(text := _first_text(layout, row))
        if is_lone and (vocabulary.dimension_in(text) or names_a_measure(text)):
            above.append(text)
        elif is_lone and (width > 2 or cells[0] == "" or layout.columns.heads_a_block(row)):
            above.append(text)
            left_out.append(row)
        elif _TALLY.fullmatch(str(cells[first_value] or cells[-1])):
            left_out.append(row)
        else:
            kept.append(row)
            if above:
                sections[row], above = above, []
    return pd.Index(np.asarray(kept, int)), sections, left_out


def _mark_rows_of_deviations(layout: Layout, labels: pd.DataFrame) -> None:
    """Mark each unnamed row of cells such as (0.3) or ± 0.3 as the standard deviations of the row above."""
    names = [role for role in _NAMES if role in labels]
    for row in labels.index[(labels[names] == "").all(axis=1)] if names else ():
        cells = layout.columns.sheet.rows[row]
        found = {f.column: _SPREAD.fullmatch(str(cells[f.column])) for f in layout.fields if cells[f.column] != ""}
        if found and all(found.values()):
            for column, match in found.items():
                layout.columns.sheet.rows.set(row, column, match and (match[1] or match[2]))
            if "statistic" not in labels:
                labels["statistic"] = "mean"
            labels.loc[row, "statistic"] = "std"


def _fill_merged_cells(layout: Layout, labels: pd.DataFrame) -> None:
    """Repeat the labels of merged cells.

    A merged cell leaves its text in one of its rows only: the first, or any of a block of statistics.
    """
    rows_share_names = len(labels.columns) > 1 or bool(layout.roles.conditions)
    for role in _MERGEABLE:
        if role not in labels or not (blank := labels[role] == "").any() or (role in _NAMES and not rows_share_names):
            continue
        texts = labels[role].mask(blank)
        if blank.iloc[0] and role != "indicator" and "indicator" in labels:
            texts = texts.groupby((labels["indicator"] == labels["indicator"].iloc[0]).cumsum()).transform("first")
        filled = texts.ffill().fillna("")
        if role == "problem" and "algorithm" in labels:  # a total stands under no problem
            filled = filled.mask(blank & _where(labels["algorithm"], is_summary), "")
        labels[role] = filled


def _where(texts: pd.Series, test: Any) -> pd.Series:
    return texts.isin([text for text in texts.unique() if test(text)])


def _is_no_result(name: str) -> bool:
    return is_summary(name) or (not name[-1:].isdigit() and word(name) in vocabulary.REFERENCES)


def _summaries(layout: Layout, labels: pd.DataFrame) -> pd.Series:
    found = pd.Series(False, index=labels.index)
    has_run = labels["run"] != "" if "run" in labels else found
    if "run" in labels:
        found = _where(labels["run"], is_summary)
    for role in (role for role in _NAMES if role in labels):
        sums_up = _where(labels[role], _is_no_result) & ~has_run
        if role == "algorithm" and "problem" in labels:  # an algorithm may be called Best or SD
            sums_up &= (labels["problem"] == "") | _where(labels[role], lambda text: word(text) in _NEVER_ALGORITHMS)
        elif role == "algorithm":
            sums_up &= ~_where(labels[role], lambda text: word(text) in vocabulary.ALSO_ALGORITHMS)
        elif layout.rows_are_runs and "indicator" not in labels:  # a summary is not repeated as runs are
            sums_up &= ~labels.duplicated(keep=False)
        if len(labels) and not sums_up.iloc[0]:  # nothing is summed up before the first result
            found |= sums_up
    for column in (*layout.roles.left_out, *layout.roles.conditions):
        if column < layout.fields[0].column:  # the word may stand in any column before the results
            found |= _is_unnamed(layout, labels) & _where(_texts(layout, column, labels.index), is_summary)
    return found


def _is_unnamed(layout: Layout, labels: pd.DataFrame) -> pd.Series:
    unnamed = pd.Series(True, index=labels.index)
    for role in layout.roles.labels.keys() & set(_NAMES):
        unnamed &= _texts(layout, layout.roles.labels[role], labels.index) == ""
    return unnamed


def _complete_names(layout: Layout, rows: Rows) -> None:
    """Add a condition to the name of each problem that has several values of it, and a setting to an algorithm's."""
    labels, roles = rows.labels, layout.roles
    if "params" in labels and "algorithm" in labels:
        params = labels.pop("params")
        labels["algorithm"] = labels["algorithm"].where(params == "", labels["algorithm"] + "(" + params + ")")
    if layout.across == "problem":
        _qualify(layout, rows, "algorithm", roles.settings)
        _set_apart(layout, rows, roles.conditions)
    elif layout.across == "algorithm":
        _qualify(layout, rows, "problem", sorted(roles.conditions + roles.settings))
    else:
        _qualify(layout, rows, "problem", sorted(roles.conditions))
        _qualify(layout, rows, "algorithm", roles.settings)


def _stated(layout: Layout, column: int, rows: Any) -> pd.Series:
    texts = _texts(layout, column, rows)
    title = layout.columns.titles[column]
    return (f"{title}=" if title else "") + texts.mask(texts == "").ffill().fillna("")


def _set_apart(layout: Layout, rows: Rows, columns: list[int]) -> None:
    """Store in the column `conditions` what each row adds to the names of the problems, where those are columns."""
    stated = {column: _stated(layout, column, rows.labels.index) for column in columns}
    apart = [rows.labels[role] for role in ("algorithm",) if role in rows.labels]
    varying = [c for c, texts in stated.items() if (texts.groupby(apart).nunique().max() if apart else 2) > 1]
    if varying:
        rows.labels["conditions"] = " (" + _joined([stated[column] for column in varying]) + ")"
        rows.in_names += varying


def _joined(parts: list[pd.Series]) -> pd.Series:
    texts = [", ".join(filter(None, row)) for row in zip(*parts, strict=True)]
    return pd.Series(texts, index=parts[0].index, dtype=object)


def _qualify(layout: Layout, rows: Rows, role: str, columns: list[int]) -> None:
    labels = rows.labels
    if not columns or not len(labels):
        return
    stated = {column: _stated(layout, column, labels.index) for column in columns}
    if role not in labels:
        if role == "problem":
            labels[role] = _joined(list(stated.values()))
            rows.in_names += columns
        return
    # What changes only from one competitor to the next, or with the dimension, sets no two rows apart.
    others = [name for name in ("algorithm", "problem", "dim", "suite") if name in labels]
    if layout.across == "algorithm":
        others = [role]
    keys, parts = [labels[name] for name in others], []
    for column, texts in stated.items():
        varies = texts.groupby(keys).transform("nunique") > 1
        if column in layout.roles.given.get(ColumnRole.CONDITION, ()) or column in layout.roles.given.get(
            ColumnRole.PARAMS, ()
        ):
            varies = texts.groupby(labels[role]).transform("nunique") > 1
        if varies.any():
            parts.append(texts.where(varies.groupby(labels[role]).transform("any"), ""))
            keys.append(texts)
            rows.in_names.append(column)
    if parts:
        added, opening = _joined(parts), " (" if role == "problem" else "("
        labels[role] = labels[role].where(added == "", labels[role] + opening + added + ")")
