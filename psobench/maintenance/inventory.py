"""A study's trials with what is known of each: its label, whether it is whole, and whether it is superseded."""

import json
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import pandas as pd

from psobench.analysis.study.history import History, split_version
from psobench.analysis.study.labels import Variant, labelled, variants_of, version_numbers
from psobench.maintenance.present_code import PresentCode
from psobench.store.integrity import TRIAL_COLUMNS, incomplete_keys
from psobench.store.parts import DamagedError, is_readable
from psobench.store.schema import COORDINATES, OK, TRUE_FRONTS, part_files
from psobench.store.study import Study, read_trial_part, trials_of_parts

_BULKY = ("x", "violations", "hv_reference", "checkpoints", "checkpoint_errors", "checkpoint_violations")


@dataclass(frozen=True)
class Damage:
    unreadable: list[Path]  # parts of `trials`, and the files of problems
    incomplete: set[str]  # the trials whose traces or fronts are lost


class Inventory:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.history = History.of(Study(folder))
        self.present_code = PresentCode(self.history)
        self.damage = _damage(folder)
        readable = [part for part in part_files(folder) if part not in self.damage.unreadable]
        self._stored = self.history.under_current_names(trials_of_parts(readable, _BULKY))
        self.variants: list[Variant] = variants_of(self._stored, self.history)

    @cached_property
    def version_numbers(self) -> dict[str, dict[str, int]]:
        return version_numbers(self._stored, self.history)

    @cached_property
    def trials(self) -> pd.DataFrame:
        """The trials, with the flags `failed`, `incomplete` and `superseded`."""
        trials = labelled(self._stored, self.variants).sort_values("place", kind="stable", ignore_index=True)
        trials["failed"] = trials["status"] != OK
        trials["incomplete"] = trials["key"].isin(self.damage.incomplete)
        outdone = [place for place, variant in enumerate(self.variants) if self._is_superseded(variant)]
        trials["old_problem"] = self._on_superseded_problems(trials)
        trials["superseded"] = trials["place"].isin(outdone) | trials["old_problem"]
        return trials

    def _is_superseded(self, variant: Variant) -> bool:
        """Return whether a newer version has replaced this one.

        An old version stays where the newest has not run yet, and where an edit has been taken back.
        """
        same = (
            each
            for each in self.variants
            if (each.method, each.suite, each.form) == (variant.method, variant.suite, variant.form)
        )
        latest = max(same, key=lambda each: (each.is_newest, self.history.last_run(each.implementation), each.version))
        return variant.version != latest.version and variant.implementation not in self.present_code.implementations(
            variant.method, variant.suite, variant.form
        )

    def _on_superseded_problems(self, trials: pd.DataFrame) -> pd.Series:
        ages: dict[tuple[str, ...], dict[str, tuple[int, str]]] = {}
        for row in trials[["suite", "problem", "suite_params", "implementation"]].drop_duplicates().itertuples():
            options, version = split_version(row.suite_params)
            # Format 1 recorded no versions of problems, but its implementations changed with the user's.
            first_run = self.history.first_run(row.suite_params) or self.history.first_run(row.implementation) or ""
            of_problem = ages.setdefault((row.suite, row.problem, json.dumps(options)), {})
            last_run = self.history.last_run_of_suite(row.suite, version.get("version"))
            age = (version.get("revision", 1), last_run or first_run)
            of_problem[row.suite_params] = min(age, of_problem.get(row.suite_params, age))
        superseded = {
            (suite, problem, params)
            for (suite, problem, _), of_problem in ages.items()
            for params, age in of_problem.items()
            if age < max(of_problem.values()) and split_version(params)[1] != self.present_code.suite_version(suite)
        }
        problems = pd.MultiIndex.from_frame(trials[["suite", "problem", "suite_params"]])
        return pd.Series(problems.isin(superseded) if superseded else False, trials.index)


def _damage(folder: Path) -> Damage:
    unreadable, incomplete, whole = [], set(), set()
    for part in part_files(folder):
        try:
            trials = read_trial_part(part)
        except FileNotFoundError:
            continue
        except DamagedError:
            unreadable.append(part)
            continue
        lacking = incomplete_keys(part, trials.select(TRIAL_COLUMNS))
        incomplete |= lacking
        if not part.name.startswith("failed"):
            whole |= set(trials["key"].to_pylist()) - lacking
    of_problems = [path for name in (TRUE_FRONTS, COORDINATES) for path in (folder / name).glob("[!.]*.parquet")]
    return Damage([*unreadable, *(path for path in of_problems if not is_readable(path))], incomplete - whole)
