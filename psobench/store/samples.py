"""Single stored trials, read without loading the study."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from psobench.store.index import Index
from psobench.store.parts import DamagedError, read_part
from psobench.store.schema import FRONTS, OK, TRACES, beside
from psobench.store.study import read_trial_part
from psobench.store.tidying import rows_of

_SETTING = ["algorithm", "params", "implementation", "suite", "suite_params", "problem", "dim", "budget"]


@dataclass(frozen=True)
class StoredTrial:
    part: Path
    key: str

    @cached_property
    def row(self) -> dict[str, Any]:
        return rows_of(read_trial_part(self.part), [self.key]).to_pylist()[0]

    def trace(self) -> tuple[Any, Any] | None:
        """Return the evaluations and the best value after each, or None if the trace is lost."""
        rows = self._side(TRACES, ["evaluations", "best"])
        return rows and (rows["evaluations"].to_numpy(), rows["best"].to_numpy())

    def best_point(self) -> tuple[Any, dict[str, Any]]:
        """Return a point with its stored `f` and `violations`. On a dynamic problem no point keeps its value."""
        if self.row["objectives"] > 1:
            rows = self._side(FRONTS, ["x", "f"])
            point = rows.slice(0, 1).to_pylist()[0] if rows else {"x": None}
            return point["x"], point | {"violations": None}
        is_usable = self.row["kind"] != "dynamic" and "changes" not in (self.row["metrics"] or "")
        x = np.array(self.row["x"]) if is_usable else None
        return x, {"f": self.row["best"], "violations": self.row["violations"]}

    def _side(self, table: str, columns: list[str]) -> pa.Table | None:
        with suppress(FileNotFoundError, DamagedError, KeyError):
            return rows_of(read_part(beside(self.part, table), ["key", *columns]), [self.key]) or None
        return None


def first_runs(index: Index) -> pd.DataFrame:
    """Return a row for each setting in a folder, with the `part` and the `key` of its first finished run."""
    frames = []
    for path in index.parts:
        with suppress(FileNotFoundError):
            trials = read_trial_part(path, [*_SETTING, "run", "status", "key"]).to_pandas()
            frames.append(trials[trials["status"] == OK].sort_values("run").drop_duplicates(_SETTING).assign(part=path))
    if not frames:
        return pd.DataFrame(columns=[*_SETTING, "run", "key", "part"])
    return pd.concat(frames).sort_values(["run", "dim", "budget", "key"]).drop_duplicates(_SETTING)
