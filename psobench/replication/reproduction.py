"""Re-running a paper's displays: the trials that they need, and then their documents."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from psobench.analysis.statistical_tests.two_samples import two_sample_tests
from psobench.analysis.statistics import STATISTICS
from psobench.analysis.study.fronts import read_fronts, with_indicators
from psobench.analysis.study.history import History
from psobench.documents.model import Document, format_number
from psobench.errors import InputError
from psobench.measures import MEASURES
from psobench.names import listing
from psobench.replication.captions import caption_of, scale_of
from psobench.replication.figures.declaration import figure_of
from psobench.replication.group import RunGroup
from psobench.replication.leaders import leaders_of
from psobench.replication.paper import LEAGUE, Ambiguity, DisplayItem, Paper
from psobench.replication.placing import placed_groups
from psobench.replication.printed import read_printed
from psobench.replication.readings import Interpretation, readings_of
from psobench.replication.statistics import our_values, procedures_of
from psobench.replication.statistics.of_gaps import GAPS
from psobench.replication.studies import Studies
from psobench.replication.tables import paper_tables
from psobench.replication.verdicts import ComparedValue, compare_with_printed
from psobench.reporting.figures import canvas
from psobench.runner.plan import Plan
from psobench.stats.corrections import Correction
from psobench.stats.precision import Reals
from psobench.store.schema import OK
from psobench.store.study import Study, read_trials
from psobench.values import convert

NOTHING_PRINTED = "Nothing printed survives to compare with."


@dataclass
class DisplayOutcome:
    display: DisplayItem
    scale: str  # in words
    document: Document
    cells: list[ComparedValue]
    lead: str = ""  # for the top of the paper's index


@dataclass
class InterpretationOutcome:
    reading: Interpretation
    scale: str
    cells: list[ComparedValue]


class Reproduction:
    """The work of reproducing some tables and figures. All that can be wrong with them is found before any trial."""

    def __init__(
        self, paper: Paper, displays: list[DisplayItem], studies: Studies, out: Path, gaps: Sequence[Ambiguity] = ()
    ) -> None:
        self.paper, self._studies, self._out, self._printed = paper, studies, out, read_printed(paper)
        self.displays = displays
        self._work = [(replace(display, printed=self._printed), studies.groups_of(display)) for display in displays]
        self.gaps, self._readings = gaps, [reading for gap in gaps for reading in readings_of(paper, gap, studies)]
        work = [*self._work, *((reading.display, reading.groups) for reading in self._readings)]
        for display, groups in work:
            _check(display, groups)
        self._tried = list({id(g): g for display, groups in work if _needs_trials(display) for g in groups}.values())
        self.plan = Plan([group.setting for group in self._tried])
        for group in self._tried:
            [trial_set] = self.plan.trial_sets_of(group.setting)
            group.keys = [trial_set.key(run) for run in range(group.setting.seeds)]

    def load(self) -> None:
        if self._tried:
            trials = History([]).under_current_names(read_trials(Study(self._out), keys=self.plan.keys()))
            trials = with_indicators(trials[trials["status"] == OK], Study(self._out)).set_index("key", drop=False)
            for group in self._tried:
                places = trials.index.get_indexer(group.keys)
                group.trials = trials.iloc[places[places >= 0]]
            self._load_fronts()

    def _load_fronts(self) -> None:
        several = [group for group in self._tried if group.problem.objectives > 1]
        for group, fronts in self._stored(several, "f"):
            group.fronts.update({key: -front if group.problem.maximize else front for key, front in fronts.items()})
        with_variables = [group for display, groups in self._work if "end" in display.fields for group in groups]
        for group, pareto_sets in self._stored(with_variables, "x"):
            group.pareto_sets.update(pareto_sets)

    def _stored(self, groups: list[RunGroup], column: str) -> Iterator[tuple[RunGroup, dict[str, Reals]]]:
        keys = [key for group in groups for key in group.keys]
        found = read_fronts(Study(self._out), keys, column) if keys else {}
        return ((group, {key: found[key] for key in group.keys if key in found}) for group in groups)

    def outcomes(self, folder: Path) -> Iterator[DisplayOutcome]:
        for display, groups in self._work:
            reasons = (why for name in display.study for why in self._studies.left_out.get(name, ()))
            left_out, scale = " ".join(dict.fromkeys(reasons)), scale_of(groups) if _needs_trials(display) else None
            caption = caption_of(self.paper, display, groups, scale, left_out)
            if display.is_figure:
                document, values = self._figure(display, groups, caption, folder), list[ComparedValue]()
            else:
                document, values = self._table(display, groups, caption, left_out)
            lead = leaders_of(self.paper, display, groups, values, scale or "")
            yield DisplayOutcome(
                display, scale or "needs no stored runs", [lead, *document] if lead else document, values, lead
            )

    def outcomes_of_readings(self) -> Iterator[InterpretationOutcome]:
        for reading in self._readings:
            values = compare_with_printed(
                reading.display, our_values(reading.display, reading.groups), self._printed, ""
            )
            cells = [value for value in values if value.ours and value.fields["statistic"] == reading.gap.statistic]
            yield InterpretationOutcome(reading, scale_of(reading.groups), cells)

    def _table(
        self, display: DisplayItem, groups: list[RunGroup], caption: str, left_out: str
    ) -> tuple[Document, list[ComparedValue]]:
        try:
            ours = our_values(display, groups)
        except InputError as error:  # as when failed trials leave a test too little
            ours, left_out = [], str(error)
        values = compare_with_printed(display, ours, self._printed, left_out)
        is_alone = self.paper.name != LEAGUE and not any(value.printed for value in values)
        return [*paper_tables(self.paper, display, values), caption, *([NOTHING_PRINTED] if is_alone else [])], values

    def _figure(self, display: DisplayItem, groups: list[RunGroup], caption: str, folder: Path) -> Document:
        kind, caption = figure_of(display), f"{display.name}. {display.title}. {caption}"
        if not any(len(group.trials) or not kind.needs_trials for group in groups):
            return [caption]
        caption += kind.remark
        with canvas.drawing():
            try:
                figure = kind.draw(self.paper, display, groups, self._out)
            except InputError as error:  # as when a test behind it has too little
                return [f"{caption} Not drawn: {error}."]
            return [canvas.save(figure, folder / f"figure-{display.number}", caption)]


def _needs_trials(display: DisplayItem) -> bool:
    if display.is_figure:
        return figure_of(display).needs_trials
    return any(procedure.needs_trials for procedure in procedures_of(display))


def _check(display: DisplayItem, groups: list[RunGroup]) -> None:
    procedures_of(display)
    try:
        _check_values(display, groups)
    except ValueError as error:
        raise InputError(f"{display.name}: {error}") from None
    in_cells = [name for name in display.statistics if not STATISTICS[name].is_of_whole_table]
    if len(in_cells) > 1 and "statistic" not in (*display.blocks, *display.rows, *display.columns):
        raise InputError(f"{display.name} has several statistics, so its layout needs the field `statistic`")
    kind = figure_of(display)
    if not all(map(kind.suits, groups)):
        raise InputError(
            f"{display.name}: kind {display.kind} draws {kind.draws}, and its study has others. Choose another "
            "kind or study"
        )
    if kind.needs_trials:
        placed_groups(display, groups)


def _check_values(display: DisplayItem, groups: list[RunGroup]) -> None:
    indicators = [name for name, measure in MEASURES.items() if measure.kinds == ("multi",)]
    figure_of(display)
    chosen: list[tuple[str, str, Any]] = [
        ("test", display.test, Literal[*two_sample_tests()]),
        ("correction", display.correction, Correction),
        *(("metrics", metric, Literal[*indicators]) for metric in display.metrics),
    ]
    for key, value, choices in chosen:
        if convert(key, value, choices) != value:
            raise InputError(f"write {key} in small letters")
    if set(display.samples) - set(GAPS):
        raise InputError(f"samples must be {listing(GAPS, 'or')}")
    for name, optimum in display.optima.items():
        convert(f"optima.{name}", optimum, float)
    for group in groups:
        if unknown := set(display.checkpoints) - set(group.setting.suite.checkpoints):
            raise InputError(
                f"its suite has no checkpoint at {min(unknown)} evaluations. Choose among "
                f"{listing(group.setting.suite.checkpoints) or 'those of another suite'}"
            )
    format_number(1.5, display.style)
