"""Several sources, read, matched by name, narrowed and made into comparisons."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from psobench.analysis.align import under_earlier_names
from psobench.analysis.compare import RunContext, comparisons_of
from psobench.analysis.comparison import Comparison
from psobench.analysis.measuring import measured, values_from_traces
from psobench.analysis.renaming import DisplayNames, RequestedNames
from psobench.analysis.selection import Selection, narrowed
from psobench.analysis.study.fronts import with_indicators
from psobench.analysis.study.history import History
from psobench.analysis.study.labels import Variant, variants_of
from psobench.analysis.study.traces import horizons
from psobench.analysis.study.trials import UNUSED_COLUMNS, runs_of_trials
from psobench.errors import InputError
from psobench.measures import measure_called
from psobench.names import listing
from psobench.readers.locate import locate, read_source
from psobench.readers.source import ReadOptions, Source
from psobench.store.records import Record
from psobench.store.study import Study, read_trials


@dataclass
class Results:
    comparisons: list[Comparison]
    study: Study | None
    records: Sequence[Record]
    variants: list[Variant]
    names: DisplayNames


def load_results(
    sources: list[str],
    reading: ReadOptions | None = None,
    selection: Selection | None = None,
    naming: RequestedNames | None = None,
) -> Results:
    reading, selection = reading or ReadOptions(), selection or Selection()
    if not sources:
        raise InputError(
            "name a SOURCE: a study folder, a table or a folder of someone else's results, or published:cec2017"
        )
    places = _each_once([locate(text) for text in sources])
    foreign = {place: source for place in places if (source := read_source(place, reading))}
    folders = [place for place in places if place not in foreign]
    study = Study(*folders) if folders else None
    history = History.of(study) if study else History([])
    frames, variants = [], list[Variant]()
    if study:
        trials, variants = _runs_of_study(study, history, reading)
        frames.append(trials)
    for source in foreign.values():
        frames.append(under_earlier_names(_runs_of_source(source, reading), frames, source.name))
    runs = pd.concat(frames, ignore_index=True)
    newest = {variant.label for variant in variants if variant.is_newest}
    names = DisplayNames(naming or RequestedNames(), list(runs["algorithm"].unique()), history.records, newest)
    selection = replace(selection, algos=selection.algos and [*map(names.original, selection.algos)])
    runs = names.applied(narrowed(runs, selection, variants).reset_index(drop=True))
    if study:
        runs = _with_values(runs, study, reading)
    by_name = {source.name: source for source in foreign.values()}
    background = RunContext(history.records, by_name, selection.floor, bool(reading.metric), selection.across == "dim")
    comparisons = [comparison for comparison in comparisons_of(runs, background) if len(comparison.runs)]
    if not comparisons:
        raise InputError("every trial has failed, so there is nothing to compare")
    for comparison in comparisons:
        comparison.title = comparison.title or listing(Path(place).name for place in places)
    return Results(comparisons, study, history.records, variants, names)


def _each_once(places: list[Path | str]) -> list[Path | str]:
    return list({place if isinstance(place, str) else place.resolve(): place for place in places}.values())


def _runs_of_study(study: Study, history: History, reading: ReadOptions) -> tuple[pd.DataFrame, list[Variant]]:
    trials = history.each_once(history.under_current_names(read_trials(study, UNUSED_COLUMNS)))
    if trials.empty:
        raise InputError(f"{listing(study.folders)} holds no trials yet")
    variants = variants_of(trials, history)
    return runs_of_trials(with_indicators(trials, study, reading.reference == "pooled"), history, variants), variants


def _runs_of_source(source: Source, reading: ReadOptions) -> pd.DataFrame:
    """A key that it has from a study does not make a row a trial of that study."""
    runs = source.runs.drop(columns="key", errors="ignore").assign(source=source.name)
    asked = measure_called(reading.metric or "")
    if asked and asked.of_trace and not runs["measure"].eq(asked.heading).all():
        if "progress" not in runs or horizons(runs).isna().any() or runs["measure"].ne("error").any():
            raise InputError(
                f"{asked.heading} needs each run's errors along its evaluations, which {source.name} lacks"
            )
        if "budget" not in runs or runs["budget"].isna().any():
            source.notes.append(f"{source.name} states no budget, so its longest run in each dimension stands for it.")
            runs = runs.assign(budget=horizons(runs))
        values, higher = values_from_traces(asked, runs, None), asked.higher_is_better(False)
        return runs.assign(value=values, measure=asked.heading, higher_is_better=higher, floor=None)
    return runs


def _with_values(runs: pd.DataFrame, study: Study, reading: ReadOptions) -> pd.DataFrame:
    """Only now, since a problem that was left out must not decide the measure of the others."""
    is_trial = runs["key"].notna()
    if not is_trial.any():
        return runs
    trials = measured(runs[is_trial], reading.metric, reading.higher_is_better, not is_trial.all(), study)
    return trials if is_trial.all() else pd.concat([trials, runs[~is_trial]]).sort_index()
