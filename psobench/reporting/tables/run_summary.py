"""The table that closes `psobench run`."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from psobench.analysis.comparison import Comparison
from psobench.analysis.sample import Sample
from psobench.analysis.statistics import DEVIATION, FEASIBLE_RATE, SUCCESS_RATE
from psobench.analysis.summaries import success_level
from psobench.documents.model import Cell, Table, count, labels
from psobench.measures import MEASURES, Measure
from psobench.names import counted, listing
from psobench.reporting.tables.cells import mean_cell, with_direction
from psobench.stats.precision import Reals

_MOST_ROWS = 1000
_WITHOUT_SUCCESS = {"multi", "dynamic"}


def summarise(comparison: Comparison) -> Table:
    further = _further_measures(comparison)
    statistics = [DEVIATION, FEASIBLE_RATE] if comparison.has_constraints else [DEVIATION]
    can_succeed = not comparison.kinds & _WITHOUT_SUCCESS
    rows = []
    for problem, algorithm, sample in comparison.cells():
        row = [*labels(problem, algorithm), count(sample.size), Cell(sample.mean, style=comparison.measure.style)]
        row += [statistic.cell_of(sample) for statistic in statistics]
        row += [_mean_of(measure, values[sample.rows]) for measure, values in further.items()]
        if can_succeed:
            row.append(Cell(None) if success_level(sample) is None else SUCCESS_RATE.cell_of(sample))
        rows.append(row)
    header = ["Problem", "Algorithm", "Runs", f"Mean {comparison.measure.heading}", *(s.heading for s in statistics)]
    header += [f"Mean {measure.heading}" for measure in further]
    header += [SUCCESS_RATE.heading] if can_succeed else []
    table = with_direction(Table(comparison.title, header, rows, label_columns=2), comparison)
    return replace(table, notes=[*table.notes, *comparison.caveats, *_remarks(comparison)])


def closing_tables(comparison: Comparison) -> list[Table]:
    """Return the tables that end `psobench run`.

    One algorithm's statistics stand side by side. Several algorithms get a column each.
    """
    names = list(dict.fromkeys([*comparison.algorithms, *comparison.failed["algorithm"]]))
    if len(comparison.algorithms) < 2:
        return [summarise(comparison)]

    def table(title: str, cell: Callable[[str, str, Sample], Cell]) -> Table:
        cells = {(problem, name): cell(problem, name, sample) for problem, name, sample in comparison.cells()}
        rows = [[Cell(p), *(cells.get((p, name), Cell(None)) for name in names)] for p in comparison.problems]
        return Table(title, ["Problem", *names], rows)

    def mean(problem: str, name: str, sample: Sample) -> Cell:
        can_succeed = not comparison.kinds & _WITHOUT_SUCCESS and success_level(sample) is not None
        mark = f"[{rate:.0%}]" if can_succeed and (rate := SUCCESS_RATE(sample)) else ""
        return replace(mean_cell(comparison, (name, problem), mark, is_ranked=False), spread=None)

    means = with_direction(table(f"Mean {comparison.measure.heading}: {comparison.title}", mean), comparison)
    if any("[" in cell.mark for row in means.rows for cell in row):
        means.notes.append("In square brackets: the share of the runs that succeeded.")
    further = [
        table(f"Mean {m.heading}: {comparison.title}", lambda _, __, s, m=m, v=values: _mean_of(m, v[s.rows]))  # type: ignore[misc]
        for m, values in _further_measures(comparison).items()
    ]
    return [*further, replace(means, notes=[*means.notes, *comparison.caveats, *_remarks(comparison)])]


def _further_measures(comparison: Comparison) -> dict[Measure, Reals]:
    offered = [m for m in MEASURES.values() if m.summary_style and comparison.kinds.intersection(m.kinds)]
    values = {measure: measure.values(comparison.runs) for measure in offered}
    return {measure: found for measure, found in values.items() if not np.isnan(found).all()}


def _mean_of(measure: Measure, values: Reals) -> Cell:
    defined = values[~np.isnan(values)]
    return Cell(float(defined.mean()) if len(defined) else None, style=measure.summary_style or measure.style)


def joined(tables: list[Table]) -> Iterator[Table]:
    """Join the tables that differ only in their problems, and cut each to a length that a terminal can show."""
    parts: dict[tuple[str, ...], list[Table]] = {}
    for table in tables:
        parts.setdefault((table.title, *table.header), []).append(table)
    for same in parts.values():
        rows = [row for table in same for row in table.rows]
        notes = list(dict.fromkeys(note for table in same for note in table.notes))
        if len(rows) > _MOST_ROWS:
            notes.insert(0, f"{counted(len(rows) - _MOST_ROWS, 'more row')} not shown; `psobench table` has them all.")
        yield replace(same[0], rows=rows[:_MOST_ROWS], notes=notes)


def _remarks(comparison: Comparison) -> Iterator[str]:
    """Return what happened in the runs that their user may not have meant."""
    runs = comparison.runs
    if (outside := runs["outside"] > 0).any():
        yield (
            f"{listing(runs.loc[outside, 'algorithm'].unique())} asked for points outside the search space "
            f"{counted(int(runs['outside'].sum()), 'time')}. Each cost an evaluation and was worth +inf."
        )
    for message, times in runs.groupby("message")["not_finite"].sum().items():
        consequence = f" {counted(int(times), 'time')}. Such a value loses to any finite one" if times else ""
        yield f"Note: {message}{consequence}."
