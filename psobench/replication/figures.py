"""A paper's figures, in a few kinds."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from psobench.core.problem import Problem
from psobench.core.stream import numpy_generator
from psobench.replication import front_figures, gap_figures
from psobench.replication.layout import heading, in_order, title_of
from psobench.replication.paper import Exhibit, Paper
from psobench.replication.run_statistics import score_tables, watch
from psobench.replication.statistics import facts_of
from psobench.replication.studies import Group, comparable
from psobench.reporting.figures import canvas
from psobench.reporting.figures.critical_difference import critical_difference
from psobench.reporting.figures.progress import convergence
from psobench.sources.curves import read_curves
from psobench.stats.analysis import Analysis, Options
from psobench.stats.comparison import Comparison
from psobench.store.study import Study

LOWEST_DRAWN = 1e-30
_RESOLUTION = 150


def _comparison(paper: Paper, exhibit: Exhibit, groups: list[Group], problem_fields: list[str]) -> Comparison:
    frames = [
        group.trials.assign(
            algorithm=paper.shown(fields["algorithm"]),
            problem=title_of(paper, fields, problem_fields),
            value=group.values,
        )
        for fields, group in in_order(exhibit, groups)
    ]
    runs = pd.concat(frames, ignore_index=True).assign(is_mean=False, higher_is_better=False)
    return Comparison("", runs, "error" if groups[0].in_errors else "best value", LOWEST_DRAWN)


def _critical_difference(paper: Paper, exhibit: Exhibit, groups: list[Group], out: Path) -> Figure:
    """Of the same means as the statistic `mean_rank`."""
    tables = score_tables(exhibit, in_order(exhibit, groups), "mean")
    means = pd.concat([table for _, table in tables], ignore_index=True)
    runs = means.rename(columns=paper.shown).melt(var_name="algorithm", ignore_index=False).reset_index(names="problem")
    runs = runs.assign(problem=runs["problem"].map(str), is_mean=True, higher_is_better=False)
    return critical_difference(Analysis(Comparison("", runs, "score"), Options()))


def _convergence(paper: Paper, exhibit: Exhibit, groups: list[Group], out: Path) -> Figure:
    """The mean against evaluations, or against iterations if they are the column."""
    comparison = _comparison(paper, exhibit, groups, exhibit.blocks)
    curves, unit = read_curves(Study(out), comparison), "evaluations"
    if exhibit.columns == ["iterations"]:
        per_iteration = comparison.numbers("budget") / comparison.numbers("iterations")
        curves, unit = replace(curves, evaluations=curves.evaluations / per_iteration[:, None]), "iterations"
    return convergence(comparison, curves, comparison.algorithms, comparison.problems, mean=True, unit=unit)


def _lines(paper: Paper, exhibit: Exhibit, groups: list[Group], out: Path) -> Figure:
    """A statistic against a field. Points are joined if that field is a number."""
    points: dict[str, dict[str, dict[str, Any]]] = {}
    facts = [fact for fact in facts_of(exhibit, groups) if fact.value is not None]
    for fact in facts:
        x = ", ".join(paper.shown(fact.fields[name]) for name in exhibit.columns)
        series = points.setdefault(title_of(paper, fact.fields, exhibit.blocks), {})
        series.setdefault(title_of(paper, fact.fields, exhibit.rows), {})[x] = fact.value
    legend = list(dict.fromkeys(name for series in points.values() for name in series))
    places = list(dict.fromkeys(_x for series in points.values() for line in series.values() for _x in line))
    numeric = all(isinstance(comparable(x), float) for x in places)
    y_label = "" if "statistic" in exhibit.blocks else heading(paper, exhibit.statistics[0])
    if numeric:
        figure, panels = canvas.grid(list(points), heading(paper, exhibit.columns[0]), y_label, legend)
    else:  # names read best down the side
        figure, panels = canvas.grid(
            list(points),
            y_label,
            "",
            legend,
            left=0.9 + 0.07 * max(map(len, places)),
            scale=1.0 + 0.4 * (len(points) > 1),
        )
    for panel, series in zip(panels, points.values(), strict=True):
        values = [value for line in series.values() for value in line.values()]
        positive = min(values) >= 0 and max(values) > 0
        least = min(value for value in values if value > 0) / 10 if positive else -np.inf  # where a 0 is drawn
        canvas.value_axis(panel, "y" if numeric else "x", np.maximum(values, least))
        for name, line in series.items():
            y, style = np.maximum(list(line.values()), least), canvas.look(legend.index(name))
            if numeric:
                panel.plot([float(x) for x in line], y, **style)
            else:
                style["linestyle"] = ""
                panel.plot(y, [places.index(x) for x in line], **style)
        if not numeric:
            panel.set_yticks(range(len(places)), places if panel is panels[0] else [])
            panel.set_ylim(len(places) - 0.5, -0.5)
            panel.grid(axis="y", color="#e4e4e4", linewidth=0.5)
            if min(values) < -1000:  # a gain is at most 100%, but a loss has no limit
                panel.set_xscale("symlog", linthresh=100)
                panel.xaxis.set_major_formatter(lambda value, _: f"{value:.3g}")
                panel.xaxis.get_major_locator().set_params(numticks=5)  # type: ignore[call-arg]
    return figure


def _landscape(problem: Problem) -> list[Any]:
    x, y = np.meshgrid(*np.linspace(problem.lower, problem.upper, _RESOLUTION).T)
    return [x, y, problem(np.column_stack([x.ravel(), y.ravel()])).reshape(x.shape)]


def _scatter(problem: Problem, clouds: dict[str, Any]) -> Figure:
    figure, panels = canvas.grid(list(clouds), "x1", "x2")
    landscape = _landscape(problem)
    for panel, points in zip(panels, clouds.values(), strict=True):
        panel.contour(*landscape, levels=8, colors="#b5b5b5", linewidths=0.5, linestyles="solid")
        panel.plot(*np.transpose(points), "x", color="black", markersize=6, clip_on=False)
    return figure


def _surface(paper: Paper, exhibit: Exhibit, groups: list[Group], out: Path) -> Figure:
    landscape, figure = _landscape(groups[0].problem), Figure(figsize=(8, 3.4))
    figure.subplots_adjust(left=0, right=0.97, bottom=0.14, top=0.97, wspace=0.25)
    solid: Any = figure.add_subplot(121, projection="3d", xlabel="x1", ylabel="x2")
    solid.plot_surface(*landscape, cmap="viridis", rasterized=True)
    flat = figure.add_subplot(122, xlabel="x1", ylabel="x2")
    figure.colorbar(flat.contourf(*landscape, levels=14, cmap="viridis"))
    return figure


def _results(paper: Paper, exhibit: Exhibit, groups: list[Group], out: Path) -> Figure:
    """Where each run ended, on a function of two variables."""
    clouds = {
        title_of(paper, fields, exhibit.blocks): list(group.trials["x"]) for fields, group in in_order(exhibit, groups)
    }
    return _scatter(groups[0].problem, clouds)


def _positions(paper: Paper, exhibit: Exhibit, groups: list[Group], out: Path) -> Figure:
    """The points that one fresh run evaluates in the iterations `at`."""
    points, setting = watch(groups[0]), groups[0].setting
    start = setting.algorithm.arguments["swarm_size"]
    iterations = -(-(np.arange(1, len(points) + 1) - start) // ((setting.budget - start) // (setting.iterations or 1)))
    clouds = {f"iteration {number}": points[iterations == number] for number in exhibit.at if number in iterations}
    return _scatter(groups[0].problem, clouds)


def _first_spread(paper: Paper, exhibit: Exhibit, groups: list[Group], out: Path) -> Figure:
    """The mean absolute deviation of a uniform first population, against its sizes `at`."""
    figure, [panel] = canvas.grid([""], "swarm size", "diversity", [f"D = {group.setting.dim}" for group in groups])
    for number, problem in enumerate(group.problem for group in groups):
        rng = numpy_generator(f"first spread {problem.dim}")
        swarms = [rng.uniform(problem.lower, problem.upper, (size, problem.dim)) for size in exhibit.at]
        panel.plot(exhibit.at, [np.abs(x - x.mean(axis=0)).mean() for x in swarms], **canvas.look(number))
    return figure


KINDS: dict[str, Callable[[Paper, Exhibit, list[Group], Path], Figure]] = {
    "lines": _lines,
    "convergence": _convergence,
    "critical_difference": _critical_difference,
    "results": _results,
    "surface": _surface,
    "positions": _positions,
    "first_spread": _first_spread,
    "fronts": front_figures.fronts,
    "merged_fronts": front_figures.fronts,
    "hypervolume_boxes": front_figures.hypervolume_boxes,
    "epsilon_boxes": front_figures.epsilon_boxes,
    "median_run": front_figures.median_run,
    "normal_densities": gap_figures.densities,
    "kernel_densities": gap_figures.densities,
    "gap_normality": gap_figures.gap_normality,
    "order_distances": gap_figures.order_distances,
}
UNTRIED_KINDS = ("surface", "positions", "first_spread", "order_distances")
