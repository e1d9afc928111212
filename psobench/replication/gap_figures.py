"""A paper's figures of samples of gaps, and of the distances within a population of permutations."""

from pathlib import Path

import numpy as np
import scipy.stats
from matplotlib.figure import Figure

from psobench import stats
from psobench.algorithms.operators.edit_distance import pairwise_distances
from psobench.replication.gap_statistics import samples_of
from psobench.replication.layout import heading, in_order
from psobench.replication.paper import Exhibit, Paper
from psobench.replication.run_statistics import watch
from psobench.replication.studies import Group
from psobench.reporting.figures import canvas
from psobench.stats.normality import normal_quantiles
from psobench.stats.precision import Reals


def densities(paper: Paper, exhibit: Exhibit, groups: list[Group], out: Path) -> Figure:
    """Normal curves fitted to each sample, or for `kernel_densities` a Gaussian kernel with Scott's width."""
    found = samples_of(exhibit, in_order(exhibit, groups), exhibit.samples[0])
    samples = {name: values for name, values in found if len(set(values)) > 1}
    legend = [f"{paper.shown(name)}: {v.mean():.2f} ± {v.std(ddof=1):.2f}" for name, v in samples.items()]
    figure, [panel] = canvas.grid([""], heading(paper, exhibit.samples[0]), "density", legend)
    reach = max((values.std() for values in samples.values()), default=1.0)
    x = np.linspace(-2 * reach, 4.5 * reach, 400)
    for number, values in enumerate(samples.values()):
        smooth = exhibit.kind == "kernel_densities"
        y = (
            scipy.stats.gaussian_kde(values)(x)
            if smooth
            else scipy.stats.norm.pdf(x, values.mean(), values.std(ddof=1))
        )
        panel.plot(x, y, markevery=(10 * number, 50), **canvas.look(number))
    return figure


def gap_normality(paper: Paper, exhibit: Exhibit, groups: list[Group], out: Path) -> Figure:
    members = in_order(exhibit, groups)
    samples = {
        f"{paper.shown(name)}, {gap.replace('_', ' ')}": values
        for gap in exhibit.samples
        for name, values in samples_of(exhibit, members, gap)
    }
    return _against_normal(samples, "gap (%)")


def order_distances(paper: Paper, exhibit: Exhibit, groups: list[Group], out: Path) -> Figure:
    """Levenshtein's distance of every pair in the last population of one fresh run."""
    last = {g.fields["algorithm"]: watch(g)[-g.setting.algorithm.arguments["swarm_size"] :] for g in groups}
    samples = {paper.shown(name): pairwise_distances(orders.astype(float)) for name, orders in last.items()}
    return _against_normal(samples, "Levenshtein distance")


def _against_normal(samples: dict[str, Reals], label: str) -> Figure:
    """Normal probability plots in the values' own unit, each with its Anderson-Darling test."""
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
