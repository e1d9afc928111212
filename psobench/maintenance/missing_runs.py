"""The runs that a study's commands asked for and that it does not hold."""

import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from psobench.analysis.study.history import split_version
from psobench.maintenance.inventory import Inventory
from psobench.store.records import Record

_CONDITIONS = ["method", "suite", "problem", "dim", "limit", "stop", "seed"]


@dataclass(frozen=True)
class IncompleteConfig:
    """One config's runs on one problem that are not stored whole."""

    record: Record
    config: dict[str, Any]
    problem: str
    missing: frozenset[int]  # never stored
    to_redo: frozenset[int]  # failed, or without their traces or fronts

    @property
    def cell(self) -> str:
        """A text that is equal for two commands that ask for the same trials."""
        conditions = {key: value for key, value in self.config.items() if key not in ("problems", "seeds")}
        return json.dumps([conditions, self.problem], sort_keys=True)


@dataclass(frozen=True)
class _Runs:
    params: dict[str, Any]
    options: dict[str, Any]
    implementation: str
    whole: set[int]
    stored: set[int]


def find_gaps(inventory: Inventory) -> list[IncompleteConfig]:
    """Return what the newest version of each algorithm lacks on the newest version of each problem, each case once."""
    stored, gaps = _stored_runs(inventory), dict[str, IncompleteConfig]()
    for record, config, implementations in _current_configs(inventory):
        for problem in config["problems"]:
            limit = -config["iterations"] if config["iterations"] else config["budget"]
            stop = -1.0 if config["target"] is None else config["target"]
            key = (config["algo"]["name"], config["suite"]["name"], problem, config["dim"], limit, stop, config["seed"])
            same = [
                runs
                for runs in stored.get(key, ())
                if (runs.implementation in implementations or not implementations)
                and _agree(runs.params, config["algo"])
                and _agree(runs.options, config["suite"])
            ]
            asked = frozenset(range(config["seeds"]))
            missing = asked.difference(*(runs.stored for runs in same))
            gap = IncompleteConfig(
                record, config, problem, missing, asked.difference(missing, *(runs.whole for runs in same))
            )
            if (gap.missing or gap.to_redo) and config["seeds"] >= gaps.get(gap.cell, gap).config["seeds"]:
                gaps[gap.cell] = gap
    return list(gaps.values())


def _agree(stored: dict[str, Any], asked: dict[str, Any]) -> bool:
    return all(asked[name] == value for name, value in stored.items() if name in asked and name != "name")


def _stored_runs(inventory: Inventory) -> dict[tuple[Any, ...], list[_Runs]]:
    trials = inventory.trials[~inventory.trials["old_problem"]]
    trials = trials.assign(
        limit=(-trials["iterations"]).fillna(trials["budget"]),
        stop=trials["target"].fillna(-1.0),
        whole=~(trials["failed"] | trials["incomplete"]),
    )
    runs, whole = trials["run"].to_numpy(), trials["whole"].to_numpy()
    found = defaultdict(list)
    groups = trials.groupby([*_CONDITIONS, "params", "suite_params", "implementation"]).indices
    for (*conditions, params, suite_params, implementation), rows in groups.items():
        sets = set(runs[rows[whole[rows]]].tolist()), set(runs[rows].tolist())
        found[tuple(conditions)].append(
            _Runs(json.loads(params), split_version(suite_params)[0], implementation, *sets)
        )
    return found


def _current_configs(inventory: Inventory) -> Iterator[tuple[Record, dict[str, Any], set[str]]]:
    """Yield the configs that were asked for and not pruned, each with the implementations of the newest version."""
    history, newest = inventory.history, _newest_implementations(inventory)
    for record in history.records:
        ran = set(map(history.implementation, record.implementations))
        for config in record.configs:
            if not _was_pruned(inventory, config, ran):
                yield record, config, newest.get(config["algo"]["name"], set())


def _newest_implementations(inventory: Inventory) -> dict[str, set[str]]:
    """Return the newest implementations of each algorithm, on all suites.

    One may have no trial yet, if its command was stopped early.
    """
    history, newest = inventory.history, defaultdict(set)
    stored = {variant.implementation for variant in inventory.variants}
    pruned = {history.implementation(setting.implementation) for setting in history.pruned}
    for variant in (variant for variant in inventory.variants if variant.is_newest):
        newest[variant.method].add(variant.implementation)
    asked = ((entry, record.started) for record in history.records for entry in record.code)
    for entry, started in (each for each in asked if each[0].implementation not in stored | pruned):
        baselines = [v for v in inventory.variants if (v.method, v.suite) == (entry.algorithm, entry.suite)]
        if baselines and all(history.last_run(variant.implementation) < started for variant in baselines):
            newest[entry.algorithm] -= {variant.implementation for variant in baselines}
            newest[entry.algorithm].add(entry.implementation)
    return newest


def _was_pruned(inventory: Inventory, config: dict[str, Any], implementations: set[str]) -> bool:
    def is_asked_for(suite: str, method: str, params: str, implementation: str) -> bool:
        is_same = (suite, method) == (config["suite"]["name"], config["algo"]["name"])
        return is_same and implementation in implementations and _agree(json.loads(params), config["algo"])

    history = inventory.history
    pruned = ((s.suite, s.algorithm, s.params, history.implementation(s.implementation)) for s in history.pruned)
    stored = ((v.suite, v.method, v.params, v.implementation) for v in inventory.variants)
    return any(is_asked_for(*setting) for setting in pruned) and not any(is_asked_for(*setting) for setting in stored)
