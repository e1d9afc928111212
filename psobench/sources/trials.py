"""Stored trials as runs. Two settings of one algorithm get two labels, so they are never pooled."""

import json
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import pandas as pd

from psobench.config.values import shown
from psobench.names import listing
from psobench.sources.fronts import with_indicators
from psobench.stats.comparison import Comparison
from psobench.store.layout import OK
from psobench.store.study import Study, read_trials

if TYPE_CHECKING:
    from psobench.runner.plan import Plan

UNUSED_COLUMNS = ("x",)
OFFLINE = {"error": "offline error", "best value": "offline performance"}
_KIND_BY_METRIC = {"changes": "dynamic", "gap": "permutation", "clusters": "clustering"}


def runs_of_trials(trials: pd.DataFrame, records: Sequence[dict[str, Any]] = ()) -> pd.DataFrame:
    """Algorithms and problems keep the order in which the commands in `records` named them."""
    runs = trials.rename(columns={"algorithm": "method", "accuracy": "accuracy_level"})
    runs["failed"] = runs["status"] != OK
    # Errors where every problem of a suite has a known optimum, else the objective itself.
    runs["several"] = several = runs.groupby(["suite", "problem"])["objectives"].transform("max") > 1
    has_errors = (runs["error"].notna() | runs["failed"]).groupby([runs["suite"], several]).transform("all")
    runs["value"] = runs["error"].where(has_errors, runs["best"])
    runs["measure"] = has_errors.map({True: "error", False: "best value"}).mask(several, "hv")
    runs["higher_is_better"] = several | (~has_errors & runs["maximize"].eq(True))
    if several.any():
        runs["value"] = runs["value"].mask(
            several, pd.Series([m.get("hv") for m in metrics_of(runs)], runs.index, float)
        )
    runs["is_mean"] = False
    # A trial stores no kind, but some show in what was measured of it.
    runs["kind"] = runs["metrics"].str.extract(f'"({"|".join(_KIND_BY_METRIC)})"', expand=False).map(_KIND_BY_METRIC)
    changing = runs["kind"].eq("dynamic").groupby([runs["suite"], runs["problem"]]).transform("any")
    runs["measure"] = runs["measure"].mask(changing, runs["measure"].map(OFFLINE))
    runs["changing"] = changing

    configs = [config for record in records for config in record["configs"]]
    variants = _labelled_variants(
        runs,
        methods=[config["algo"]["name"] for config in configs],
        implementations=[digest for record in records for digest in record["implementations"]],
    )
    runs = runs.merge(variants, on=["suite", "method", "params", "implementation"])
    # A command names problems of several sizes one size at a time, so those keep their suite's order.
    sizes = runs.drop_duplicates(["suite", "problem"]).groupby("suite")["dim"].nunique()
    suites = [about for record in records for name, about in record["suites"].items() if sizes.get(name, 0) > 1]
    problems = _places([problem for source in (*suites, *configs) for problem in source.get("problems", ())])
    runs["problem_place"] = runs["problem"].map(problems)
    order = ["suite", "dim", "budget", "place", "problem_place", "problem", "seed", "run"]
    return runs.sort_values(order, ignore_index=True).drop(columns="place")


def metrics_of(runs: pd.DataFrame) -> list[dict[str, float]]:
    return [json.loads(text) if isinstance(text, str) else {} for text in runs["metrics"]]


def runs_of_plan(plan: "Plan", keys: list[str] | None = None) -> pd.DataFrame:
    """Those of a folder's trials that one command asked for, or some of them."""
    study, unused = Study(*plan.indexes), (*UNUSED_COLUMNS, "checkpoints", "checkpoint_errors", "checkpoint_violations")
    trials = read_trials(study, unused, keys or plan.keys())
    return runs_of_trials(with_indicators(trials, study), [plan.record(out) for out in plan.indexes])


def give_credit(comparison: Comparison, records: Sequence[dict[str, Any]]) -> None:
    """Where each built-in algorithm comes from and how closely we follow it. A reconstruction gets a note too."""
    described: dict[str, dict[str, Any]] = {}
    for group, column in (("algorithms", "method"), ("suites", "suite")):
        known = {name: about for record in records for name, about in record[group].items() if about.get("fidelity")}
        described |= {name: known[name] for name in comparison.runs.get(column, pd.Series()).unique() if name in known}
    comparison.credits = [
        f"{name}: {about.get('citation', 'no citation')}; {about['fidelity']}." for name, about in described.items()
    ]
    if rebuilt := [name for name, about in described.items() if about["fidelity"] == "reconstructed"]:
        comparison.notes.append(f"Reconstructed without the full source, so not the original: {listing(rebuilt)}.")


def describe_differences(settings: Sequence[dict[str, Any]]) -> list[str]:
    """For each setting, `name=value` of the parameters on which the settings differ."""
    names = dict.fromkeys(name for setting in settings for name in setting)
    varying = [name for name in names if len({json.dumps(s[name]) for s in settings if name in s}) > 1]
    if len({json.dumps([s.get(name) for name in varying]) for s in settings}) < len({json.dumps(s) for s in settings}):
        varying += [name for name in names if name not in varying and not all(name in s for s in settings)]
    return [", ".join(f"{name}={shown(s[name])}" for name in varying if name in s) for s in settings]


def _places(names: list[str]) -> dict[str, int]:
    return {name: place for place, name in enumerate(dict.fromkeys(names))}


def _labelled_variants(runs: pd.DataFrame, methods: list[str], implementations: list[str]) -> pd.DataFrame:
    method_places, ages = _places(methods), _places(implementations)
    variants = runs[["suite", "method", "params", "implementation"]].drop_duplicates()
    rows = []
    for (_, method), group in variants.groupby(["suite", "method"]):
        revisions = sorted(set(group["implementation"]), key=lambda digest: (ages.get(digest, len(ages)), digest))
        settings = [json.loads(params) for params in group["params"]]
        for variant, setting, text in zip(
            group.to_dict("records"), settings, describe_differences(settings), strict=True
        ):
            revision = revisions.index(variant["implementation"]) + 1
            label = f"{method}{f'@{revision}' if len(revisions) > 1 else ''}{f'({text})' if text else ''}"
            values = [
                (name, (0, v, "") if isinstance(v, int | float) else (1, 0, str(v))) for name, v in setting.items()
            ]
            order = (method_places.get(method, len(method_places)), method, revision, values)
            rows.append((order, variant | {"algorithm": label, "revision": revision if len(revisions) > 1 else 0}))
    rows.sort(key=lambda row: row[0])
    columns = [*variants.columns, "algorithm", "revision"]
    return pd.DataFrame([row for _, row in rows], columns=columns).assign(place=range(len(rows)))
