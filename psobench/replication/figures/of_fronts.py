"""A paper's figures of fronts, of their indicators, and of runs under constraints."""

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from psobench.analysis.statistics import run_in_order
from psobench.replication.figures.declaration import paper_figure
from psobench.replication.group import RunGroup
from psobench.replication.headings import title_of
from psobench.replication.paper import DisplayItem, Paper
from psobench.replication.placing import in_order
from psobench.replication.statistics.of_fronts import binary_epsilons, pairs, pooled_hypervolumes
from psobench.reporting.figures import canvas
from psobench.reporting.figures.axes import value_axis
from psobench.reporting.figures.distributions import boxes
from psobench.reporting.figures.fronts import front_plots
from psobench.stats.indicators import merged
from psobench.store.schema import TRACES
from psobench.store.study import Study, rows_by_trial


@paper_figure("fronts", "merged_fronts")
def fronts(paper: Paper, display: DisplayItem, groups: list[RunGroup], out: Path) -> Figure:
    """Draw the front of the run of median IGD, or for `merged_fronts` the non-dominated points of all runs."""

    def drawn(group: RunGroup) -> Any:
        if display.kind == "merged_fronts":
            return merged(list(group.fronts.values())) if group.fronts else None
        order = np.argsort(group.view("igd", None).sample.values)
        return group.fronts.get(group.trials["key"].iloc[order[len(order) // 2]])

    placed = in_order(display, groups)
    panels = {title_of(paper, fields, display.blocks): (drawn(g), g.problem.front) for fields, g in placed}
    return front_plots(panels, same_axes=len({fields["problem"] for fields, _ in placed}) == 1 < len(placed))


@paper_figure("hypervolume_boxes")
def hypervolume_boxes(paper: Paper, display: DisplayItem, groups: list[RunGroup], out: Path) -> Figure:
    placed = in_order(display, groups)
    volumes = pooled_hypervolumes(placed)
    panels: dict[str, dict[str, Any]] = {}
    for fields, group in placed:
        panel = panels.setdefault(title_of(paper, fields, display.blocks), {})
        panel[paper.shown(fields["algorithm"])] = volumes[group]
    return boxes(panels, "hypervolume")


@paper_figure("epsilon_boxes")
def epsilon_boxes(paper: Paper, display: DisplayItem, groups: list[RunGroup], out: Path) -> Figure:
    panels: dict[str, dict[str, Any]] = {}
    for fields, first, second in pairs(display, in_order(display, groups)):
        there, back = binary_epsilons(first, second)
        if display.control:
            control, baseline = paper.shown(display.control), paper.shown(fields["algorithm"])
            panels.setdefault(f"I({control}, X)", {})[baseline] = there
            panels.setdefault(f"I(X, {control})", {})[baseline] = back
        else:
            names = (f"I({fields[a]}, {fields[b]})" for a, b in ("ab", "ba"))
            panels.setdefault(title_of(paper, fields, display.blocks), {}).update(
                zip(names, (there, back), strict=True)
            )
    return boxes(panels, "additive epsilon")


@paper_figure("median_run")
def median_run(paper: Paper, display: DisplayItem, groups: list[RunGroup], out: Path) -> Figure:
    """Draw the error and the mean violation of the best point so far.

    A logarithmic axis leaves out what is not above 0.
    """
    names = {}
    for fields, group in in_order(display, groups):
        run = run_in_order(group.sample, "median")
        names[group.trials["key"].iloc[run]] = title_of(paper, fields, display.rows)
    figure, panels = canvas.grid(["error", "mean violation"], "evaluations", "", list(names.values()), scale=1.3)
    traces = dict(rows_by_trial(Study(out), TRACES, ["evaluations", "error", "violation"], names))
    for column, panel in enumerate(panels, 1):
        for number, key in enumerate(names):
            values = np.where(traces[key][column] > 0, traces[key][column], np.nan)
            style: dict[str, Any] = canvas.look(number) | {
                "markevery": slice(number, None, 12),
                "drawstyle": "steps-post",
            }
            panel.plot(traces[key][0], values, **style)
        value_axis(panel, "y", [value for key in names for value in traces[key][column] if value > 0])
        panel.set_xscale("log")
        panel.xaxis.set_major_formatter(lambda value, _: f"{value:,.0f}")
    return figure
