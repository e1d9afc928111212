"""The table that closes `psobench run`."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from psobench.names import counted, listing
from psobench.reporting.table import Cell, Table, count, labels, share
from psobench.sources.trials import metrics_of
from psobench.stats.comparison import Comparison

_MOST_ROWS = 1000
# Those of a run's further measures that get a column, with its heading and its style.
_METRICS = {
    "igd": ("Mean igd", ".2e"),
    "gap": ("Mean gap (%)", ".2f"),
    "best_error_before_change": ("Mean error before change", ".2e"),
}


def summarise(comparison: Comparison) -> Table:
    accuracy, successes = comparison.numbers("accuracy_level"), comparison.numbers("success_evaluations")
    several, constrained, rows = comparison.measure == "hv", comparison.has_constraints, []
    metrics = metrics_of(comparison.runs)
    further = [name for name in _METRICS if any(name in found for found in metrics)]
    can_succeed = not (several or comparison.runs["changing"].any())
    for problem, algorithm, sample in comparison.cells():
        mean = Cell(sample.mean, style=".4f" if several else ".2e")
        row = [*labels(problem, algorithm), count(sample.size), mean, Cell(sample.deviation)]
        row += [share(1 - sample.infeasible / len(sample.rows))] if constrained else []
        for name in further:
            found = [metrics[run][name] for run in sample.rows if name in metrics[run]]
            row.append(Cell(float(np.mean(found)) if found else None, style=_METRICS[name][1]))
        rate = None if np.isnan(accuracy[sample.rows[0]]) else float(np.mean(successes[sample.rows] > 0))
        rows.append([*row, *[share(rate)] * can_succeed])
    notes = [*comparison.notes, *_remarks(comparison)]
    header = ["Problem", "Algorithm", "Runs", f"Mean {comparison.measure}", "Deviation", *["Feasible"] * constrained]
    header += [*(_METRICS[name][0] for name in further), *["Success"] * can_succeed]
    return Table(comparison.title, header, rows, label_columns=2, notes=notes)


def joined(tables: list[Table]) -> Iterator[Table]:
    """Those that differ only in their problems become one, of a length that a terminal can show."""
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
    """What happened in the runs that their user may not have meant."""
    runs = comparison.runs
    early = (runs["evaluations"] < runs["budget"]) & ~(runs["error"] <= runs["target"]) & runs["iterations"].isna()
    early &= runs["kind"].ne("clustering")  # k-means and its kin end when they have converged
    if early.any():
        yield f"{listing(runs.loc[early, 'algorithm'].unique())} returned before the budget was spent."
    if (outside := runs["outside"] > 0).any():
        yield (
            f"{listing(runs.loc[outside, 'algorithm'].unique())} asked for points outside the box "
            f"{counted(int(runs['outside'].sum()), 'time')}. Each cost an evaluation and was worth +inf."
        )
    for message, times in runs.groupby("message")["not_finite"].sum().items():
        yield f"Note: {message} {counted(int(times), 'time')}. Such a value loses to any finite one."
