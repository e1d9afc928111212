"""Tables with a row for each step of a run, such as iohinspector's frames. Only a run's end is a result."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from psobench.readers.cells.numbers import NumberReader
from psobench.readers.layout.find import Layout
from psobench.readers.layout.vocabulary import ColumnRole, word
from psobench.readers.runs.pooling import cell_numbers
from psobench.readers.source import Progress
from psobench.stats.precision import Reals

_STEPS_BEYOND_CHANCE = 10
_ALSO_RUNS = ("iteration", "iter")


class FinalValues(NamedTuple):
    runs: pd.DataFrame
    remark: str


def best_so_far(evaluations: Reals, values: Reals, higher_is_better: bool) -> Progress:
    """Return the trace of points given in any order, with one step for each improvement and one for the end."""
    order = np.argsort(evaluations, kind="stable")
    evaluations, values = evaluations[order], (np.fmax if higher_is_better else np.fmin).accumulate(values[order])
    is_last = np.append(evaluations[1:] != evaluations[:-1], True)
    evaluations, values = evaluations[is_last], values[is_last]
    kept = np.append(True, values[1:] != values[:-1]) & np.isfinite(values)
    kept[-1] = True
    return Progress(evaluations[kept], values[kept])


def final_values(
    runs: pd.DataFrame, layout: Layout, numbers: NumberReader, higher_is_better: bool | None
) -> FinalValues | None:
    """Return each run's final value if the table holds traces, and otherwise None."""
    if not runs.columns.isin(["evaluations", "step"]).any():
        return None
    runs = _with_runs_numbered(runs)
    numbered = cell_numbers(runs, "run", "seed")
    clock = next(
        (name for name in ("evaluations", "step") if name in runs and _counts_steps(runs, name, numbered)), None
    )
    if not clock:
        return None
    name = layout.columns.name(layout.roles.labels[ColumnRole(clock)])
    if word(name) in _ALSO_RUNS and _are_repetitions(runs, numbered):
        return FinalValues(
            runs.assign(run=runs[clock]), f"{name} numbers the runs, since the values rise and fall along it"
        )
    titles, steps = layout.columns.titles, runs[clock].to_numpy(float)
    values = logged = runs["value"].to_numpy(float)
    if is_raw := "raw_y" in titles and titles[runs["column"].iloc[0]] in ("raw_y", "best_y"):
        logged = np.array([numbers.value(row, titles.index("raw_y")) for row in runs["row"]])
    groups = [rows[np.argsort(steps[rows], kind="stable")] for rows in numbered.groupby(numbered).indices.values()]
    ends = runs.iloc[[rows[-1] for rows in groups]].reset_index(drop=True)
    if is_raw:  # IOHprofiler logs the value of a point, and ends with the last point, however bad
        senses = [_is_maximised(values[rows], logged[rows]) if "best_y" in titles else None for rows in groups]
        stated = pd.Series(senses, dtype=object).groupby(ends["problem"]).transform("first")
        ends["higher_is_better"] = stated if higher_is_better is None else higher_is_better
        highers = ends["higher_is_better"].eq(True)
        traces = [best_so_far(steps[rows], logged[rows], up) for rows, up in zip(groups, highers, strict=True)]
        if "best_y" not in titles:
            ends["value"] = [trace.values[-1] for trace in traces]
    else:
        traces = [Progress(steps[rows], values[rows]) for rows in groups]
    if clock == "evaluations":
        ends["progress"] = pd.Series(traces, dtype=object)
    return FinalValues(
        ends, f"the rows are steps along {name}, and each run's {'best' if is_raw else 'last'} value counts"
    )


def _with_runs_numbered(runs: pd.DataFrame) -> pd.DataFrame:
    """Number the runs of traces that follow each other: a step that falls back to the first starts a new one."""
    clocks = [] if runs.columns.isin(["run", "seed"]).any() else runs.columns.intersection(["evaluations", "step"])
    for clock in clocks:
        cells = cell_numbers(runs)
        steps, changes = runs[clock].groupby(cells), runs["value"].groupby(cells).diff()
        falls, rises = steps.diff() < 0, steps.diff() > 0
        goes_one_way = (changes[rises] <= 0).all() or (changes[rises] >= 0).all()
        restarts = (runs[clock] == steps.transform("first"))[falls].all()
        if falls.any() and rises.sum() > falls.sum() and restarts and goes_one_way:
            return runs.assign(run=falls.groupby(cells).cumsum() + 1)
    return runs


def _counts_steps(runs: pd.DataFrame, clock: str, numbered: pd.Series) -> bool:
    """Return whether a column counts the steps of each run, and not what each run has spent in all."""
    steps = runs[clock].astype(float)
    if numbered.is_unique or steps.isna().any():
        return False
    if runs.columns.isin(["run", "seed"]).any() or runs["deviation"].notna().any():
        return not pd.MultiIndex.from_arrays([numbered, steps]).has_duplicates
    rises = steps.groupby(numbered).diff().dropna()
    are_alike = numbered.nunique() > 1 and steps.nunique() * numbered.nunique() == len(steps)
    return bool((rises > 0).all()) and (are_alike or len(rises) >= _STEPS_BEYOND_CHANCE)


def _are_repetitions(runs: pd.DataFrame, numbered: pd.Series) -> bool:
    if runs.columns.isin(["run", "seed"]).any() or runs["deviation"].notna().any():
        return False
    changes = runs["value"].groupby(numbered).diff()
    return bool((changes > 0).any() and (changes < 0).any())


def _is_maximised(best: Reals, logged: Reals) -> bool | None:
    """Return whether the best value is the highest one logged, or None if that is unclear. The log has ten decimals."""
    is_lowest, is_highest = np.isclose([np.nanmin(logged), np.nanmax(logged)], best[0], rtol=1e-9, atol=1e-10)
    return None if is_lowest == is_highest else bool(is_highest)
