"""Adding trials to a study folder, safely beside other commands and against being killed at any moment.

A writer grows one part at a time by replacing it whole, so results are on disk at once and files stay few. A trial
counts as stored when its row is in `trials`; its trace or its front is written just before.
"""

import json
import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
from filelock import FileLock

from psobench.errors import StoreError
from psobench.files import TEMPORARY_SUFFIX, replacing
from psobench.store.index import Index
from psobench.store.layout import (
    CONFIGS,
    COORDINATES,
    FORMAT_VERSION,
    FRONTS,
    MANIFEST,
    OK,
    SIDE_IDENTITY,
    SIDE_SCHEMAS,
    TRACES,
    TRIAL_SCHEMA,
    TRIALS,
    TRUE_FRONTS,
    is_study,
    list_column,
    read_part,
)
from psobench.store.provenance import write_record

# The columns of `trials`, and under "traces" or "fronts" an array for each of that table's own columns.
Row: TypeAlias = dict[str, Any]

_BYTES_IN_A_PART = 8_000_000
_TRIAL_COUNT = b"trials"


class Writer:
    def __init__(self, index: Index, record: dict[str, Any], problem_files: Mapping[Path, tuple[str, Any]]) -> None:
        self._index, self._folder = index, index.folder
        self._failures = self._folder / TRIALS / f"failed-{uuid.uuid4().hex}.parquet"
        self._start_part()
        with self._exclusively():
            if not is_study(self._folder):
                with replacing(self._folder / MANIFEST) as temporary:
                    temporary.write_text(json.dumps({"format_version": FORMAT_VERSION}) + "\n")
            for name in (TRIALS, TRACES, CONFIGS):
                (self._folder / name).mkdir(exist_ok=True)
            self._tidy()
            write_record(self._folder, record)
            for path, (column, rows) in problem_files.items():
                _write(path, pa.table({column: list_column(rows)}))

    def add(self, rows: list[Row]) -> None:
        """Store the rows that no other command has stored meanwhile."""
        with self._exclusively():
            self._index.refresh()
            rows = [row for row in rows if row["key"] not in self._index.finished]
            self._forget_failures({row["key"] for row in rows})
            if finished := [row for row in rows if row["status"] == OK]:
                self._grow_part(finished)
            if failed := [row for row in rows if row["status"] != OK]:
                earlier = [read_part(self._failures)] if self._failures.exists() else []
                self._write_trials(self._failures, pa.concat_tables([*earlier, _trial_table(failed)]))

    @contextmanager
    def _exclusively(self) -> Iterator[None]:
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            with FileLock(self._folder / ".lock"):
                yield
        except OSError as error:
            raise StoreError(f"cannot write to {self._folder}: {error.strerror or error}") from error

    def _start_part(self) -> None:
        self._name = f"part-{uuid.uuid4().hex}.parquet"
        self._trials = _trial_table([])
        self._sides = {name: schema.empty_table() for name, schema in SIDE_SCHEMAS.items()}

    def _grow_part(self, rows: list[Row]) -> None:
        added = _trial_table(rows)
        sides = {name: pa.concat_tables([table, *_side_rows(name, added, rows)]) for name, table in self._sides.items()}
        trials = pa.concat_tables([self._trials, added])
        for name, table in sides.items():
            if len(table):
                _write_side(self._folder / name / self._name, table, len(trials))
        self._write_trials(self._folder / TRIALS / self._name, trials)
        self._trials, self._sides = trials, sides
        if trials.nbytes + sum(table.nbytes for table in sides.values()) > _BYTES_IN_A_PART:
            self._start_part()

    def _write_trials(self, path: Path, trials: pa.Table) -> None:
        _write(path, trials)
        self._index.note(path, trials["key"].to_pylist(), trials["status"].to_pylist())

    def _forget_failures(self, retried: set[str]) -> None:
        for path in [path for path, keys in self._index.failed.items() if keys & retried]:
            remaining = self._index.failed.pop(path) - retried
            if remaining and path.exists():
                self._write_trials(path, _only(read_part(path), pa.array(remaining)))
            else:
                path.unlink(missing_ok=True)

    def _tidy(self) -> None:
        """Remove what a killed command left: temporary files, and rows whose trials were not yet stored."""
        for name in (TRIALS, TRACES, FRONTS, TRUE_FRONTS, COORDINATES, CONFIGS):
            for leftover in (self._folder / name).glob(f".*{TEMPORARY_SUFFIX}"):
                leftover.unlink(missing_ok=True)
        for side in (path for name in SIDE_SCHEMAS for path in (self._folder / name).glob("part-*.parquet")):
            trials = self._folder / TRIALS / side.name
            if not trials.exists():
                side.unlink()
            elif _trials_covered(side) != pq.read_metadata(trials).num_rows:
                keys = read_part(trials, ["key"])["key"]
                _write_side(side, _only(read_part(side), keys), len(keys))


def _trials_covered(side: Path) -> int | None:
    try:
        return int(pq.read_metadata(side).metadata[_TRIAL_COUNT])
    except (pa.ArrowException, KeyError):
        return None


def _only(table: pa.Table, keys: Any) -> pa.Table:
    return table.filter(pc.is_in(table["key"], keys))


def _trial_table(rows: list[Row]) -> pa.Table:
    return pa.Table.from_pylist(rows, TRIAL_SCHEMA)


def _side_rows(name: str, trials: pa.Table, rows: list[Row]) -> Iterator[pa.Table]:
    def column(arrays: tuple[Any, ...]) -> Any:
        if arrays[0].ndim == 1:
            return np.concatenate(arrays)
        return pa.concat_arrays([list_column(array) for array in arrays])

    if present := [row[name] for row in rows if name in row]:
        owners = np.repeat(np.arange(len(rows)), [len(row[name][0]) if name in row else 0 for row in rows])
        points = map(column, zip(*present, strict=True))
        identity = trials.select(SIDE_IDENTITY).take(owners).columns
        yield pa.Table.from_arrays([*identity, *points], schema=SIDE_SCHEMAS[name])


def _write_side(path: Path, rows: pa.Table, trial_count: int) -> None:
    _write(path, rows.replace_schema_metadata({_TRIAL_COUNT: str(trial_count)}))


def _write(path: Path, table: pa.Table) -> None:
    path.parent.mkdir(exist_ok=True)
    with replacing(path) as temporary, temporary.open("wb") as file:
        text_columns = [field.name for field in table.schema if field.type == pa.string()]
        pq.write_table(table, file, compression="zstd", use_dictionary=text_columns)
