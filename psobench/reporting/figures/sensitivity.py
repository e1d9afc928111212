"""Results against a swept parameter, and ranks over two."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from psobench.analysis.comparison import Comparison
from psobench.analysis.sweeps import Series, in_order
from psobench.reporting.figures.axes import value_axes
from psobench.reporting.figures.canvas import grid, label, look, new_figure, printed_width

_MOST_TICKS = 4
_INCHES_PER_NUMBER = 0.36


def sensitivity_lines(comparison: Comparison, series: Sequence[Series], problems: Sequence[str]) -> Figure:
    """Draw the mean against a parameter's values.

    The values stand at equal distances, since sweeps are as often geometric as linear, or words.
    """
    values = list(in_order(pd.Series([value for line in series for value in line.values.values()])))
    titles, legend = [*map(comparison.panel_title, problems)], [line.name for line in series]
    figure, panels = grid(titles, series[0].parameter, f"mean {comparison.axis_label}", legend)
    step = -(-len(values) // (_MOST_TICKS if problems[1:] else 2 * _MOST_TICKS))
    drawn = []
    for panel, problem in zip(panels, problems, strict=True):
        means = np.array([_means(comparison, line, values, problem) for line in series])
        for number, line in enumerate(means):
            panel.plot(np.flatnonzero(~np.isnan(line)), line[~np.isnan(line)], **look(number))
        panel.set_xticks(range(0, len(values), step), [label(value, 12) for value in values[::step]])
        panel.set_xlim(-0.3, len(values) - 0.7)
        drawn.append(means)
    value_axes(panels, "y", drawn)
    return figure


def _means(comparison: Comparison, series: Series, values: list[str], problem: str) -> np.ndarray:
    samples = {value: comparison.samples.get((name, problem)) for name, value in series.values.items()}
    means = [sample.mean if (sample := samples.get(value)) and not sample.infeasible else None for value in values]
    return comparison.floored(np.array(means, float), problem)


def heat_map(ranks: pd.DataFrame) -> Figure:
    width, (rows, columns) = printed_width() or 5.0, ranks.shape
    figure = new_figure(width, min(0.75 + 0.3 * max(rows, 4), 8.0))
    figure.set_layout_engine("constrained")
    panel = figure.add_subplot(xlabel=ranks.columns.name, ylabel=ranks.index.name)
    mesh = panel.pcolormesh(ranks.to_numpy(), cmap="cividis_r")
    figure.colorbar(mesh, label="mean rank (1 is the best)")
    step = -(-columns // max(2, int((width - 1.5) / _INCHES_PER_NUMBER)))
    panel.set_xticks(np.arange(0, columns, step) + 0.5, [label(value, 12) for value in ranks.columns[::step]])
    panel.set_yticks(np.arange(rows) + 0.5, [label(value, 12) for value in ranks.index])
    for (row, column), rank in np.ndenumerate(ranks.to_numpy()) if step == 1 else ():
        if not np.isnan(rank):
            colour = "black" if rank < 0.55 * ranks.min(axis=None) + 0.45 * ranks.max(axis=None) else "white"
            panel.text(column + 0.5, row + 0.5, f"{rank:.1f}", ha="center", va="center", color=colour)
    return figure
