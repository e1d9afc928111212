"""The versions of code in a study: which names stand for the same one, and in what order they came."""

import json
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import pandas as pd

from psobench.config.catalog import is_built_in
from psobench.config.components import canonical_json
from psobench.errors import InputError
from psobench.names import listing
from psobench.places import shown_place
from psobench.store.code import CodeVersion, merged_versions, read_notes
from psobench.store.pruning import PrunedSetting, pruned_settings
from psobench.store.records import Record
from psobench.store.schema import OK, VERSION_KEYS, problem_file_name
from psobench.store.study import Study, records_of

_PROBLEM = ["suite", "suite_params", "problem", "dim"]
_TRIAL = [*_PROBLEM, "algorithm", "params", "budget", "iterations", "target", "seed", "run", "implementation"]
_UNKNOWN_AGE = "9"  # after every date


class Appearance(NamedTuple):
    """One implementation of an algorithm, on one suite."""

    suite: str
    form: str  # on permutations a method may be another function, and on fronts it has its own revisions
    implementation: str
    revision: int | None  # None once it is pruned

    def can_join(self, other: "Appearance") -> bool:
        """Return whether the two could be one version of the algorithm."""
        revisions = {self.revision, other.revision} - {None}
        return self.form != other.form or (self.suite != other.suite and len(revisions) < 2)


class History:
    def __init__(
        self, records: Sequence[Record], pruned: Iterable[PrunedSetting] = (), notes: Sequence[CodeVersion] = ()
    ) -> None:
        self.records, self.pruned = records, list(pruned)
        entries = [(entry, *former) for record in records for entry in record.code for former in entry.former]
        self._implementations = {former: entry.implementation for entry, former, _ in reversed(entries)}
        self._suite_versions = {former: entry.suite_version for entry, _, former in reversed(entries) if former}
        self._first_runs: dict[str, str] = {}
        for record in records:
            for name in (*map(self.implementation, record.implementations), *map(self._renamed, record.suite_params)):
                self._first_runs.setdefault(name, record.started)
        self.code_versions = merged_versions(notes)
        self._code_of = {
            self.implementation(name): each for each in self.code_versions for name in each.implementations
        }

    @classmethod
    def of(cls, study: Study) -> "History":
        notes = read_notes(study.folders)
        _refuse_two_under_one_name(notes)
        return cls(
            records_of(study), (setting for folder in study.folders for setting in pruned_settings(folder)), notes
        )

    def implementation(self, stored: str) -> str:
        """Return today's name for the code that was stored under this one."""
        return self._implementations.get(stored, stored)

    def first_run(self, name: str) -> str | None:
        """Return when an implementation, or a problem's `suite_params`, was first asked for."""
        return self._first_runs.get(name)

    def has_code_of(self, implementation: str) -> bool:
        return implementation in self._code_of

    def code_version(self, group: str, name: str, base: str) -> str:
        """Return the version under which code with this text was last run. The files that it reads are not checked."""
        same = (each for each in self.code_versions if (each.group, each.name, each.base) == (group, name, base))
        return max(((each.last_used, each.version) for each in same), default=("", base))[1]

    def last_run(self, implementation: str) -> str:
        """Return when a command last turned to this code. After an edit is taken back, the older code is the later."""
        code = self._code_of.get(implementation)
        return code.last_used if code else self.first_run(implementation) or ""

    def last_run_of_suite(self, suite: str, version: str | None) -> str:
        """Return when a command last turned to this version of the user's problems, if the study knows."""
        same = (each for each in self.code_versions if (each.group, each.name) == ("suite", suite))
        return next((each.last_used for each in same if each.version[:8] == version), "")

    def under_current_names(self, trials: pd.DataFrame) -> pd.DataFrame:
        """Give each version of code one name, and add the implied parameters.

        The new column `problem_file` names the true Pareto front or the cities.
        """
        problems = trials[_PROBLEM].drop_duplicates()
        problems["problem_file"] = [problem_file_name(problem) for problem in problems.to_dict("records")]
        trials = trials.merge(problems, on=_PROBLEM, how="left")
        trials["stored_implementation"] = trials["implementation"]
        trials["params"] = self._with_implied(trials, "algorithm", "params", "algorithms")
        trials["suite_params"] = _each(trials["suite_params"], self._renamed)
        trials["suite_params"] = self._with_implied(trials, "suite", "suite_params", "suites")
        trials["implementation"] = _each(trials["implementation"], self.implementation)
        return self._with_collected(trials)

    def _with_collected(self, trials: pd.DataFrame) -> pd.DataFrame:
        """Mark the fronts that psobench collected.

        Format 1 did that for every algorithm of the user's, but did not say so.
        """
        if "collected" not in trials or not (unsaid := trials["collected"].isna() & trials["kind"].eq("multi")).any():
            return trials
        ours = {name for record in self.records for name, about in record.algorithms.items() if is_built_in(about)}
        return trials.assign(collected=trials["collected"].astype(object).mask(unsaid, ~trials["algorithm"].isin(ours)))

    def each_once(self, trials: pd.DataFrame) -> pd.DataFrame:
        """Drop the copies of a trial that two folders hold under two names."""
        if trials["implementation"].equals(trials["stored_implementation"]):
            return trials
        successes_first = trials.sort_values("status", key=lambda status: status != OK, kind="stable")
        return successes_first.drop_duplicates(_TRIAL).sort_index().reset_index(drop=True)

    def version_numbers(self, algorithm: str, stored: Iterable[Appearance]) -> dict[str, int]:
        """Number an algorithm's implementations from 1, oldest first. One code has one number on every suite.

        A pruned version keeps its number. Where the study has no note of the code, as for a built-in algorithm, an
        implementation is taken for the latest version that its suite did not have yet.
        """
        appearances = list(stored)
        forms, present = {each.suite: each.form for each in appearances}, {each.implementation for each in appearances}
        for gone in (setting for setting in self.pruned if setting.algorithm == algorithm):
            if (name := self.implementation(gone.implementation)) not in present:
                appearances.append(Appearance(gone.suite, forms.get(gone.suite, "single"), name, None))
        appearances.sort(
            key=lambda a: (self.first_run(a.implementation) or _UNKNOWN_AGE, a.revision or 0, a.implementation)
        )
        versions: list[list[Appearance]] = []
        for each in dict.fromkeys(appearances):
            known = [v for v in versions if any(other.implementation == each.implementation for other in v)]
            if code := self._code_of.get(each.implementation):
                alike = [v for v in versions if self._code_of.get(v[0].implementation) is code]
            else:
                alike = [v for v in versions[-1:] if v[0].implementation not in self._code_of]
            fitting = [*known, *(v for v in reversed(alike) if all(map(each.can_join, v)))]
            if fitting:
                fitting[0].append(each)
            else:
                versions.append([each])
        return {each.implementation: number for number, version in enumerate(versions, 1) for each in version}

    def _renamed(self, suite_params: str) -> str:
        params = json.loads(suite_params)
        if params.get("version") not in self._suite_versions:
            return suite_params
        return canonical_json(params | {"version": self._suite_versions[params["version"]]})

    def _with_implied(self, trials: pd.DataFrame, owner: str, column: str, group: str) -> pd.Series:
        abouts = [about for record in self.records for about in getattr(record, group).items()]
        texts = trials[column]
        for name, implied in {name: about["implied"] for name, about in abouts if "implied" in about}.items():
            filled = _each(texts, lambda text, implied=implied: canonical_json(implied | json.loads(text)))
            texts = filled.where(trials[owner] == name, texts)
        return texts


def _refuse_two_under_one_name(notes: Sequence[CodeVersion]) -> None:
    """Refuse one version with two contents of a data file.

    A folder learns what its code reads only as that runs, so two folders can give one name to different data.
    """
    known: dict[tuple[str, str, str], CodeVersion] = {}
    outputs = {place for note in notes for place in note.outputs}
    for note in notes:
        earlier = known.get(key := (note.group, note.name, note.version), note)
        if files := [shown_place(place) for place in earlier.disagreements(note) if place not in outputs]:
            raise InputError(
                f"these results hold {note.name} with two different contents of {listing(files)}, under one version. "
                "Analyse the folders one at a time, or run both into one folder, which tells the two apart"
            )
        known[key] = earlier.merged(note)


def _each(texts: pd.Series, change: Any) -> pd.Series:
    changed = {text: change(text) for text in texts.unique()}
    return texts if all(old == new for old, new in changed.items()) else texts.map(changed)


def split_version(suite_params: str) -> tuple[dict[str, Any], dict[str, Any]]:
    """Return the suite's options, and what names the version of its code or data."""
    params = json.loads(suite_params)
    version = {key: params.pop(key) for key in VERSION_KEYS if key in params}
    return params, version
