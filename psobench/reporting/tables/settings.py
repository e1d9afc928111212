"""Each algorithm's parameters, and how they were tuned if any were."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

from psobench.analysis.significance import Analysis
from psobench.conventions.report import CallReport, reports_of
from psobench.documents.model import Table, labels
from psobench.errors import InputError
from psobench.values import shown


def settings_table(analysis: Analysis) -> Table:
    comparison = analysis.comparison
    if comparison.runs["key"].isna().all():
        raise InputError(
            "only a study knows its algorithms' parameters, and no SOURCE is one. Name a folder that `psobench "
            "run` wrote"
        )
    rows = []
    for algorithm, runs in comparison.runs.groupby("algorithm", sort=False):
        texts = _settings_of(runs.dropna(subset="key"))
        described = " or ".join(texts) or f"not run here; from {Path(runs['source'].iloc[0]).name}"
        untuned = "Not tuned here." if len(texts) else "Unknown."
        tuning = comparison.tunings[algorithm].how if algorithm in comparison.tunings else untuned
        rows.append(labels(algorithm, described, *([tuning] if comparison.tunings else [])))
    return Table("Parameter settings", ["Algorithm", "Parameters", *(["Tuning"] if comparison.tunings else [])], rows)


def _settings_of(trials: pd.DataFrame) -> list[str]:
    reports = reports_of(trials)
    settings = dict.fromkeys(zip(trials["params"], map(reports.get, trials.index), strict=True))
    return list(dict.fromkeys(_described(json.loads(params), report) for params, report in settings))


def _described(params: dict[str, Any], report: CallReport | None) -> str:
    """Describe an algorithm's settings.

    Published code is described by N and T, as in its paper, and not by how it was called.
    """
    parts = []
    if report:
        parts = [f"N={report.swarm_size}" if report.swarm_size else "", report.schedule_in_words]
        params = {name: value for name, value in params.items() if name not in ("swarm_size", "call")}
    return ", ".join(filter(None, [*parts, *(f"{name}={shown(value)}" for name, value in params.items())])) or "none"
