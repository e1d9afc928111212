"""Tours through their cities."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from psobench.reporting.figures.canvas import grid
from psobench.stats.precision import Reals


def tour_plots(cities: Reals, tours: Mapping[str, Reals]) -> Figure:
    figure, panels = grid(list(tours), "", "")
    size = float(np.clip(30 / np.sqrt(len(cities)), 0.3, 4))
    for panel, tour in zip(panels, tours.values(), strict=True):
        path = cities[np.append(tour, tour[0]).astype(int)]
        panel.plot(*path.T, color="#0072b2", linewidth=size / 4)
        panel.plot(*cities.T, "o", color="black", markersize=size)
        panel.set_aspect("equal", adjustable="datalim")
        panel.set_axis_off()
    return figure
