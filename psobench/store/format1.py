"""What format 1 did not store of a trial, worked out from what it did."""

import pandas as pd

_KINDS_OF_SUITES = {"binary": "binary", "clustering": "clustering", "qaplib": "permutation", "tsplib": "permutation"}
_KINDS_OF_METRICS = {"changes": "dynamic", "gap": "permutation", "clusters": "clustering"}
_PROBLEM = ["suite", "suite_params", "problem", "dim"]

NEEDED_COLUMNS = (*_PROBLEM, "status", "objectives", "violation", "metrics")


def completed(trials: pd.DataFrame) -> pd.DataFrame:
    """Fill in `revision` and `kind`. A permutation problem of the user's without an optimum cannot be recognised."""
    trials["revision"] = trials["revision"].fillna(1).astype("int64")
    if trials["kind"].notna().all():
        return trials
    unknown = trials[trials["kind"].isna()]
    kinds = pd.Series(None, unknown.index, object)
    kinds[unknown["objectives"].eq(1)] = "single"
    kinds[unknown["violation"].notna()] = "constrained"
    for metric, kind in _KINDS_OF_METRICS.items():
        kinds[unknown["metrics"].str.contains(f'"{metric}"', regex=False, na=False)] = kind
    kinds[unknown["objectives"] > 1] = "multi"
    kinds = unknown["suite"].astype(object).map(_KINDS_OF_SUITES).combine_first(kinds)
    known = trials["kind"].astype(object).combine_first(kinds)
    # A failed trial has no results to tell by, but others on its problem may have.
    of_problem = known.groupby([trials[name] for name in _PROBLEM]).transform("first")
    trials["kind"] = known.combine_first(of_problem).fillna("single").astype(trials["suite"].dtype)
    return trials
