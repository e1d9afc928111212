"""Fronts over the true one: in a plane, in space, or past three objectives as parallel coordinates."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from psobench.reporting.figures.canvas import grid
from psobench.stats.precision import Reals

_MOST_TRUE_POINTS = 1500
_TRUE: dict[str, Any] = {"marker": "o", "markersize": 2.5, "color": "#b5b5b5", "linestyle": "", "markeredgewidth": 0}
_FOUND: dict[str, Any] = {"marker": "x", "markersize": 3.5, "color": "#003f7f", "linestyle": "", "markeredgewidth": 0.7}


def front_plots(panels: Mapping[str, tuple[Reals | None, Reals | None]], same_axes: bool) -> Figure:
    """Draw a panel for each (found, true) pair. No front found leaves a panel that says so."""
    sizes = [next((f.shape[1] for f in pair if f is not None), 2) for pair in panels.values()]
    figure, axes = grid(list(panels), "", "", solid=[size == 3 for size in sizes], has_own_labels=True)
    everything = [front for pair in panels.values() for front in pair if front is not None]
    for panel, (found, true), objectives in zip(axes, panels.values(), sizes, strict=True):
        if true is not None:
            shown = np.random.default_rng(0).permutation(len(true))[:_MOST_TRUE_POINTS]
            _draw_front(panel, true[shown] if len(true) > _MOST_TRUE_POINTS else true, _TRUE)
        if found is None:
            panel.set_title(f"{panel.get_title()}: infeasible")
        else:
            _draw_front(panel, found, _FOUND)
        if objectives > 3:
            panel.set_xticks(range(1, objectives + 1), [f"f{number}" for number in range(1, objectives + 1)])
        else:
            _label_axes(panel, objectives, np.vstack(everything) if same_axes and everything else None)
    return figure


def _draw_front(panel: Any, front: Reals, style: dict[str, Any]) -> None:
    """Draw the points, or for more than three objectives a line through each point's values."""
    if front.shape[1] <= 3:
        panel.plot(*front.T, **style)
        return
    lines = [np.column_stack([np.arange(1, len(point) + 1), point]) for point in front]
    panel.add_collection(LineCollection(lines, colors=style["color"], linewidths=0.4, rasterized=True))
    panel.autoscale()


def _label_axes(panel: Any, objectives: int, points_to_fit: Reals | None) -> None:
    for number, name in enumerate("xyz"[:objectives]):
        axis = getattr(panel, f"{name}axis")
        axis.set_major_locator(MaxNLocator(4 if objectives == 2 else 3))
        axis.set_major_formatter(lambda value, _: f"{value:.5g}")
        getattr(panel, f"set_{name}label")(f"f{number + 1}", labelpad=2 if objectives == 2 else -6)
        if points_to_fit is not None and np.ptp(values := points_to_fit[:, number]):
            margin = 0.05 * np.ptp(values)
            getattr(panel, f"set_{name}lim")(values.min() - margin, values.max() + margin)
    if objectives == 3:
        panel.view_init(25, 40)
        panel.tick_params(pad=-2, labelsize=8)
