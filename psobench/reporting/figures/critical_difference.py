"""Figures of the mean ranks: the critical-difference diagram (Demšar 2006), and a chart for many algorithms."""

import itertools
import math
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from scipy import stats

from psobench.analysis.significance import Analysis
from psobench.analysis.statistical_tests.friedman import rank_tests
from psobench.analysis.statistical_tests.pairs import TIE
from psobench.reporting.figures.canvas import CHARACTER, label, new_figure, printed_width

_BAR, _SHORTEST_AXIS = 0.11, 1.1  # inches
_MOST_ALGORITHMS = 16


def cliques(analysis: Analysis) -> list[list[str]]:
    """Return the longest stretches of the ranking in which no tested pair differs."""
    ranks = rank_tests(analysis).friedman.mean_ranks
    order = sorted(ranks, key=ranks.__getitem__)
    differing = {frozenset((test.first, test.second)) for test in rank_tests(analysis).dunn if test.mark != TIE}
    found, reached = [], 0
    for start in range(len(order)):
        end = max(reached, start + 1)
        while end < len(order) and not any(
            frozenset(pair) in differing for pair in itertools.combinations(order[start : end + 1], 2)
        ):
            end += 1
        if end > reached and end - start > 1:
            found.append(order[start:end])
        reached = max(reached, end)
    return found


def reach_of_control(analysis: Analysis) -> tuple[float, float]:
    """Return the best and the worst mean rank among the control and those that are not shown to differ from it."""
    ranks = rank_tests(analysis).friedman.mean_ranks
    alike = [ranks[analysis.reference], *(ranks[test.second] for test in rank_tests(analysis).dunn if test.mark == TIE)]
    return min(alike), max(alike)


def critical_distance(analysis: Analysis) -> float | None:
    """Return the difference of mean ranks that separates the pairs which differ from those which do not.

    For Holm's and Hochberg's procedures it belongs to the step at which they stop. None if a win was withheld.
    """
    found = rank_tests(analysis)
    if any(test.withheld for test in found.dunn):
        return None
    ties, k, n = sum(test.mark == TIE for test in found.dunn), len(found.friedman.mean_ranks), found.friedman.size
    divisor = {"none": 1, "bonferroni": len(found.dunn)}.get(found.dunn[0].correction, max(ties, 1))
    return float(stats.norm.isf(analysis.options.alpha / 2 / divisor)) * math.sqrt(k * (k + 1) / (6 * n))


def _texts(analysis: Analysis) -> dict[str, str]:
    """Return each algorithm's label with its mean rank. In print the diamond alone marks the control."""
    control = None if printed_width() else analysis.control
    ranks = rank_tests(analysis).friedman.mean_ranks.items()
    return {name: f"{label(name)}{' (control)' if name == control else ''}  {rank:.2f}" for name, rank in ranks}


def _margin(analysis: Analysis) -> float:
    longest = max(map(len, _texts(analysis).values()))
    return 0.12 + CHARACTER * longest if printed_width() else 0.4 + 0.075 * longest


def has_room_for_diagram(analysis: Analysis) -> bool:
    fits = (printed_width() or math.inf) - 2 * _margin(analysis) >= _SHORTEST_AXIS
    return fits and len(rank_tests(analysis).friedman.mean_ranks) <= _MOST_ALGORITHMS


def critical_difference(analysis: Analysis) -> Figure:
    ranks, bars = rank_tests(analysis).friedman.mean_ranks, [] if analysis.control else cliques(analysis)
    order = sorted(ranks, key=ranks.__getitem__)
    k, half = len(order), math.ceil(len(order) / 2)
    texts, margin, line_height = _texts(analysis), _margin(analysis), 0.17 if printed_width() else 0.24
    depth = 0.15 + _BAR * max(len(bars), 1)
    width, height = printed_width() or 4.5 + 2 * margin, 0.85 + depth + line_height * half
    figure = new_figure(width, height)
    panel = figure.add_axes((margin / width, 0, 1 - 2 * margin / width, 1), xlim=(1, k), ylim=(height - 0.75, -0.75))
    panel.set_axis_off()
    line: Any = {"color": "black", "clip_on": False, "linewidth": 0.8}
    panel.plot([1, k], [0, 0], **line)
    for tick in range(1, k + 1, math.ceil(0.22 * k / (width - 2 * margin))):
        panel.plot([tick, tick], [0, -0.06], **line)
        panel.text(tick, -0.1, str(tick), ha="center")
    if (distance := critical_distance(analysis)) is not None:
        if distance <= k - 1:
            panel.plot([1, 1 + distance], [-0.42, -0.42], marker="|", **line)
        correction = rank_tests(analysis).dunn[0].correction
        rule = "uncorrected" if correction == "none" else correction.title()
        panel.text((1 + k) / 2, -0.54, f"Critical difference ({rule}): {distance:.2f}", ha="center")
    for place, name in enumerate(order):
        on_left = place < half
        y = depth + line_height * (0.5 + (place if on_left else k - 1 - place))
        edge = 1 - 0.03 * (k - 1) if on_left else k + 0.03 * (k - 1)
        panel.plot([ranks[name], ranks[name], edge], [0, y, y], **line)
        panel.text(edge, y, f" {texts[name]} ", ha="right" if on_left else "left", va="center")
    for place, clique in enumerate(bars):
        ends = [ranks[clique[0]], ranks[clique[-1]]]
        panel.plot(ends, [0.15 + _BAR * place] * 2, **line | {"linewidth": 3.5, "solid_capstyle": "projecting"})
    if analysis.control:  # a bar would also join the others, which were not tested against each other
        centre, (low, high) = ranks[analysis.control], reach_of_control(analysis)
        panel.errorbar(
            centre, 0.15, xerr=[[centre - low], [high - centre]], fmt="D", capsize=4, **line | {"linewidth": 1.5}
        )
    return figure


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
