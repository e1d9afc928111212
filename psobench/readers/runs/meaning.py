"""What a table's numbers measure and which way is better, as far as the file says."""

import re

import numpy as np
import pandas as pd

from psobench.documents.model import Advised
from psobench.errors import InputError
from psobench.measures import BEST, ERROR, Better, measure_called
from psobench.names import listing
from psobench.readers.layout import vocabulary
from psobench.readers.layout.find import Layout
from psobench.readers.layout.row_labels import is_export
from psobench.readers.layout.titles import direction_in, measures_in, statistic_in, titles_of
from psobench.readers.layout.vocabulary import CellStatistic, quantity_in, squashed, tokens, word
from psobench.readers.runs import ioh_functions
from psobench.readers.runs.blocks import ChosenBlocks, heading_of, is_called
from psobench.readers.runs.build import TableOfRuns
from psobench.readers.source import ReadOptions

_SMALLEST_SHARE = 1e-4  # below it, an optimizer's accuracy or precision is its error
_OF_PLATEMO = re.compile(r"-?\d\.\d{4}e[-+]\d+ \(\d\.\d\de[-+]\d+\)")
_OF_IOH = ("best_y", "raw_y")


def add_meaning(table: TableOfRuns, layout: Layout, choice: ChosenBlocks, reading: ReadOptions) -> None:
    """Add the columns `measure` and `higher_is_better`, and the statistics that depend on them."""
    kinds, metric, higher = table.runs.pop("kind"), reading.metric, reading.higher_is_better
    if is_export(layout) and word(choice.values[0].heading) == "value":
        table.runs["measure"] = kinds.mask(kinds.isin(["", "value"]), None)
        if higher is not None:
            table.runs["higher_is_better"] = higher
        return
    if is_export(layout):  # these are those of its column `value`
        table.runs = table.runs.drop(columns=["higher_is_better", "floor"], errors="ignore")
    measure, runs = _measure(table, layout, choice), table.runs
    if metric:
        _check_metric(table, layout, choice, measure, metric)
    runs["measure"] = heading_of(measure)
    if higher is None:
        stated = runs.get("higher_is_better", pd.Series(None, runs.index, object)).astype(object)
        runs["higher_is_better"] = stated.where(stated.notna(), _direction(table, layout, choice, measure, metric))
    else:
        runs["higher_is_better"] = higher
    _order_extremes(table)
    _note_what_is_no_mean(table, layout, choice, reading.statistic)


def _direction_of(measure: str) -> bool | None:
    if (known := measure_called(heading_of(measure) or "")) and known.better is not Better.AS_THE_PROBLEM:
        return known.better is Better.HIGHER
    words = {squashed(measure)} if squashed(measure) in vocabulary.MEASURES else set(tokens(measure))
    is_higher, is_lower = bool(words & vocabulary.HIGHER), bool(words & vocabulary.LOWER)
    return None if is_higher == is_lower or words & vocabulary.TURN_AROUND else is_higher


def _measure(table: TableOfRuns, layout: Layout, choice: ChosenBlocks) -> str:
    runs, first = table.runs, choice.values[0]
    if first.heading in _OF_IOH:
        return "error" if all(map(ioh_functions.logs_errors, runs["problem"].unique())) else ""
    measure, place = (choice.measure, "") if choice.measure else _measure_in_titles(layout, runs)
    is_best_of_a_run = first.quantity.statistic is CellStatistic.BEST and not _sums_up_runs(table, choice)
    if not measure and is_best_of_a_run:
        return "objective"
    values = runs["value"].to_numpy(float)
    are_no_shares = (values < 0) | (values > 100) | ((values > 0) & (values < _SMALLEST_SHARE))
    if squashed(measure) in vocabulary.SHARES and are_no_shares.any():
        note = (
            f"{layout.columns.sheet.name} speaks of {measure}, but its values are no shares or percentages, so that "
            "sets no direction. higher_is_better= does."
        )
        table.notes.append(Advised("", note))
        return ""
    if measure and place:
        table.remarks.append(f"measure: {heading_of(measure)}, from {place}")
    return measure


def _measure_in_titles(layout: Layout, runs: pd.DataFrame) -> tuple[str, str]:
    """Return the measure that the table's titles name, and which title does. A title that names two says nothing."""
    algorithms = {name.lower() for name in runs["algorithm"].unique()}
    for title in titles_of(layout.columns):
        found = {heading_of(name): name for name in sorted(measures_in(title) - algorithms)}
        if found:
            return (found.popitem()[1], title.place) if len(found) == 1 else ("", "")
    return "", ""


def _sums_up_runs(table: TableOfRuns, choice: ChosenBlocks) -> bool:
    """Return whether a row stands for many runs."""
    if table.runs.columns.isin(["run", "seed"]).any():
        return False
    others = {block.quantity.statistic for block in choice.others if block.quantity.measure == choice.measure}
    return table.runs["is_mean"].any() or bool(others & {CellStatistic.WORST, CellStatistic.MEAN, CellStatistic.MEDIAN})


def _check_metric(table: TableOfRuns, layout: Layout, choice: ChosenBlocks, measure: str, metric: str) -> None:
    """Refuse a table that holds another measure than `metric`.

    `metric` is also meant for the other sources, so a table that names no measure lets it pass.
    """
    first, known = choice.values[0], measure_called(metric)
    headings = (first.heading, layout.columns.titles[first.field.column])
    if is_called(measure, metric) or word(metric) in map(word, headings) or quantity_in(metric) == first.quantity:
        return
    if known and {heading_of(measure), known.heading} == {ERROR.heading, BEST.heading}:
        return  # the optimum turns one into the other
    has_other_measures = any(block.quantity.measure for block in choice.others)
    if heading_of(measure) not in (None, "score") or (has_other_measures and not known):
        own = measure if measure and not choice.measure else first.heading
        held = listing(dict.fromkeys(filter(None, [own, *(block.heading for block in choice.others)])))
        raise InputError(f"{layout.columns.sheet.name} has no {metric} for metric=; it holds {held}")
    table.remarks.append(f"it names no measure, so it is taken for {known.heading if known else metric}")


def _direction(
    table: TableOfRuns, layout: Layout, choice: ChosenBlocks, measure: str, metric: str | None
) -> bool | None:
    runs, first = table.runs, choice.values[0]
    statements = [
        _direction_of(measure),
        direction_in(f"{layout.columns.name(first.field.column)} {first.kind}", by_arrows=True),
        *(direction_in(title.text, by_arrows=title.is_a_name) for title in titles_of(layout.columns)),
        _direction_of(quantity_in(metric).measure) if metric and heading_of(measure) in (None, "score") else None,
    ]
    for statement in statements:
        if statement is not None:
            return statement
    if first.heading in _OF_IOH and all(map(ioh_functions.is_maximised, runs["problem"].unique())):
        return True
    if {"stated_best", "stated_worst"} <= set(runs):
        margins = (runs["stated_best"] - runs["stated_worst"]).dropna()
        if (margins >= 0).all() and (margins > 0).any():
            table.remarks.append("its best runs are higher than its worst")
            return True
        if (margins <= 0).all() and (margins < 0).any():
            return False
    return None


def _order_extremes(table: TableOfRuns) -> None:
    runs = table.runs
    if {"minimum", "maximum"} <= set(runs) and "stated_best" not in runs:
        higher = runs["higher_is_better"].eq(True)
        runs["stated_best"] = runs["maximum"].where(higher, runs["minimum"])
        runs["stated_worst"] = runs["minimum"].where(higher, runs["maximum"])
    table.runs = runs.drop(columns=["minimum", "maximum"], errors="ignore")


def _note_what_is_no_mean(table: TableOfRuns, layout: Layout, choice: ChosenBlocks, given: str | None) -> None:
    runs, sheet, statistic = table.runs, layout.columns.sheet, choice.values[0].quantity.statistic
    first, *others = tokens(sheet.stem) or [""]
    if first in ("std", "iqr") and vocabulary.is_quantity(" ".join(others)) and not choice.beside:  # as jMetal's
        raise InputError(f"{sheet.name} holds spreads, by its name. Give the file of the means or of the runs")
    if statistic is CellStatistic.PLAIN and (said := given or statistic_in(titles_of(layout.columns))):
        statistic = CellStatistic(said)
    elif statistic is CellStatistic.PLAIN and runs["deviation"].notna().any() and _is_platemos(layout):
        fact = (
            f"The cells of {sheet.name} are taken for a mean and its standard deviation, which the file does not say."
        )
        advice = "PlatEMO writes a median and its IQR alike; statistic=mean or statistic=median settles it."
        table.notes.append(Advised(fact, advice))
    if statistic is CellStatistic.MEDIAN and runs["is_mean"].all():
        spread = " The spread beside them is left out." if runs["deviation"].notna().any() else ""
        runs["stated_median"], runs["deviation"] = runs["value"], np.nan
        table.notes.append(f"{sheet.name} holds medians, which stand in for means.{spread}")
    elif statistic not in (CellStatistic.PLAIN, CellStatistic.MEAN) and _sums_up_runs(table, choice):
        table.notes.append(f"{sheet.name}: what is compared is the {statistic.value} of the runs, not their mean.")


def _is_platemos(layout: Layout) -> bool:
    cells = (cell for field in layout.fields for cell in layout.columns.cells(field.column))
    return any(map(_OF_PLATEMO.match, cells))
