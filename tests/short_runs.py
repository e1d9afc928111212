"""A short run of every algorithm, of every problem, and of each way to write code of one's own.

It uses the public interface alone, so that any release can make them. `tests/versions/short_runs.json` holds them.
"""

import json
from pathlib import Path

import numpy as np

import psobench
from psobench.config.catalog import Catalog

OWN_CODE = Path(__file__).with_name("versions") / "own_code.py"
PUBLISHED_CODE = Path(__file__).with_name("conventions") / "programs" / "styles.py"
STORED = OWN_CODE.with_name("short_runs.json")

# What an algorithm meets, by the kind of problem. The budgets reach its later phases, but not the last bits.
_TRIALS = {
    "single": {"suite": "cec2005", "problems": "f10", "dim": 10, "budget": 2500},
    "constrained": {"suite": "cec2006", "problems": "g07", "budget": 2500},
    "multi": {"suite": "zdt", "problems": "zdt3", "dim": 6, "budget": 1500},
    "dynamic": {"suite": {"name": "dynamic", "period": 700}, "problems": "mp1", "budget": 3000},
    "binary": {"suite": "binary", "budget": 1500},
    "clustering": {"suite": "clustering", "problems": "iris", "budget": 6},
    "permutation": {"suite": {"name": "tsplib", "data": "instances"}, "budget": 900},
}
_SAMPLERS = {"multi": {"name": "nsga2", "swarm_size": 20}}
_SUITE_KEYS = {
    "tsplib": {"suite": {"name": "tsplib", "data": "instances"}},
    "qaplib": {"suite": {"name": "qaplib", "data": "instances"}},
    "dynamic": {"suite": {"name": "dynamic", "period": 15}},
}


def groups():
    """The keys of `psobench.run` for each group of short runs."""
    catalog, found = Catalog(), {}
    for kind, keys in _TRIALS.items():
        abouts = {name: catalog.about("algo", name) for name in psobench.list_algorithms()}
        names = [name for name, about in abouts.items() if kind in (about["kind"], *about.get("also_solves", ()))]
        found[f"algorithms, {kind}"] = keys | {"algo": names + ["pso"] * (kind == "constrained")}
    for suite in catalog.files("suite"):
        sampler = _SAMPLERS.get(catalog.about("suite", suite)["kind"], "random_search")
        found[f"suite {suite}"] = {"algo": sampler, "suite": suite, "budget": 60} | _SUITE_KEYS.get(suite, {})
    for name, algorithms in (("STATIC", ("plain", "fast")), ("OTHERS", ("sampling",))):
        algorithms = [f"{OWN_CODE}:{algorithm}" for algorithm in algorithms]
        found[f"own code, {name.lower()}"] = {"algo": algorithms, "suite": f"{OWN_CODE}:{name}", "budget": 700}
    published = [f"{PUBLISHED_CODE}:{name}" for name in ("form_a", "form_b", "form_c", "with_lists", "Flock")]
    found["published code"] = _TRIALS["single"] | {"algo": published}
    return found


def replay(keys, folder):
    """By algorithm and problem: the trial's key, and numbers that any change of its course would move."""
    write_instances(Path("instances"))
    study = psobench.run(**keys, seeds=1, launcher="serial", out=folder)
    traces, fronts = dict(list(study.traces.groupby("key"))), dict(list(study.fronts.groupby("key")))
    found = {}
    for trial in study.trials.itertuples():
        assert trial.status == "ok", trial.message
        numbers = {name: getattr(trial, name) for name in ("evaluations", "best", "error", "violation")}
        numbers |= json.loads(trial.metrics) if isinstance(trial.metrics, str) else {}
        if trial.key in traces:
            numbers |= {"x": np.abs(trial.x) @ np.arange(1, trial.dim + 1), "trace": traces[trial.key]["best"].mean()}
        if trial.key in fronts:
            numbers["front"] = np.abs(np.stack(fronts[trial.key]["f"])).sum()
        kept = {name: float(f"{value:.10g}") for name, value in numbers.items() if value is not None and value == value}
        found[f"{trial.algorithm} on {trial.problem}"] = {
            "key": trial.key,
            "revisions": _revisions(trial),
            "numbers": kept,
        }
    return found


def _revisions(trial):
    """Of the algorithm and of the suite."""
    return [getattr(trial, "revision", 1), json.loads(trial.suite_params).get("revision", 1)]


def is_revised(run, earlier):
    return earlier is None or run["revisions"] > earlier["revisions"]


def differences(replayed, earlier):
    """Another processor's last bits grow in a run, but not to a millionth."""
    found = []
    for case, run in replayed.items():
        before = earlier[case]
        if run["key"] != before["key"]:
            found.append(f"{case} has another key, so its stored trials would be run again")
        for name, value in before["numbers"].items():
            if not np.isclose(now := run["numbers"].get(name, np.nan), value, rtol=1e-6, atol=1e-9):
                found.append(f"{case}: {name} was {value}, and is {now}")
    return found


def stored():
    return json.loads(STORED.read_bytes())


def store(found):
    """A line a run, so that a change shows well in a diff."""
    blocks = [
        f"{json.dumps(group)}: {{\n" + ",\n".join(f" {json.dumps(c)}: {json.dumps(r)}" for c, r in runs.items()) + "\n}"
        for group, runs in found.items()
    ]
    STORED.write_text("{\n" + ",\n".join(blocks) + "\n}\n")


def write_instances(folder):
    folder.mkdir(exist_ok=True)
    cities = "\n".join(f"{k} {k * k * 37 % 101} {k**3 * 11 % 89}" for k in range(1, 16))
    header = "NAME: towns\nTYPE: TSP\nDIMENSION: 15\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION"
    (folder / "towns.tsp").write_text(f"{header}\n{cities}\nEOF\n")
    rows = (
        " ".join(str((row * row * 7 + column * 13 + row * column) % 17) for column in range(9)) for row in range(18)
    )
    (folder / "halls.dat").write_text("9\n\n" + "\n".join(rows) + "\n")
