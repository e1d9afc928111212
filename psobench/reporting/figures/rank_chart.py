"""Mean ranks with a row for each algorithm, for more algorithms than a critical-difference diagram can show."""

import math

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from psobench.analysis.significance import Analysis
from psobench.analysis.statistical_tests.friedman import rank_tests
from psobench.analysis.statistical_tests.pairs import TIE
from psobench.reporting.figures.canvas import CHARACTER, label, new_figure, printed_width

_ROW, _BELOW, _ABOVE = 0.125, 0.45, 0.08  # inches
_MOST_ROWS_SIDE_BY_SIDE, _WIDE = 30, 4.5


def rank_chart(analysis: Analysis) -> Figure:
    """Draw a row for each algorithm.

    The line through a mean rank spans those from which that algorithm is not shown to differ.
    """
    ranks, width = rank_tests(analysis).friedman.mean_ranks, printed_width() or 8.0
    alike = {name: [rank] for name, rank in ranks.items() if analysis.control in (None, name)}
    for test in (test for test in rank_tests(analysis).dunn if test.mark == TIE):
        alike.get(test.first, []).append(ranks[test.second])
        alike.get(test.second, []).append(ranks[test.first])
    order = sorted(ranks, key=ranks.__getitem__)
    halves = 2 if len(order) > _MOST_ROWS_SIDE_BY_SIDE and width > _WIDE else 1
    rows, share = math.ceil(len(order) / halves), width / halves
    texts = {name: f"{label(name, int(0.6 * share / CHARACTER) - 7)}  {ranks[name]:.2f}" for name in order}
    left, height = 0.15 + CHARACTER * max(map(len, texts.values())), _BELOW + _ABOVE + _ROW * (rows + 1)
    figure = new_figure(width, height)
    for half in range(halves):
        names = order[half * rows : (half + 1) * rows]
        place = (
            (half * share + left) / width,
            _BELOW / height,
            (share - left - 0.15) / width,
            _ROW * (rows + 1) / height,
        )
        panel = figure.add_axes(place, xlim=(0.5, len(order) + 0.5), ylim=(rows, -1), xlabel="mean rank")
        for row, name in enumerate(names):
            if name in alike:
                panel.plot([min(alike[name]), max(alike[name])], [row, row], color="#777777", linewidth=1.2)
        panel.plot([ranks[name] for name in names], range(len(names)), "o", color="black", markersize=3)
        panel.set_yticks(range(len(names)), [texts[name] for name in names], fontsize=8)
        panel.xaxis.set_major_locator(MaxNLocator(4, integer=True))
        panel.grid(color="#e8e8e8", linewidth=0.5)
        if analysis.control:
            panel.axvspan(min(alike[analysis.control]), max(alike[analysis.control]), color="#e3ecf4", zorder=0)
    return figure
