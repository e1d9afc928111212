"""The figures of an analysis, with their captions. `plot` draws one of them, and the reports all that suit."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from psobench.analysis.curves import Curves, has_curves, reachable_targets, read_curves
from psobench.analysis.pairs import ALL_PROBLEMS
from psobench.analysis.significance import Analysis
from psobench.analysis.study.fronts import read_fronts, read_true_front
from psobench.analysis.study.traces import has_trace, horizons
from psobench.analysis.sweeps import rank_grid, series_of, sweeps_of
from psobench.errors import InputError
from psobench.measures import ERROR
from psobench.names import counted
from psobench.reporting.figures import canvas
from psobench.reporting.figures.changes import FIRST_PERIODS, mean_traces, through_changes
from psobench.reporting.figures.critical_difference import critical_difference, has_room_for_diagram
from psobench.reporting.figures.distributions import box_plots, probability_plots
from psobench.reporting.figures.fronts import front_plots
from psobench.reporting.figures.progress import convergence, run_time_ecdf
from psobench.reporting.figures.rank_chart import rank_chart
from psobench.reporting.figures.sensitivity import heat_map, sensitivity_lines
from psobench.reporting.figures.tours import tour_plots
from psobench.reporting.tables.sensitivity import grid_note
from psobench.reporting.tables.significance import method_note
from psobench.store.schema import COORDINATES
from psobench.store.study import Study, read_problem_file, read_trials

_MOST_PROBLEMS = 60
_BARS = "A bar joins algorithms that are not shown to differ."
_LINES = "The line through a mean rank spans those from which that algorithm is not shown to differ."
_INTERVAL = (
    "The interval around the control spans those that are not shown to differ from it. "
    "The others were not tested against each other."
)


class NoSuchFigureError(InputError):
    """These results cannot have it, which a report passes over. A damaged file is another matter."""


@contextmanager
def _if_possible() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise NoSuchFigureError(str(error)) from None


class Drawing(NamedTuple):
    name: str
    caption: str
    draw: Callable[[], Figure]


@dataclass
class Gallery:
    """Each method raises `NoSuchFigureError` if these results have no such figure. Use it within `canvas.drawing`."""

    analysis: Analysis
    study: Study | None
    is_paged: bool = True  # whether many panels are dealt out to several figures
    parameter: str | None = None

    def __post_init__(self) -> None:
        self._comparison = comparison = self.analysis.comparison
        self._floor = (
            f" Values below {comparison.floors_in_words} are drawn at that level." if comparison.floors else ""
        )

    def ranks(self) -> Iterator[Drawing]:
        analysis = self.analysis
        with _if_possible():
            method, is_diagram = method_note(analysis, analysis.dunn), has_room_for_diagram(analysis)
        meaning = _INTERVAL if analysis.control else _BARS if is_diagram else _LINES
        draw = partial(critical_difference if is_diagram else rank_chart, analysis)
        yield Drawing("critical-difference", f"Mean ranks, best on the left. {meaning} {method}", draw)

    def convergence(self) -> Iterator[Drawing]:
        if self.study and "dynamic" in self._comparison.kinds:
            yield from self._through_changes(self.study)
            return
        caption = f"Convergence: the median of the runs, with the quartiles as a band or as bars.{self._floor}"
        yield from self._paged(
            "convergence", caption, partial(convergence, self._comparison, self._curves, self._traced)
        )

    def ecdf(self) -> Iterator[Drawing]:
        if self._comparison.measure is not ERROR or not len(targets := reachable_targets(self._comparison)):
            raise NoSuchFigureError(
                "a run-time distribution needs errors that can fall below 100, and so a known optimum"
            )
        levels = f"{counted(len(targets), 'target error')} from {targets[0]:.2g} to {targets[-1]:.2g}"
        caption = f"Run-time distribution over all problems, with {levels}. Higher is better."
        yield Drawing("ecdf", caption, partial(run_time_ecdf, self._comparison, self._curves, self._traced))

    def boxes(self) -> Iterator[Drawing]:
        if not self._comparison.has_runs:
            raise NoSuchFigureError("box plots need several runs of an algorithm on a problem")
        caption = "The final values: median, quartiles, best and worst run. Runs without a value are counted."
        if not all(sample.has_runs for sample in self._comparison.samples.values()):
            caption += " Where only a mean is known, the bar is that mean."
        draw = partial(box_plots, self._comparison, self._algorithms)
        yield from self._paged("boxes", caption + self._floor, draw, rows=len(self._algorithms))

    def fronts(self) -> Iterator[Drawing]:
        if not (self.study and "multi" in self._comparison.kinds):
            raise NoSuchFigureError("fronts need a study of problems with several objectives")
        heading, fronts = self._comparison.measure.heading, self._median_fronts(self.study)
        caption = f"The front of each algorithm's run of median {heading}, over the true front in grey."
        if fronts[1:] and not self.is_paged:
            panels = {f"{problem}: {name}": pair for problem, own in fronts for name, pair in own.items()}
            yield Drawing("fronts", caption, partial(front_plots, panels, same_axes=False))
            return
        for number, (problem, panels) in enumerate(fronts, 1):
            yield Drawing(f"fronts-{number}", f"{problem}. {caption}", partial(front_plots, panels, same_axes=True))

    def sensitivity(self) -> Iterator[Drawing]:
        with _if_possible():
            sweeps = sweeps_of(self._comparison)
        if not self.parameter and all(sweep.settings.shape[1] == 2 for sweep in sweeps):
            for number, sweep in enumerate(sweeps, 1):
                caption = f"Mean ranks of {sweep.method}'s settings. {grid_note(self.analysis, sweep)}"
                yield Drawing(f"settings-{number}", caption, partial(heat_map, rank_grid(self.analysis, sweep)))
            return
        with _if_possible():
            series = series_of(sweeps, self.parameter)
        for number, parameter in enumerate(dict.fromkeys(line.parameter for line in series), 1):
            lines = [line for line in series if line.parameter == parameter]
            if len(lines) > canvas.MOST_SERIES:
                raise NoSuchFigureError(
                    f"{len(lines)} lines for {parameter} are too many to tell apart; choose with algos="
                )
            caption = f"The mean of the runs at each value of {parameter}, unless some were infeasible.{self._floor}"
            yield from self._paged(
                f"sensitivity-{number}", caption, partial(sensitivity_lines, self._comparison, lines)
            )

    def tours(self) -> Iterator[Drawing]:
        if not self.study:
            return
        runs = self._comparison.runs.dropna(subset="key")
        runs = runs[runs["algorithm"].isin(self._algorithms) & runs["problem"].isin(self._problems)]
        for number, (problem, group) in enumerate(runs.groupby("problem", sort=False), 1):
            if (cities := read_problem_file(self.study, COORDINATES, group["problem_file"].iloc[0])) is not None:
                best = group.loc[group.groupby("algorithm", sort=False)["best"].idxmin()]
                points = read_trials(self.study, keys=list(best["key"])).set_index("key")["x"]
                tours = {f"{run.algorithm}: {run.best:,.10g}": points[run.key] for run in best.itertuples()}
                caption = f"{problem}. Each algorithm's best tour, with its length."
                yield Drawing(f"tours-{number}", caption, partial(tour_plots, cities, tours))

    def normality(self) -> Iterator[Drawing]:
        comparison, algorithms = self._comparison, self._algorithms
        caption = "Normal probability plots. A normal sample follows the grey line; one without spread is not drawn."
        if comparison.has_runs:
            samples: dict[str, dict[str, Any]] = {problem: {} for problem in comparison.problems}
            for (algorithm, problem), sample in comparison.samples.items():
                samples[problem][algorithm] = comparison.floored(sample.values_or_worst, problem)
            yield from self._paged(
                "normality", caption, lambda page: probability_plots({p: samples[p] for p in page}, algorithms)
            )
        elif len(comparison.problems) > 2:
            means: dict[str, Any] = {
                name: [s.mean for _, a, s in comparison.cells() if a == name and s.mean is not None]
                for name in algorithms
            }
            yield Drawing("normality", caption, partial(probability_plots, {ALL_PROBLEMS: means}, algorithms))

    def _paged(
        self, name: str, caption: str, draw: Callable[[Sequence[str]], Figure], rows: int = 0
    ) -> Iterator[Drawing]:
        pages = canvas.pages(self._problems, rows) if self.is_paged else [self._problems]
        for number, page in enumerate(pages, 1):
            yield Drawing(f"{name}-{number}" if pages[1:] else name, caption, partial(draw, page))

    def _through_changes(self, study: Study) -> Iterator[Drawing]:
        traces = mean_traces(study, self._comparison)
        views = (
            ("changes", False, f"The best since the last change, in the first {FIRST_PERIODS} periods."),
            ("before-changes", True, "The best at the end of a period, through the whole run."),
        )
        for name, whole_run, caption in views if self.is_paged else views[:1]:
            draw = partial(through_changes, self._comparison, traces, self._algorithms, whole_run=whole_run)
            yield from self._paged(name, f"{caption} Means of the runs.{self._floor}", draw)

    @cached_property
    def _problems(self) -> list[str]:
        if len(problems := self._comparison.problems) > _MOST_PROBLEMS and self._comparison.has_runs:
            self.analysis.note(f"The figures show the first {_MOST_PROBLEMS} problems; problems= chooses others.")
        return problems[:_MOST_PROBLEMS]

    @cached_property
    def _algorithms(self) -> list[str]:
        if len(algorithms := self._comparison.algorithms) <= canvas.MOST_SERIES:
            return algorithms
        ranks = self.analysis.scores.rank(axis=1).mean()
        best = set(ranks.mask(ranks.index == self.analysis.control, 0).nsmallest(canvas.MOST_SERIES).index)
        control = ", counting the control" if self.analysis.control else ""
        self.analysis.note(
            f"The figures show {len(best)} algorithms of best mean rank{control}; algos= chooses others."
        )
        return [name for name in algorithms if name in best]

    @cached_property
    def _traced(self) -> list[str]:
        runs = self._comparison.runs
        is_whole = (has_trace(runs) & horizons(runs).notna()).groupby(runs["algorithm"]).all()
        return [name for name in self._algorithms if is_whole[name]]

    @cached_property
    def _curves(self) -> Curves:
        if not (has_curves(self._comparison) and self._traced):
            raise NoSuchFigureError(
                f"these results do not say how the {self._comparison.measure.heading} went in each run"
            )
        return read_curves(self.study, self._comparison)

    def _median_fronts(self, study: Study) -> list[tuple[str, dict[str, Any]]]:
        medians: dict[str, dict[str, Any]] = {}
        for problem, algorithm, sample in self._comparison.cells():
            run = self._comparison.runs.iloc[sample.rows[sample.scores.argsort()[len(sample.rows) // 2]]]
            if problem in self._problems and algorithm in self._algorithms and isinstance(run["key"], str):
                medians.setdefault(problem, {})[algorithm] = run
        fronts, found = read_fronts(study, [run["key"] for runs in medians.values() for run in runs.values()]), []
        for problem, runs in medians.items():
            true_front = read_true_front(study, next(iter(runs.values())))
            found.append((problem, {name: (fronts.get(run["key"]), true_front) for name, run in runs.items()}))
        return found


PLOT_KINDS: dict[str, Callable[[Gallery], Iterator[Drawing]]] = {
    "convergence": Gallery.convergence,
    "box": Gallery.boxes,
    "ecdf": Gallery.ecdf,
    "cd": Gallery.ranks,
    "front": Gallery.fronts,
    "sensitivity": Gallery.sensitivity,
}


def available(*kinds: Callable[[], Iterator[Drawing]]) -> Iterator[Drawing]:
    for kind in kinds:
        with suppress(NoSuchFigureError):
            yield from list(kind())
