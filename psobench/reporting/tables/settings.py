"""Each algorithm's parameters, and how they were tuned if any were."""

import json

from psobench.analysis.significance import Analysis
from psobench.config.values import shown
from psobench.errors import InputError
from psobench.reporting.document import Table, labels


def settings_table(analysis: Analysis) -> Table:
    comparison = analysis.comparison
    if "params" not in comparison.runs or comparison.runs["key"].isna().all():
        raise InputError("only a study knows its algorithms' parameters, and no SOURCE is one")
    rows = []
    for algorithm, runs in comparison.runs.groupby("algorithm", sort=False):
        texts = runs.dropna(subset="key")["params"].unique()
        described = " or ".join(map(_described, texts)) or f"not run here; from {runs['source'].iloc[0]}"
        tuning = comparison.tunings.get(algorithm, "Not tuned here." if len(texts) else "Unknown.")
        rows.append(labels(algorithm, described, *[tuning] * bool(comparison.tunings)))
    return Table("Parameter settings", ["Algorithm", "Parameters", *["Tuning"] * bool(comparison.tunings)], rows)


def _described(params: str) -> str:
    return ", ".join(f"{name}={shown(value)}" for name, value in json.loads(params).items()) or "none"
