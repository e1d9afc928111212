"""The traces of runs, from a study or another source, read a file at a time and reduced to what figures need."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from psobench.analysis.comparison import Comparison
from psobench.measures import BEST, ERROR, MEASURES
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


# Five errors a decade from 1e2 to 1e-8, as in COCO. The trace has the exact evaluation at which each was reached.
TARGETS = np.array([float(f"{10 ** (step / 5):.15g}") for step in range(10, -41, -1)])
_STEPS = 50


@dataclass(frozen=True)
class Curves:
    """A row for each run of the comparison; NaN for those without a trace."""

    evaluations: Reals
    values: Reals  # the best so far; the worst there is while no point is feasible
    to_targets: Reals  # evaluations until each target was reached, or infinity


def has_curves(comparison: Comparison) -> bool:
    """Return whether its measure is what the traces hold. A log of someone else's need not name it."""
    return comparison.measure in (ERROR, BEST) or not (comparison.kinds or comparison.measure.name in MEASURES)


def reachable_targets(comparison: Comparison) -> Reals:
    """Return the target errors that the runs could reach.

    A run that its own target stopped says nothing of lower ones.
    """
    return TARGETS[np.nanmax(comparison.numbers("target"), initial=0.0) <= TARGETS]


def read_curves(study: Study | None, comparison: Comparison) -> Curves:
    runs, targets = comparison.runs, reachable_targets(comparison)
    # Every 2% of the budget, where the trace is exact.
    evaluations = np.maximum(np.floor(horizons(runs).to_numpy()[:, None] * np.arange(_STEPS + 1) / _STEPS), 1)
    values, to_targets = np.full(evaluations.shape, np.nan), np.full((len(runs), len(targets)), np.nan)
    worst = np.where(runs["higher_is_better"].to_numpy(bool), -np.inf, np.inf)
    values[comparison.infeasible], to_targets[comparison.infeasible] = worst[comparison.infeasible, None], np.inf
    for row, (counts, best, errors) in traces_of_runs(study, runs):
        shown = errors if comparison.measure is ERROR else best
        values[row] = np.append(worst[row], shown)[np.searchsorted(counts, evaluations[row], side="right")]
        if comparison.measure is ERROR:
            to_targets[row] = np.append(counts, np.inf)[np.searchsorted(-errors, -targets)]
    return Curves(evaluations, values, to_targets)
