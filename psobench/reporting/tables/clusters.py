"""Choosing the number of clusters."""

import json

import pandas as pd

from psobench.documents.model import Cell, Table, count, fixed, labels
from psobench.measures import MEASURES
from psobench.names import listing

_INDICES = ("mixed_f", "qe", "intra_d", "inter_d", "pe", "xb", "fs")


def cluster_table(runs: pd.DataFrame) -> Table | None:
    """Return for each number of clusters the run of the lowest objective, and the number whose Mixed-F is largest."""
    runs = runs[runs["kind"].eq("clustering")] if "kind" in runs else runs[:0]
    if runs.empty:
        return None
    options = [{**json.loads(text), "clusters": None} for text in runs["suite_params"]]
    runs = runs.assign(
        options=[json.dumps(option) for option in options], budget=runs["budget"].where(runs["iterations"].isna(), 0)
    )
    rows, choices = [], []
    for (problem, algorithm, *_), group in runs.groupby(["problem", "algorithm", "options", "budget"], sort=False):
        bests = [json.loads(same["metrics"][same["best"].idxmin()]) for _, same in group.groupby("dim")]
        chosen = max(bests, key=lambda indices: indices.get("mixed_f", 0))
        for indices in bests:
            numbers = [
                Cell(indices.get(name), bold=name == "mixed_f" and indices is chosen, style=".4g") for name in _INDICES
            ]
            rows.append(
                [*labels(problem, algorithm), count(indices["clusters"]), *numbers, fixed(indices.get("accuracy"))]
            )
        if len(bests) > 1:
            choices.append(f"On {problem}, Mixed-F chooses {chosen['clusters']:.0f} clusters for {algorithm}.")
    header = ["Data", "Algorithm", "Clusters", *(MEASURES[name].title for name in (*_INDICES, "accuracy"))]
    higher = [MEASURES[name].title for name in (*_INDICES, "accuracy") if MEASURES[name].higher_is_better(False)]
    note = f"Each row is the run of the lowest objective. Higher is better for {listing(higher)}; else lower."
    return Table("Clusterings", header, rows, 2, notes=[note, *choices])
