"""Runs and traces as tidy CSV."""

import csv
from collections import defaultdict
from pathlib import Path

import pandas as pd

from psobench.analysis.comparison import Comparison
from psobench.analysis.study.traces import traces_of_runs
from psobench.documents.formats.csv import as_text
from psobench.files import replacing
from psobench.store.study import Study

_IDENTITY = ["algorithm", "suite", "problem", "dim", "budget", "seed", "run"]
_COLUMNS = [*_IDENTITY, "value", "deviation", "higher_is_better", "best", "error", "evaluations"]
_COLUMNS += ["feasible", "violation", "success_evaluations", "seconds", "key", "measure", "floor", "runs", "failed"]
_COUNTS = ("dim", "budget", "evaluations", "success_evaluations", "runs")


def exported_runs(comparison: Comparison) -> pd.DataFrame:
    """Return a comparison's runs with all that its conclusions rest on, the failed runs too."""
    runs = comparison.runs.assign(runs=comparison.numbers("size"), failed=None)
    if len(failed := comparison.failed):
        runs = pd.concat([runs.assign(failed=False), failed.dropna(axis=1, how="all")], ignore_index=True)
    return runs.assign(floor=runs["problem"].map(comparison.floors))


def write_runs(runs: pd.DataFrame, path: Path) -> None:
    tidy = runs.reindex(columns=_COLUMNS).dropna(axis=1, how="all")
    tidy = tidy if "violation" in tidy else tidy.drop(columns="feasible", errors="ignore")
    for name in tidy:
        if name in _COUNTS:
            tidy[name] = tidy[name].astype("Int64")
        elif name != "key" and not pd.api.types.is_numeric_dtype(tidy[name]):
            tidy[name] = tidy[name].map(lambda cell: as_text(cell) if isinstance(cell, str) else cell)
    with replacing(path) as temporary:
        tidy.to_csv(temporary, index=False, lineterminator="\n")


def write_traces(study: Study, runs: pd.DataFrame, path: Path) -> None:
    names = [[as_text(c) if isinstance(c, str) else int(c) for c in row] for row in runs[_IDENTITY].to_numpy()]
    with replacing(path) as temporary, temporary.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow([*_IDENTITY, "evaluations", "best", "error"])
        for row, columns in traces_of_runs(study, runs):
            points = zip(*(column.tolist() for column in columns), strict=True)
            writer.writerows(
                [*names[row], count, best, "" if error != error else error] for count, best, error in points
            )


def kept_apart(runs_by_title: list[tuple[str, pd.DataFrame]]) -> pd.DataFrame:
    """Return all runs in one table. An algorithm that met a problem under two conditions carries them in its name."""
    titles = defaultdict(set)
    for title, runs in runs_by_title:
        for cell in (
            runs[["algorithm", "suite", "problem", "dim"]].drop_duplicates().astype(str).itertuples(index=False)
        ):
            titles[cell].add(title)
    mixed = {title for found in titles.values() if len(found) > 1 for title in found}
    frames = [
        runs.assign(algorithm=runs["algorithm"] + f" [{title}]") if title in mixed else runs
        for title, runs in runs_by_title
    ]
    return pd.concat(frames, ignore_index=True)
