"""Choosing which stored trials to replay, so that checking a command's code takes about half a second."""

import json
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

import pandas as pd

from psobench.config.catalog import is_built_in
from psobench.config.components import Algorithm, Suite, canonical_json
from psobench.config.settings import Setting
from psobench.runner.naming import CodeNames
from psobench.runner.replay import Verdict, replay_best_point, replay_start
from psobench.runner.trial_set import TrialSet
from psobench.store.index import Index
from psobench.store.samples import StoredTrial, first_runs
from psobench.versions.code import BuiltIn

# Seconds for all replays of a command with nothing to run, and for each piece of code that is about to get more trials.
_SECONDS_IF_IDLE, _SECONDS_IF_ADDING = 0.4, 1.0
_MOST_STARTS = 3
_SCALARS = (bool, int, float, str, type(None))


class Rechecker:
    """A checker that compares the code of one command with the trials that its folder holds."""

    def __init__(self, index: Index, naming: CodeNames, pieces_of_code: int) -> None:
        self._index, self._naming = index, naming
        self._share = _SECONDS_IF_IDLE / pieces_of_code

    @cached_property
    def _stored(self) -> pd.DataFrame:
        return first_runs(self._index)

    def trials_of(self, group: str, settings: list[Setting]) -> pd.DataFrame:
        """Return a row for each stored setting of the algorithm or the suite that these settings share."""
        stored = self._stored
        if group == "algo":
            implementations = self._naming.implementations_of(settings)
            return stored[
                stored["algorithm"].eq(settings[0].algorithm.name) & stored["implementation"].isin(implementations)
            ]
        names, of_suite = self._naming.suite_versions_of(settings), stored[stored["suite"].eq(settings[0].suite.name)]
        return of_suite[
            of_suite["suite_params"].map(lambda text: json.loads(text).get("version") in names).astype(bool)
        ]

    def verdict(self, group: str, settings: list[Setting], trials: pd.DataFrame, is_noisy: bool) -> Verdict:
        """Replay some of the trials. A noisy objective can still be replayed from a trial's own seeds."""
        is_adding = self._is_adding(settings)
        seconds = _SECONDS_IF_ADDING if is_adding else self._share
        verdicts = set()
        if group == "suite" and not is_noisy:
            verdicts = self._best_points(settings, trials, is_adding, seconds / 2)
        if Verdict.DIFFERENT not in verdicts and not (is_noisy and group == "algo"):
            starts = self._starts(group, settings, trials, is_adding, seconds)
            verdicts |= starts if group == "algo" else starts - {Verdict.NOISY}
        return max(verdicts, default=Verdict.UNKNOWN)

    def _is_adding(self, settings: list[Setting]) -> bool:
        sets = ((each, setting.seeds) for setting in settings for each in self._naming.trial_sets_of(setting))
        return any(each.key(run) not in self._index.finished for each, seeds in sets for run in {0, seeds - 1})

    def _best_points(
        self, settings: list[Setting], trials: pd.DataFrame, is_adding: bool, seconds: float
    ) -> set[Verdict]:
        """Check every problem if trials will be added to them. Otherwise check one, and more while they are quick."""
        verdicts: set[Verdict] = set()
        started, checked = time.perf_counter(), trials.drop_duplicates(["problem", "dim"])
        for stored in checked.itertuples():
            setting = next((s for s in settings if s.dim == stored.dim and stored.problem in s.problems), None)
            trial = StoredTrial(stored.part, stored.key)
            ready = time.perf_counter() - started + trial.row["seconds"] / max(trial.row["evaluations"], 1)
            if setting and (is_adding or not verdicts or ready < seconds):
                trial_set = next(self._naming.trial_sets_of(replace(setting, problems=(stored.problem,))))
                verdicts.add(replay_best_point(trial_set, trial, may_compile=is_adding))
            if Verdict.DIFFERENT in verdicts or (not is_adding and verdicts and ready >= seconds):
                break
        if not verdicts and len(checked):  # the command is about other problems of the suite
            stored = next(checked.itertuples())
            other = replace(next(self._naming.trial_sets_of(settings[0])), problem=stored.problem, dim=stored.dim)
            verdicts.add(replay_best_point(other, StoredTrial(stored.part, stored.key), may_compile=is_adding))
        return verdicts

    def _starts(
        self, group: str, settings: list[Setting], trials: pd.DataFrame, is_adding: bool, seconds: float
    ) -> set[Verdict]:
        """Replay the start of a few trials.

        A suite is replayed only under built-in algorithms, since a difference must be the suite's own.
        """
        usable = [setting for setting in settings if group == "algo" or setting.algorithm.code.built_in]
        verdicts: list[Verdict] = []
        deadline = time.perf_counter() + seconds
        for trial_set, trial in self._replayable(usable, trials):
            left = deadline - time.perf_counter() if verdicts else seconds  # the first is never left out
            if left <= 0 or len(verdicts) == _MOST_STARTS:
                break
            verdicts.append(replay_start(trial_set, trial, left, may_compile=is_adding))
            if verdicts[-1] in (Verdict.DIFFERENT, Verdict.NOISY):
                break
        return set(verdicts)

    def _replayable(self, settings: list[Setting], trials: pd.DataFrame) -> Iterator[tuple[TrialSet, StoredTrial]]:
        """Yield stored trials with the sets that would run them today. Those that the command asks for come first."""
        asked = {(s.algorithm.name, s.algorithm.params_json, s.suite.name, s.dim): s for s in settings}
        rows = [(asked.get((t.algorithm, t.params, t.suite, t.dim)), t) for t in trials.itertuples()]
        for setting, stored in sorted(rows, key=lambda row: not (row[0] and row[1].problem in row[0].problems)):
            similar = (s for s in settings if s.algorithm.name == stored.algorithm)
            setting = setting or max(similar, key=lambda s: s.suite.name == stored.suite, default=None)
            trial, found = StoredTrial(stored.part, stored.key), None
            with suppress(ValueError, TypeError, KeyError, OSError):  # it cannot be set up from what is stored
                found = setting and self._trial_set_of(setting, trial.row)
            if found:
                yield found, trial

    def _trial_set_of(self, setting: Setting, row: dict[str, Any]) -> TrialSet | None:
        algorithm = _with_params(setting.algorithm, row["params"])
        suite = setting.suite if setting.suite.name == row["suite"] else self._built_in_suite(row)
        if not (algorithm and suite):
            return None
        conditions = {name: row[name] for name in ("dim", "budget", "iterations", "target", "seed")}
        setting = replace(setting, algorithm=algorithm, suite=suite, problems=(row["problem"],), **conditions)
        trial_set = next(self._naming.trial_sets_of(setting))
        is_same = all(trial_set.columns[name] == row[name] for name in ("params", "suite_params", "implementation"))
        return trial_set if is_same else None

    def _built_in_suite(self, row: dict[str, Any]) -> Suite | None:
        about = self._naming.recorded_suites[row["suite"]]
        if not is_built_in(about):
            return None
        implied = about.get("implied", {})
        params = canonical_json(implied | json.loads(row["suite_params"]))
        return Suite(row["suite"], BuiltIn(about["module"]), params, (), True, about, implied)


def _with_params(algorithm: Algorithm, text: str) -> Algorithm | None:
    """Return the algorithm with stored parameters, unless JSON could have changed the type of one that differs."""
    if text == algorithm.params_json:
        return algorithm
    stored, present = json.loads(text), json.loads(algorithm.params_json)
    changed = {name: stored[name] for name in algorithm.arguments if stored.get(name) != present.get(name)}
    if algorithm.code.built_in or not all(type(algorithm.arguments[name]) in _SCALARS for name in changed):
        return None
    return replace(algorithm, arguments=algorithm.arguments | changed, params=stored)
