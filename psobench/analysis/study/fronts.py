"""Stored fronts, and indicators for those that have to be measured against each other."""

import json
from collections.abc import Collection
from typing import Any

import numpy as np
import pandas as pd

from psobench.config.catalog import Catalog
from psobench.measures import MEASURES
from psobench.stats.crowding import evenly_thinned
from psobench.stats.precision import Reals
from psobench.store.schema import FRONTS, TRUE_FRONTS
from psobench.store.study import Study, read_problem_file, rows_by_trial

_PROBLEM = ["suite", "suite_params", "problem", "dim"]


def read_fronts(study: Study, keys: Collection[str], column: str = "f") -> dict[str, Reals]:
    """Return the stored Pareto front of each trial, by key. A trial that found no feasible point has none."""
    return {key: np.stack(rows) for key, [rows] in rows_by_trial(study, FRONTS, [column], set(keys))}


def read_true_front(study: Study, trial: Any) -> Reals | None:
    return read_problem_file(study, TRUE_FRONTS, trial["problem_file"])


def with_indicators(trials: pd.DataFrame, study: Study, pooled: bool = False) -> pd.DataFrame:
    """Add the indicators that depend on other runs.

    Where the true Pareto front is unknown, the non-dominated points of all the problem's trials stand in for it.

    The hypervolume's reference point then lies past all those trials' points, as it does for every problem if `pooled`.
    A front with more points than its suite's protocol allows is scored on as many as it does.
    """
    if not (has_front := trials["objectives"] > 1).any():
        return trials
    trials = trials.assign(points=MEASURES["points"].values(trials), most_points=_most_points(trials), pooled=None)
    is_pooled = has_front & (trials["hv_reference"].isna() | pooled)
    wanted = is_pooled | (trials["points"] > trials["most_points"])
    trials["thinned_to"] = trials["most_points"].where(trials["points"] > trials["most_points"])
    if not wanted.any():
        return trials

    from psobench.stats.indicators import indicators, merged, reference_box

    fronts = read_fronts(study, list(trials.loc[wanted, "key"]))
    metrics, references = trials["metrics"].to_dict(), trials["hv_reference"].to_dict()
    for _, group in trials[wanted].groupby(_PROBLEM):
        sign, true_front = -1.0 if group["maximize"].iloc[0] else 1.0, read_true_front(study, group.iloc[0])
        most = group["most_points"].iloc[0]
        own = {row: _thinned(sign * fronts[key], most) for row, key in group["key"].items() if key in fronts}
        if not own:
            continue
        reference_set, box = merged(list(own.values())) if true_front is None else sign * true_front, None
        if is_pooled[group.index].any():
            box = reference_box(np.vstack(list(own.values())))
            references |= dict.fromkeys(group.index, sign * box[1])
            trials.loc[group.index, "pooled"] = "front" if true_front is None else "point"
        metrics |= {row: json.dumps(indicators(front, reference_set, box)) for row, front in own.items()}
        trials.loc[list(own), "points"] = [len(front) for front in own.values()]
    return trials.assign(metrics=pd.Series(metrics, dtype=object), hv_reference=pd.Series(references, dtype=object))


def _most_points(trials: pd.DataFrame) -> pd.Series:
    """Return the most points that each trial's protocol allows in a front, or NaN if it sets no limit."""
    most, catalog = pd.Series(np.nan, trials.index), Catalog()
    for suite in set(trials["suite"].unique()).intersection(catalog.files("suite")):
        for objectives, limit in catalog.about("suite", suite).get("most_points", {}).items():
            most[trials["suite"].eq(suite) & trials["objectives"].eq(int(objectives))] = limit
    return most


def _thinned(front: Reals, most: float) -> Reals:
    return front[evenly_thinned(front, int(most))] if len(front) > most else front
