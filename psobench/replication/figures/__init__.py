"""A paper's figures, in a few kinds."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from matplotlib.figure import Figure

from psobench.replication.figures import of_fronts, of_gaps, of_runs
from psobench.replication.group import RunGroup
from psobench.replication.paper import DisplayItem, Paper


@dataclass(frozen=True)
class FigureKind:
    draw: Callable[[Paper, DisplayItem, list[RunGroup], Path], Figure]
    needs_trials: bool = True
    suits: Callable[[RunGroup], bool] = lambda group: True
    draws: str = ""  # what it suits, in words
    remark: str = ""  # for its caption


def _of_a_plane(draw: Callable[..., Figure], needs_trials: bool) -> FigureKind:
    return FigureKind(draw, needs_trials, lambda group: group.setting.dim == 2, "functions of two variables")


FIGURE_KINDS = {
    "lines": FigureKind(of_runs.lines),
    "convergence": FigureKind(
        of_runs.mean_convergence, remark=f" Values below {of_runs.LOWEST_DRAWN:g} are drawn at that level."
    ),
    "critical_difference": FigureKind(of_runs.mean_ranks),
    "results": _of_a_plane(of_runs.results, needs_trials=True),
    "surface": _of_a_plane(of_runs.surface, needs_trials=False),
    "positions": _of_a_plane(of_runs.positions, needs_trials=False),
    "first_spread": FigureKind(of_runs.first_spread, needs_trials=False),
    "fronts": FigureKind(of_fronts.fronts),
    "merged_fronts": FigureKind(of_fronts.fronts),
    "hypervolume_boxes": FigureKind(of_fronts.hypervolume_boxes),
    "epsilon_boxes": FigureKind(of_fronts.epsilon_boxes),
    "median_run": FigureKind(of_fronts.median_run),
    "normal_densities": FigureKind(of_gaps.densities),
    "kernel_densities": FigureKind(of_gaps.densities),
    "gap_normality": FigureKind(of_gaps.gap_normality),
    "order_distances": FigureKind(
        of_gaps.order_distances,
        False,
        lambda group: group.problem.kind == "permutation",
        "distances between permutations",
    ),
}
