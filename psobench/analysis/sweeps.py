"""The parameters that a study varied."""

import json
from dataclasses import dataclass

import pandas as pd

from psobench.analysis.comparison import Comparison
from psobench.analysis.significance import Analysis
from psobench.analysis.study.labels import shown_methods
from psobench.errors import InputError
from psobench.names import listing, normal_name
from psobench.stats.many_algorithms import ranks_within_rows
from psobench.values import shown


@dataclass(frozen=True)
class ParameterSweep:
    """One version of one method."""

    method: str
    settings: pd.DataFrame  # texts, with a row for each label and a column for each parameter that varies


@dataclass(frozen=True)
class Series:
    """The settings of a sweep that differ in one parameter alone."""

    name: str  # the method, with the values at which its other parameters were held
    parameter: str
    values: dict[str, str]  # by label


def sweeps_of(comparison: Comparison) -> list[ParameterSweep]:
    variants = comparison.runs[["algorithm", "method", "version", "params"]]
    variants, names, found = variants.dropna().drop_duplicates("algorithm"), shown_methods(comparison.runs), []
    for (method, version), group in variants.groupby(["method", "version"], sort=False):
        settings = pd.DataFrame(map(json.loads, group["params"]), index=group["algorithm"], dtype=object).map(shown)
        if varying := [name for name in settings if settings[name].nunique() > 1]:
            found.append(ParameterSweep(names[method] + (f"@{version:.0f}" if version else ""), settings[varying]))
    if not found:
        raise InputError("no parameter was swept; run with several values, such as algo.swarm_size=20,40,60")
    return found


def series_of(sweeps: list[ParameterSweep], parameter: str | None) -> list[Series]:
    parameter, found = parameter and normal_name(parameter).removeprefix("algo."), []
    for sweep in sweeps:
        for name in (name for name in sweep.settings if parameter in (None, normal_name(name))):
            others = sweep.settings.drop(columns=name)
            held = [", ".join(f"{key}={row[key]}" for key in others) for _, row in others.iterrows()]
            for text, group in sweep.settings.groupby(pd.Series(held, others.index), sort=False):
                if len(group) > 1:
                    found.append(Series(sweep.method + (f"({text})" if text else ""), name, group[name].to_dict()))
    if not found:
        swept = dict.fromkeys(name for sweep in sweeps for name in sweep.settings)
        raise InputError(
            f"no two settings differ in {parameter or 'one parameter'} alone. Give param= one of "
            f"{listing(swept, 'or')}, or run more settings"
        )
    return found


def mean_ranks(analysis: Analysis, labels: list[str]) -> pd.Series:
    """Return the mean ranks among these labels alone, on the problems that all have. They are NaN if there is none."""
    scores = analysis.scores[labels].dropna()
    return ranks_within_rows(scores).mean() if len(scores) else pd.Series(float("nan"), labels)


def rank_grid(analysis: Analysis, sweep: ParameterSweep) -> pd.DataFrame:
    """Return the mean ranks of a sweep of two parameters, with a row for each value of the first."""
    (first, second), settings = sweep.settings.columns, sweep.settings
    ranks = mean_ranks(analysis, list(settings.index)).set_axis(pd.MultiIndex.from_frame(settings))
    return ranks.unstack().reindex(index=in_order(settings[first]), columns=in_order(settings[second]))


def in_order(values: pd.Series) -> pd.Index:
    """Return the distinct values, sorted by size if they are numbers."""
    distinct = values.drop_duplicates()
    numbers = pd.to_numeric(distinct, errors="coerce")
    return pd.Index(distinct if numbers.isna().any() else distinct.iloc[numbers.argsort()], name=values.name)
