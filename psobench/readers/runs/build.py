"""The chosen cells of a table as runs, or as printed means."""

import math
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from psobench.errors import InputError
from psobench.names import counted
from psobench.readers.cells.numbers import NumberReader, is_missing, is_number, stands_for_no_result
from psobench.readers.layout.find import Layout
from psobench.readers.layout.row_labels import Rows, is_export
from psobench.readers.layout.vocabulary import CellStatistic, word
from psobench.readers.runs.blocks import Block, ChosenBlocks
from psobench.readers.runs.pooling import cell_numbers, check_pooling, refuse_repeats
from psobench.readers.runs.traces import final_values
from psobench.values import convert

_COLUMN_OF = {
    CellStatistic.DEVIATION: "deviation",
    CellStatistic.MEDIAN: "stated_median",
    CellStatistic.BEST: "stated_best",
}
_COLUMN_OF |= {CellStatistic.WORST: "stated_worst", CellStatistic.MIN: "minimum", CellStatistic.MAX: "maximum"}
_TRUTHS = ("higher_is_better", "feasible", "failed")
_GROUPS_OF_DIGITS = re.compile(r"(?<=\d)[ ,.'](?=\d{3}(?!\d))")
_COMMON_STEMS = {"result", "results", "runs", "data", "output", "out", "summary", "stats", "bestfit", "fitness"}


@dataclass
class TableOfRuns:
    runs: pd.DataFrame
    remarks: list[str] = field(default_factory=list)  # for the line that says how it was read
    notes: list[str] = field(default_factory=list)


def runs_of(
    path: Path,
    layout: Layout,
    rows: Rows,
    choice: ChosenBlocks,
    decimal: str | None,
    size: int | None,
    higher: bool | None,
) -> TableOfRuns:
    sheet = layout.columns.sheet
    columns = sorted({block.field.column for block in (*choice.values, *choice.beside)})
    numbers = NumberReader(sheet, layout.columns.header.first_data_row, columns, decimal)
    cells = _with_statistics(_cells(layout, choice, choice.values, numbers), layout, rows, choice, numbers)
    table = TableOfRuns(_labelled(cells, _typed(layout, rows.labels, numbers), layout).drop(columns=["block", "name"]))
    table.runs["kind"] = choice.kinds[cells["row"]].set_axis(table.runs.index)
    del cells  # a large file has little memory to spare
    _name_what_is_unnamed(table, path, layout)
    table.runs["failed"] = table.runs["failed"].eq(True) if "failed" in table.runs else False
    _drop_empty_cells(table, layout)
    if _are_ranks(table.runs, choice):
        table.runs["deviation"] = math.nan
        table.remarks.append("the numbers in brackets are ranks, and are left out")
    if not is_export(layout):
        table.runs = _spelt_alike(table.runs)
    if trace := final_values(table.runs, layout, numbers, higher):
        table.runs = trace.runs
        table.remarks.append(trace.remark)
    table.runs["is_mean"] = _are_means(table.runs, layout, choice)
    refuse_repeats(table.runs, layout)
    table.notes += check_pooling(table.runs, layout, rows, choice)
    runs = table.runs.assign(size=table.runs.get("size", size))
    if size and "size" in table.runs:
        runs["size"] = runs["size"].fillna(size)
    if not runs["is_mean"].any():
        runs = runs.drop(columns=[name for name in _COLUMN_OF.values() if name != "deviation"], errors="ignore")
    table.runs = (
        runs if runs["place"].is_monotonic_increasing else runs.sort_values("place", kind="stable", ignore_index=True)
    )
    table.runs = table.runs.drop(columns=["place", "step"], errors="ignore")
    return table


def _cells(layout: Layout, choice: ChosenBlocks, blocks: list[Block], numbers: NumberReader) -> pd.DataFrame:
    """Return the numbers of these blocks, in the order of the sheet's rows."""
    sheet, found = layout.columns.sheet, []

    def read(row: int, column: int) -> tuple[float, float]:
        try:
            return numbers.value_and_deviation(row, column)
        except InputError:
            if not stands_for_no_result(sheet.rows[row][column]):
                raise
            return math.nan, math.nan

    rows_of = choice.kinds.groupby(choice.kinds).groups
    for number, block in enumerate(blocks):
        rows, column = rows_of[block.kind].to_numpy(), block.field.column
        values, deviations = np.fromiter((read(row, column) for row in rows), (float, 2), len(rows)).T
        found.append(
            pd.DataFrame(
                {
                    "row": rows,
                    "column": np.int16(column),
                    "block": np.int32(number),
                    "value": values,
                    "deviation": deviations,
                }
            )
        )
    cells = pd.concat(found, ignore_index=True)
    cells["name"] = pd.Series(np.array([block.field.name for block in blocks], object)[cells["block"]], dtype=object)
    cells["stated_dim"] = np.array([float(block.field.dim or 0) for block in blocks])[cells["block"]]
    return cells.sort_values("row", kind="stable", ignore_index=True) if blocks[1:] else cells


def _with_statistics(
    cells: pd.DataFrame, layout: Layout, rows: Rows, choice: ChosenBlocks, numbers: NumberReader
) -> pd.DataFrame:
    """Add to each value the statistics in its own row, or in the row with the same labels."""
    units = pd.Series(rows.labels.index, index=rows.labels.index)
    if {block.kind for block in choice.beside} - {block.kind for block in choice.values}:
        named = [rows.labels[role] for role in rows.labels if role not in ("indicator", "statistic")]
        units = units.groupby(named).ngroup() if named else units * 0

    def keys(frame: pd.DataFrame) -> pd.MultiIndex:
        return pd.MultiIndex.from_arrays([units[frame["row"]].to_numpy(), frame["name"], frame["stated_dim"]])

    has_runs = any(rows.labels[role].nunique() > 1 for role in rows.labels.columns.intersection(["run", "seed"]))
    is_of_runs = layout.rows_are_runs and has_runs and not is_export(layout)
    for statistic, name in _COLUMN_OF.items():
        blocks = [block for block in choice.beside if block.quantity.statistic is statistic]
        if blocks and is_of_runs and "runs" not in rows.labels:  # such as the spread of a run's population
            choice.beside = [block for block in choice.beside if block not in blocks]
            choice.others += blocks
        elif blocks:
            stated = _cells(layout, choice, blocks, numbers)
            values = stated["value"].set_axis(keys(stated))
            if (is_second := values.index.duplicated() & values.notna().to_numpy()).any():
                second = stated[is_second].iloc[0]
                raise InputError(
                    f"{layout.columns.sheet.place(second.row, second.column)}: this is a second "
                    f"{statistic.value} under "
                    "the same labels. Add a heading or a column that tells the two results apart"
                )
            cells[name] = values[~values.index.duplicated()].reindex(keys(cells)).to_numpy()
            if statistic is CellStatistic.DEVIATION and (cell := next(stated[stated["value"] < 0].itertuples(), None)):
                raise InputError(
                    f"{layout.columns.sheet.place(cell.row, cell.column)}: the standard deviation is negative; "
                    "correct the cell"
                )
    return cells


def _typed(layout: Layout, labels: pd.DataFrame, numbers: NumberReader) -> pd.DataFrame:
    sheet, typed = layout.columns.sheet, labels.drop(columns=["indicator", "statistic"], errors="ignore")
    for role in labels.columns.intersection(["dim", "budget", "runs", *_TRUTHS]):
        firsts = labels[role].drop_duplicates()
        column = layout.roles.labels.get(role, 0)
        found = {text: _count(f"{sheet.place(row, column)}: the {role}", role, text) for row, text in firsts.items()}
        typed[role] = labels[role].map(found)
    for role in labels.columns.intersection(["evaluations", "success_evaluations", "step"]):
        texts = labels[role].unique()
        found = dict(zip(texts, pd.to_numeric([_GROUPS_OF_DIGITS.sub("", t) for t in texts], "coerce"), strict=True))
        typed[role] = labels[role].map(found).astype(float)
    for role in labels.columns.intersection(["violation", "floor"]):
        column = layout.roles.labels[role]
        typed[role] = [numbers.value(r, column) if is_number(sheet.rows[r][column]) else math.nan for r in labels.index]
    for role in labels.columns.intersection(["suite", "run", "seed"]):
        typed[role] = labels[role].mask(labels[role].isin(["", "unknown_suite"]), None)
    return typed.rename(columns={"runs": "size"})


def _count(key: str, role: str, text: str) -> Any:
    if is_missing(text) or (role in ("dim", "budget", "runs") and stands_for_no_result(text)):
        return None
    if role in _TRUTHS:
        return convert(key, {"1": "true", "0": "false"}.get(text, text), bool)
    text = re.sub(r"^[Dd](im)? ?=? ?| ?-?[Dd]$", "", _GROUPS_OF_DIGITS.sub("", text))
    return convert(key, re.sub(r" ?[x×] ?10\^", "e", text).replace(",", "."), int)


def _labelled(cells: pd.DataFrame, labels: pd.DataFrame, layout: Layout) -> pd.DataFrame:
    runs = pd.concat([labels.loc[cells["row"]].reset_index(drop=True), cells], axis=1)
    if (dims := runs.pop("stated_dim")).any():
        runs["dim"] = dims.mask(dims == 0)
    if layout.across:
        runs[layout.across.value] = runs["name"] + runs.pop("conditions") if "conditions" in runs else runs["name"]
    # Algorithms keep the order of their columns even where the first cell is empty.
    runs["place"] = pd.factorize(runs["name"])[0] if layout.across == "algorithm" else 0
    return runs


def _name_what_is_unnamed(table: TableOfRuns, path: Path, layout: Layout) -> None:
    runs, sheet = table.runs, layout.columns.sheet
    if "algorithm" not in runs:
        by_folder = word(sheet.stem) in _COMMON_STEMS and path.parent.name not in ("", "..")
        runs["algorithm"] = name = path.parent.name if by_folder else sheet.stem.removesuffix("_best_fit")
        table.remarks.append(f"algorithm: {name}, from the {'folder' if by_folder else 'file'}'s name")
    if "problem" not in runs:
        if layout.name == "wide" and not runs.columns.isin(["run", "seed", "step"]).any() and _has_many_rows(runs):
            runs["problem"] = [f"row {sheet.row_numbers[row]}" for row in runs["row"]]
            table.remarks.append("problems: the rows")
        else:
            runs["problem"] = "the problem"
            table.remarks.append("one problem, which has no name")


def _has_many_rows(runs: pd.DataFrame) -> bool:
    return "dim" not in runs and runs["row"].nunique() > 1


def _drop_empty_cells(table: TableOfRuns, layout: Layout) -> None:
    """Drop the cells without a value, and note them. A run that failed or found no feasible point stays."""
    runs, sheet = table.runs, layout.columns.sheet
    runs["problem_place"] = pd.factorize(runs["problem"])[0]
    is_empty = (
        runs["value"].isna() & ~runs["failed"] & ~(runs["feasible"].eq(False) if "feasible" in runs else np.False_)
    )
    if is_empty.all():
        raise InputError(f"{sheet.name} holds no results below its header")
    if is_empty.any():
        places = [
            f"row {sheet.row_numbers[cell.row]}, column {sheet.letters(cell.column)}"
            + (f": '{text!s:.20}'" if (text := sheet.rows[cell.row][cell.column]) != "" else "")
            for cell in runs[is_empty][:3].itertuples()
        ]
        where = "; ".join(places) + ("; ..." if is_empty.sum() > 3 else "")
        table.notes.append(f"{sheet.name} has {counted(int(is_empty.sum()), 'cell')} without a value ({where}).")
        table.runs = runs[~is_empty].reset_index(drop=True)


def _are_ranks(runs: pd.DataFrame, choice: ChosenBlocks) -> bool:
    """Return whether what looks like a deviation in a cell numbers the competitors on each problem from 1."""
    if choice.beside or not (runs["deviation"] * 2 % 1 == 0).all() or runs["deviation"].min() < 1:
        return False
    competitors = runs.groupby([name for name in ("problem", "dim") if name in runs], dropna=False)["deviation"]
    ranks = competitors.rank("min"), competitors.rank("average"), competitors.rank("dense")
    return competitors.ngroups > 1 and runs["deviation"].max() > 1 and any(runs["deviation"].equals(r) for r in ranks)


def _spelt_alike(runs: pd.DataFrame) -> pd.DataFrame:
    """Give names that differ only in case or in a final point the first of their spellings."""
    for role in ("algorithm", "problem"):
        names = pd.Series(runs[role].unique(), dtype=object)
        spellings = names.str.normalize("NFKC").str.casefold().str.rstrip(".")
        if not spellings.is_unique:
            runs[role] = runs[role].map(dict(zip(names, names.groupby(spellings).transform("first"), strict=True)))
            runs["problem_place"] = runs.groupby("problem")["problem_place"].transform("first")
    return runs


def _are_means(runs: pd.DataFrame, layout: Layout, choice: ChosenBlocks) -> pd.Series:
    is_numbered = runs[runs.columns.intersection(["run", "seed"])].notna().any(axis=1)
    if not layout.rows_are_runs:
        return runs["deviation"].notna() | ~is_numbered
    is_alone = ~cell_numbers(runs).duplicated(keep=False)
    says_so = choice.values[0].quantity.statistic in (CellStatistic.MEAN, CellStatistic.MEDIAN) or is_export(layout)
    has_size = runs["size"].astype(float) > 1 if "size" in runs else False
    is_likely = has_size | pd.Series(says_so or runs["deviation"].notna().any(), index=runs.index)
    return runs["deviation"].notna() | (is_alone & ~is_numbered & is_likely)
