"""The traces of runs, from a study or from another source, read a file at a time."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from psobench.readers.source import Progress
from psobench.stats.precision import Reals
from psobench.store.schema import TRACES
from psobench.store.study import Study, rows_by_trial


class RunTrace(NamedTuple):
    """A run's best value and error from its first feasible point on. Whichever the source does not know is NaN."""

    evaluations: Reals
    best: Reals
    errors: Reals


def has_trace(runs: pd.DataFrame) -> pd.Series:
    return runs[["key", "progress"]].notna().any(axis=1)


def horizons(runs: pd.DataFrame) -> pd.Series:
    """Return each run's budget; or where that is not stated, the most that any run in its dimension had or spent."""
    known = runs[["budget", "evaluations", "dim"]].astype(float)
    longest = known["budget"].fillna(known["evaluations"]).groupby(known["dim"], dropna=False).transform("max")
    return known["budget"].fillna(longest)


def traces_of_runs(study: Study | None, runs: pd.DataFrame) -> Iterator[tuple[int, RunTrace]]:
    """Yield the position of each run that has a trace, with that trace."""
    keys = {key: row for row, key in enumerate(runs.get("key", ())) if isinstance(key, str)}
    if study and keys:
        columns = ["evaluations", "best", "error", "violation"]
        for key, (evaluations, best, errors, violations) in rows_by_trial(study, TRACES, columns, keys):
            if (feasible := violations == 0).any():
                yield keys[key], RunTrace(evaluations[feasible], best[feasible], errors[feasible])
    for row, (progress, measure) in enumerate(runs.reindex(columns=["progress", "measure"]).to_numpy()):
        if isinstance(progress, Progress):
            unknown = np.full(len(progress.values), np.nan)
            best, errors = (unknown, progress.values) if measure == "error" else (progress.values, unknown)
            yield row, RunTrace(progress.evaluations, best, errors)
