"""The files that a CEC competition asks for: one for each algorithm, function and dimension."""

import re
from pathlib import Path

import numpy as np
import pandas as pd

from psobench.analysis.comparison import Comparison
from psobench.analysis.competition_score.score import departures_from_rules
from psobench.competitions import COMPETITIONS, SOLVED, Competition
from psobench.errors import InputError
from psobench.files import make_folder, remove, write_text
from psobench.names import listing
from psobench.readers.cec.file_names import MANIFEST, ResultFile, exported_paths, manifest_text

_FILE = ["algorithm", "dim", "problem"]


def write_cec(comparisons: list[Comparison], folder: Path) -> list[str]:
    """Write a competition's result files in place of an earlier export, and return what whoever hands them in should
    know.
    """
    every = pd.concat([one.runs.assign(comparison=place) for place, one in enumerate(comparisons)], ignore_index=True)
    runs = every.dropna(subset="key").astype({"dim": int, "budget": int})
    competition, stems = _competition_of(runs), _file_stems(list(runs["algorithm"].unique()))
    texts = {}
    for (algorithm, dim, problem), own in runs.groupby(_FILE, sort=False):
        if own["comparison"].nunique() > 1:
            raise InputError(
                f"{algorithm} ran {problem} at D = {dim} under several conditions, and a file holds one; choose with "
                "budget=, or name a study that holds only one"
            )
        number, budget = int(problem.removeprefix("f")), int(own["budget"].iloc[0])
        path = folder / f"{stems[algorithm]}_{number}_{dim}.txt"
        texts[ResultFile(path, algorithm, number, int(dim), competition.suite, budget)] = _matrix(own, competition)
    _replace_files(folder, texts)

    remarks = []
    if len(others := every.loc[every["key"].isna(), "algorithm"].unique()):
        remarks.append(f"Only a study's runs are exported, so not {listing(others, most=6)}.")
    if departures := list(departures_from_rules(runs, competition)):
        remarks.append(f"This is no complete entry to {competition.title}: {'; '.join(departures)}.")
    return remarks


def _competition_of(runs: pd.DataFrame) -> Competition:
    suites = list(runs["suite"].unique())
    if len(suites) != 1 or suites[0] not in COMPETITIONS:
        raise InputError(
            f"format=cec takes a study on one of {listing(COMPETITIONS, 'or')}, and the runs are on "
            f"{listing(suites) or 'none'}" + ("; choose one with suite=" if len(suites) > 1 else "")
        )
    return COMPETITIONS[suites[0]]


def _file_stems(labels: list[str]) -> dict[str, str]:
    """Return names that any system allows, and that differ even where case does not count."""
    stems: dict[str, str] = {}
    for label in labels:
        stem = plain = re.sub(r"[^\w=.+-]+", "-", label)[:100].strip("-._") or "algorithm"
        copies = 1
        while stem.lower() in map(str.lower, stems.values()):
            stem = f"{plain}-{(copies := copies + 1)}"
        stems[label] = stem
    return stems


def _matrix(runs: pd.DataFrame, competition: Competition) -> str:
    """Return a row for each checkpoint and a column for each run."""
    errors, budget = np.stack(runs["checkpoint_errors"].to_numpy()).T, int(runs["budget"].iloc[0])
    if len(errors) != competition.checkpoint_count:
        raise InputError(
            f"{competition.title} asks for the errors at {competition.checkpoint_count} checkpoints, and a budget of "
            f"{budget:,} evaluations has room for only {len(errors)}"
        )
    errors = np.where(errors <= SOLVED, SOLVED if competition.records_success else 0.0, errors)
    rows = [[f"{error:.16e}" for error in row] for row in errors]
    if competition.records_success:
        rows.append([f"{count:.0f}" for count in runs["success_evaluations"].astype(float).fillna(budget)])
    return "".join(" ".join(row) + "\n" for row in rows)


def _replace_files(folder: Path, texts: dict[ResultFile, str]) -> None:
    earlier, paths = exported_paths(folder), {file.path for file in texts}
    for path in sorted(paths - earlier):
        if path.exists():
            raise InputError(f"{path} exists and is not an export of psobench; choose another out=")
    make_folder(folder)
    for path in earlier:  # they would be read back with the new ones
        remove(path)
    write_text(folder / MANIFEST, manifest_text(list(texts)))
    for file, text in texts.items():
        write_text(file.path, text)
