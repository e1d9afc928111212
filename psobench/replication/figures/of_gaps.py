"""A paper's figures of samples of gaps, and of the distances within a population of permutations."""

from pathlib import Path

import numpy as np
import scipy.stats
from matplotlib.figure import Figure

from psobench import stats
from psobench.algorithms.operators.edit_distance import pairwise_distances
from psobench.replication.figures.declaration import paper_figure
from psobench.replication.group import RunGroup
from psobench.replication.headings import statistic_heading
from psobench.replication.paper import DisplayItem, Paper
from psobench.replication.placing import in_order
from psobench.replication.statistics.of_gaps import samples_of
from psobench.replication.watching import last_population
from psobench.reporting.figures import canvas
from psobench.stats.normality import normal_quantiles
from psobench.stats.precision import Reals


@paper_figure("normal_densities", "kernel_densities")
def densities(paper: Paper, display: DisplayItem, groups: list[RunGroup], out: Path) -> Figure:
    """Draw normal curves fitted to each sample, or for `kernel_densities` a Gaussian kernel with Scott's width."""
    found = samples_of(display, in_order(display, groups), display.samples[0])
    samples = {name: values for name, values in found if len(set(values)) > 1}
    legend = [f"{paper.shown(name)}: {v.mean():.2f} ± {v.std(ddof=1):.2f}" for name, v in samples.items()]
    figure, [panel] = canvas.grid([""], statistic_heading(paper, display.samples[0]), "density", legend)
    reach = max((values.std() for values in samples.values()), default=1.0)
    x = np.linspace(-2 * reach, 4.5 * reach, 400)
    for number, values in enumerate(samples.values()):
        smooth = display.kind == "kernel_densities"
        y = (
            scipy.stats.gaussian_kde(values)(x)
            if smooth
            else scipy.stats.norm.pdf(x, values.mean(), values.std(ddof=1))
        )
        panel.plot(x, y, markevery=(10 * number, 50), **canvas.look(number))
    return figure


@paper_figure("gap_normality")
def gap_normality(paper: Paper, display: DisplayItem, groups: list[RunGroup], out: Path) -> Figure:
    placed = in_order(display, groups)
    samples = {
        f"{paper.shown(name)}, {gap.replace('_', ' ')}": values
        for gap in display.samples
        for name, values in samples_of(display, placed, gap)
    }
    return _against_normal(samples, "gap (%)")


@paper_figure(
    "order_distances",
    needs_trials=False,
    suits=lambda group: group.problem.kind == "permutation",
    draws="distances between permutations",
)
def order_distances(paper: Paper, display: DisplayItem, groups: list[RunGroup], out: Path) -> Figure:
    """Draw Levenshtein's distance of every pair in the last population of one fresh run."""
    last = {g.fields["algorithm"]: last_population(g) for g in groups}
    samples = {paper.shown(name): pairwise_distances(orders.astype(float)) for name, orders in last.items()}
    return _against_normal(samples, "Levenshtein distance")


def _against_normal(samples: dict[str, Reals], label: str) -> Figure:
    """Draw normal probability plots in the values' own unit, each with its Anderson-Darling test."""
    figure, panels = canvas.grid(list(samples), label, "normal quantile")
    for panel, values in zip(panels, map(np.sort, samples.values()), strict=True):
        quantiles = normal_quantiles(len(values))
        panel.plot(
            values.mean() + values.std() * quantiles[[0, -1]], quantiles[[0, -1]], color="#999999", linewidth=0.8
        )
        panel.plot(values, quantiles, "o", color="#003f7f", markersize=2, rasterized=True)
        lines = [f"n = {len(values):,}, mean {values.mean():.2f}"]
        if len(values) > 4 and len(set(values)) > 1:
            test = stats.anderson_darling(values)
            lines.append(f"A² = {test.statistic:.2f}, p {'<' if test.p_is_upper_bound else '='} {test.p_value:.1e}")
        panel.text(0.98, 0.03, "\n".join(lines), transform=panel.transAxes, horizontalalignment="right", fontsize=8)
    return figure
