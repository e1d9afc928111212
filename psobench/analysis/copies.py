"""Finding samples whose runs repeat each other, as those of an algorithm that fixes its own seed do."""

import numpy as np
import pandas as pd

from psobench.analysis.study.traces import traces_of_runs
from psobench.store.study import Study, read_trials

_SAMPLE = ["algorithm", "problem"]
_RESULTS = ["best", "violation", "igd"]
_STEPS_BEYOND_CHANCE = 3  # independent runs with fewer improvements may be alike by chance
_DIGITS_BEYOND_CHANCE = 7
_SAME_OPTIMUM = 1e-6


def are_copied(runs: pd.DataFrame, study: Study | None) -> pd.Series:
    """Return for each run whether it belongs to a sample of copies."""
    is_trial, found = runs["key"].notna(), pd.Series(False, runs.index)
    if study and is_trial.any():
        found[is_trial] = _among_trials(runs[is_trial], study)
    values = runs[[*_SAMPLE, "value"]]
    for _, own in values[~is_trial & ~runs["is_mean"].eq(True)].groupby("algorithm"):
        found[own.index] = _is_constant_everywhere(own, values)
    return found


def _among_trials(runs: pd.DataFrame, study: Study) -> pd.Series:
    """Compare the points and the traces of trials with equal results, since many independent runs end at one value."""
    results = runs.reindex(columns=[*_RESULTS, "evaluations", "success_evaluations"]).astype(float)
    outcomes = pd.util.hash_pandas_object(results, index=False)
    suspects = runs[_mostly_repeat(outcomes, runs) & results[_RESULTS].notna().any(axis=1)]
    if suspects.empty:
        return pd.Series(False, runs.index)
    points = dict(read_trials(study, keys=list(suspects["key"]))[["key", "x"]].to_numpy())
    paths, steps = [np.asarray(points[key], float).tobytes() for key in suspects["key"]], np.zeros(len(suspects))
    for row, trace in traces_of_runs(study, suspects):
        paths[row] += trace.evaluations.tobytes() + trace.best.tobytes()
        steps[row] = len(np.unique(trace.best))
    whole = pd.Series(list(map(hash, zip(paths, outcomes[suspects.index], strict=True))), suspects.index)
    samples = [suspects[name] for name in _SAMPLE]
    are_long = pd.Series(steps, suspects.index).groupby(samples).transform("min") >= _STEPS_BEYOND_CHANCE
    found = whole.groupby(samples).transform("nunique").eq(1) | (are_long & _mostly_repeat(whole, suspects))
    return found.reindex(runs.index, fill_value=False)


def _mostly_repeat(signatures: pd.Series, runs: pd.DataFrame) -> pd.Series:
    samples = signatures.groupby([runs[name] for name in _SAMPLE])
    return 2 * samples.transform("nunique") <= samples.transform("size")


def _is_constant_everywhere(own: pd.DataFrame, runs: pd.DataFrame) -> bool:
    """Judge an algorithm in a table, which has only values.

    Its runs count as copies if on every problem they agree in a long number that no other algorithm has reached.
    """
    values = own.groupby("problem")["value"].agg(["min", "max", "size"])
    if not (values["min"].eq(values["max"]) & (values["size"] > 1)).all():
        return False
    others = runs[runs["algorithm"] != own["algorithm"].iloc[0]]
    is_shared = np.isclose(others["value"].astype(float), others["problem"].map(values["min"]), _SAME_OPTIMUM, 0)
    is_long = (float(f"{value:.{_DIGITS_BEYOND_CHANCE - 1}g}") != float(f"{value:.12g}") for value in values["min"])
    return all(is_long) and not is_shared.any() and bool((values["min"].abs() > _SAME_OPTIMUM).all())
