"""The error on a dynamic problem, through its changes."""

import json
from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from psobench.analysis.comparison import Comparison
from psobench.analysis.study.traces import traces_of_runs
from psobench.reporting.figures.axes import count_axis, value_axes
from psobench.reporting.figures.canvas import grid, look
from psobench.stats.precision import Reals
from psobench.store.study import Study

FIRST_PERIODS = 10


def mean_traces(study: Study, comparison: Comparison) -> dict[tuple[str, str], tuple[Reals, Reals, int]]:
    """Return, by algorithm and problem, the evaluations that all its traces have, the mean there, and the period."""
    runs, in_errors = comparison.runs, comparison.runs["error"].notna().all()
    sums: dict[tuple[str, str], tuple[Reals, Reals, int, int]] = {}
    for row, (counts, best, errors) in traces_of_runs(study, runs):
        cell, values = (runs["algorithm"][row], runs["problem"][row]), errors if in_errors else best
        earlier, total, size, _ = sums.get(cell, (counts, np.zeros(len(counts)), 0, 0))
        shared, old, new = np.intersect1d(earlier, counts, assume_unique=True, return_indices=True)
        sums[cell] = shared, total[old] + values[new], size + 1, json.loads(runs["metrics"][row])["period"]
    return {cell: (counts, total / size, period) for cell, (counts, total, size, period) in sums.items()}


def through_changes(
    comparison: Comparison,
    traces: dict[tuple[str, str], tuple[Reals, Reals, int]],
    algorithms: Sequence[str],
    problems: Sequence[str],
    whole_run: bool,
) -> Figure:
    """Draw the first periods in detail, or for the `whole_run` the end of each period."""
    what = "error" if comparison.runs["error"].notna().all() else "best value"
    figure, panels = grid(problems, "evaluations", f"{what} before a change" if whole_run else what, algorithms)
    all_drawn: list[list[float]] = [[] for _ in problems]
    for panel, problem, drawn in zip(panels, problems, all_drawn, strict=True):
        changes = []
        for number, algorithm in enumerate(algorithms):
            if (algorithm, problem) in traces:
                counts, values, period = traces[algorithm, problem]
                shown = counts % period == 0 if whole_run else counts <= FIRST_PERIODS * period
                changes = [] if whole_run else list(range(period, int(counts[shown].max(initial=0)), period))
                drawn += list(values := comparison.floored(values[shown], problem))
                panel.plot(
                    counts[shown], values, markevery=slice(3 * number + 2, None, len(values) // 3 + 1), **look(number)
                )
        for count in changes:
            panel.axvline(count, color="#dddddd", linewidth=0.6, zorder=0)
        count_axis(panel)
    value_axes(panels, "y", all_drawn)
    return figure
