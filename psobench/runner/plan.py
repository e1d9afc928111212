"""The plan: every trial of a sweep, what identifies it, and which of them are still to run."""

import itertools
import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from psobench.config.catalog import kinds_solved
from psobench.config.components import Algorithm, Suite
from psobench.config.launcher import Shard
from psobench.config.limits import MOST_TRIALS
from psobench.config.settings import Setting
from psobench.core.sources import digest_text, module_digest
from psobench.errors import InputError
from psobench.names import counted
from psobench.store.index import Index
from psobench.store.layout import COORDINATES, TRUE_FRONTS, problem_file_name

# Quick trials travel in batches of about this many evaluations x dim, which take well under a second.
_WORK_IN_A_BATCH = 1_500_000
_MOST_IN_A_BATCH = 250
_as_json = lru_cache(maxsize=64)(json.dumps)  # a cell's runs ask for the same text
_PROBLEM_FILES = {TRUE_FRONTS: ("f", "front"), COORDINATES: ("xy", "coordinates")}


@dataclass(frozen=True, eq=False)
class Cell:
    """The trials that differ only in their run number."""

    algorithm: Algorithm
    suite: Suite
    problem: str
    dim: int
    budget: int
    iterations: int | None
    target: float | None
    seed: int
    out: Path

    @cached_property
    def columns(self) -> dict[str, Any]:
        """All that decides the results, as it is stored."""
        code = [self.algorithm.code.digest, self.suite.code.digest, module_digest("psobench.core.judging")]
        if not self.suite.code.built_in:  # a built-in suite imports what it uses of these
            code += map(module_digest, ("psobench.core.dynamic", "psobench.core.permutation"))
        if "multi" in kinds_solved(self.algorithm.about):
            code += map(module_digest, ("psobench.core.front", "psobench.stats.indicators"))
        return {
            "algorithm": self.algorithm.name,
            "params": self.algorithm.params_json,
            "suite": self.suite.name,
            "suite_params": self.suite.stored_params(self.problem),
            **{name: getattr(self, name) for name in ("problem", "dim", "budget", "iterations", "target", "seed")},
            "implementation": digest_text(*code),
        }

    @cached_property
    def identity(self) -> str:
        return digest_text(json.dumps([self.columns, self.suite.checkpoints]))

    @property
    def quick(self) -> bool:
        return self.algorithm.quick and self.suite.quick

    def key(self, run: int) -> str:
        return digest_text(self.identity, str(run))

    def stream_name(self, purpose: str, problem: str, run: int) -> str:
        """Leaves out the code and the target, so an edited comment or an earlier stop changes no random number."""
        trial = (self.algorithm.name, self.algorithm.params_json, self.suite.name, problem, self.dim, self.budget)
        return f'["{purpose}", {self.seed}, {run}, {_as_json(trial)[1:]}'

    def describe(self, run: int) -> str:
        return f"{self.algorithm.name} on {self.suite.name}/{self.problem}, dim={self.dim}, run {run}"


@dataclass(frozen=True, eq=False)
class Batch:
    cell: Cell
    runs: tuple[int, ...]


class Plan:
    def __init__(self, settings: list[Setting], shard: Shard | None = None) -> None:
        self.settings = settings
        asked = sum(setting.seeds * len(setting.problems) for setting in settings)
        if asked > MOST_TRIALS:
            raise InputError(f"the sweep has {asked:,} trials; the limit for one command is {MOST_TRIALS:,}")
        self.indexes = {out: Index(out) for out in dict.fromkeys(setting.out for setting in settings)}
        seeds: dict[Cell, int] = {}
        distinct: dict[tuple[str, Path], Cell] = {}
        for setting in settings:
            for cell in cells_of(setting):
                cell = distinct.setdefault((cell.identity, cell.out), cell)
                seeds[cell] = max(setting.seeds, seeds.get(cell, 0))
        self.runs = _dealt(seeds, shard or Shard())
        self.pending = {
            cell: runs
            for cell, every in self.runs.items()
            if (runs := [run for run in every if cell.key(run) not in self.indexes[cell.out].finished])
        }

    @property
    def trial_count(self) -> int:
        return sum(map(len, self.runs.values()))

    @property
    def pending_count(self) -> int:
        return sum(len(runs) for runs in self.pending.values())

    @property
    def pending_evaluations(self) -> int:
        return sum(cell.budget * len(runs) for cell, runs in self.pending.items())

    def describe(self) -> str:
        stored = self.trial_count - self.pending_count
        return f"{counted(self.trial_count, 'trial')}: {stored:,} already stored, {self.pending_count:,} to run."

    def keys(self) -> list[str]:
        return [cell.key(run) for cell, runs in self.runs.items() for run in runs]

    def keys_by_problem(self, most: int) -> Iterator[list[str]]:
        """In portions of whole problems, each of at most this many trials unless one problem has more."""
        cells: dict[str, list[Cell]] = {}
        for cell in self.runs:
            cells.setdefault(cell.problem, []).append(cell)
        portion: list[str] = []
        for same in cells.values():
            keys = [cell.key(run) for cell in same for run in self.runs[cell]]
            if portion and len(portion) + len(keys) > most:
                yield portion
                portion = []
            portion += keys
        if portion:
            yield portion

    def batches(self) -> Iterator[Batch]:
        """The cells take turns, so that the time left is well estimated and a study cut short is balanced."""
        sizes = {cell: _batch_size(cell) for cell in self.pending}
        for turn in itertools.count():
            sizes = {cell: size for cell, size in sizes.items() if turn * size < len(self.pending[cell])}
            if not sizes:
                return
            for cell, size in sizes.items():
                yield Batch(cell, tuple(self.pending[cell][turn * size : (turn + 1) * size]))

    def problem_files(self, out: Path) -> dict[Path, tuple[str, Any]]:
        """The true fronts and the cities that the folder lacks: for each file, its column's name and its rows."""
        cells = {problem_file_name(cell.columns): cell for cell in self.pending if cell.out == out}
        files = {}
        for (name, cell), (folder, (column, attribute)) in itertools.product(cells.items(), _PROBLEM_FILES.items()):
            if not (path := out / folder / name).exists():
                files[path] = column, getattr(cell.suite.problem(cell.problem, cell.dim), attribute)
        return {path: content for path, content in files.items() if content[1] is not None}

    def record(self, out: Path) -> dict[str, Any]:
        """What the folder keeps about this command."""
        settings = [setting for setting in self.settings if setting.out == out]
        return {
            "algorithms": {setting.algorithm.name: setting.algorithm.about for setting in settings},
            "suites": {setting.suite.name: setting.suite_about for setting in settings},
            "implementations": sorted({cell.columns["implementation"] for cell in self.runs if cell.out == out}),
            "configs": [setting.as_config() for setting in settings],
        }


def cells_of(setting: Setting) -> Iterator[Cell]:
    shared = ("algorithm", "suite", "dim", "budget", "iterations", "target", "seed", "out")
    for problem in setting.problems:
        yield Cell(problem=problem, **{name: getattr(setting, name) for name in shared})


def _dealt(seeds: dict[Cell, int], shard: Shard) -> dict[Cell, range]:
    """Trials go to the shards in turn, in an order that neither the command's wording nor what is stored can change."""
    runs, dealt = {}, 0
    for cell in sorted(seeds, key=lambda cell: cell.identity):
        runs[cell] = range((shard.number - 1 - dealt) % shard.count, seeds[cell], shard.count)
        dealt += seeds[cell]
    return {cell: runs[cell] for cell in seeds if runs[cell]}


def _batch_size(cell: Cell) -> int:
    if not cell.quick:  # nothing is known of its speed
        return 1
    return max(1, min(_MOST_IN_A_BATCH, _WORK_IN_A_BATCH // (cell.budget * cell.dim)))
