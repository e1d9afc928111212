"""Reading a study."""

import os
from collections.abc import Collection, Container, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from psobench.errors import InputError
from psobench.store.layout import (
    FRONTS,
    OK,
    SIDE_SCHEMAS,
    TRACES,
    TRIAL_SCHEMA,
    beside,
    check_format,
    is_study,
    part_files,
    problem_file_name,
    read_part,
)
from psobench.store.provenance import read_records

_ORDER = ["suite", "suite_params", "dim", "budget", "problem", "algorithm", "params", "seed", "run", "key"]


class Study:
    """The results in one or more folders. Each table is read when it is first used."""

    def __init__(self, *folders: str | os.PathLike[str]) -> None:
        self.folders = tuple(Path(folder).expanduser() for folder in folders)
        for folder in self.folders:
            if not is_study(folder):
                raise InputError(_not_a_study(folder))
            check_format(folder)

    @cached_property
    def trials(self) -> pd.DataFrame:
        """A row a trial, in an order that does not depend on how they were run."""
        return read_trials(self)

    @cached_property
    def traces(self) -> pd.DataFrame:
        """The best value so far against evaluations; `key` names the trial."""
        return self._side_table(TRACES)

    @cached_property
    def fronts(self) -> pd.DataFrame:
        """A row for each point of each multi-objective trial's front: its objectives `f` and its variables `x`."""
        return self._side_table(FRONTS)

    def _side_table(self, name: str) -> pd.DataFrame:
        table = pa.concat_tables([SIDE_SCHEMAS[name].empty_table(), *side_parts(self, name)])
        return table.sort_by(
            [(name, "ascending") for name in ("dim", "problem", "algorithm", "run", "key")]
        ).to_pandas()

    @cached_property
    def configs(self) -> list[dict[str, Any]]:
        """A record for each command that added to the study: its composed configs and library versions."""
        return [record for folder in self.folders for record in read_records(folder)]

    def __repr__(self) -> str:
        return f"Study({', '.join(repr(str(folder)) for folder in self.folders)})"


def load(folder: str | os.PathLike[str]) -> Study:
    """Open a study folder."""
    return Study(folder)


def read_trials(study: Study, without: Sequence[str] = (), keys: Collection[str] | None = None) -> pd.DataFrame:
    columns = [name for name in TRIAL_SCHEMA.names if name not in without]
    wanted = None if keys is None else pa.array(keys, pa.string())
    parts = []
    for path in _parts(study):
        with suppress(FileNotFoundError):  # a running command has just retried the failures in it
            part = read_part(path, columns).cast(TRIAL_SCHEMA.empty_table().select(columns).schema)
            parts.append(part if wanted is None else part.filter(pc.is_in(part["key"], wanted)))
    trials = pa.concat_tables(parts or [TRIAL_SCHEMA.empty_table().select(columns)]).to_pandas()
    # Folders that were copied together can hold a trial twice, or both its failure and its success.
    if trials["key"].duplicated().any():
        trials = trials.sort_values("status", key=lambda status: status != OK, kind="stable").drop_duplicates("key")
    return trials.sort_values(_ORDER, ignore_index=True)


def side_parts(study: Study, table: str, columns: list[str] | None = None) -> Iterator[pa.Table]:
    """The traces or the fronts of the stored trials, each once, a file at a time."""
    seen: set[str] = set()
    for path in _parts(study):
        if beside(path, table).exists():
            keys = set(read_part(path, ["key"])["key"].to_pylist()) - seen
            seen |= keys
            rows = read_part(beside(path, table), columns)
            yield rows.filter(pc.is_in(rows["key"], pa.array(keys, pa.string())))


def rows_by_trial(
    study: Study, table: str, columns: list[str], keys: Container[str]
) -> Iterator[tuple[str, list[Any]]]:
    """For each of these trials that has rows in the table: its key and its columns as arrays."""
    for part in side_parts(study, table, ["key", *columns]):
        if len(part):
            stretches = pc.run_end_encode(part["key"].combine_chunks())
            ends, arrays = stretches.run_ends.to_pylist(), [part[name].to_numpy() for name in columns]
            for key, start, end in zip(stretches.values.to_pylist(), [0, *ends], ends, strict=False):
                if key in keys:
                    yield key, [array[start:end] for array in arrays]


def read_problem_file(study: Study, table: str, trial: Any) -> Any:
    """The true front or the coordinates of a trial's problem, as a matrix, or None."""
    paths = (folder / table / problem_file_name(trial) for folder in study.folders)
    return next((np.stack(read_part(path).column(0).to_numpy()) for path in paths if path.exists()), None)


def _parts(study: Study) -> list[Path]:
    return [path for folder in study.folders for path in part_files(folder)]


def _not_a_study(folder: Path) -> str:
    if not folder.exists():
        return f"{folder} does not exist"
    near = [path for path in (folder.parent, *sorted(folder.glob("*"))) if is_study(path)]
    hint = f" Did you mean {' or '.join(map(str, near[:5]))}?" if near else ""
    return f"{folder} is not a study folder: it has no study.json.{hint}"
