"""`psobench audit`."""

import re
from dataclasses import asdict
from typing import Literal

from psobench.analysis.measuring import measured
from psobench.analysis.study.credits import notes_on_origins
from psobench.analysis.study.history import History
from psobench.analysis.study.trials import runs_with_keys
from psobench.cli.arguments import Parser, split_options
from psobench.cli.output import emit
from psobench.config.catalog import Catalog
from psobench.config.request import from_overrides
from psobench.config.settings import expand
from psobench.console import tell
from psobench.documents.formats import TextFormat
from psobench.documents.model import Document
from psobench.errors import InputError
from psobench.names import normal_name
from psobench.replication import audit
from psobench.replication.conduct import conduct_of, conduct_table
from psobench.reporting.figures import canvas
from psobench.runner.execute import execute, report_failures
from psobench.runner.plan import Plan
from psobench.store.study import Study, read_trials

_FIXED = ("suite", "problems", "target", "experiment", "shard")


def main(arguments: list[str]) -> int:
    flags = Parser("audit", config_dir=True).parse_intermixed_args(arguments)
    own = [word for word in flags.words if normal_name(word).startswith("format=")]
    _, options = split_options(own, {"format": Literal[TextFormat, "json"]})
    request = from_overrides(word for word in flags.words if word not in own)
    if "algo" not in request:
        raise InputError("name the algorithm: psobench audit algo=ilpso")
    for key, values in request.items():
        if key.partition(".")[0] in _FIXED or (values[1:] and not key.startswith("algo")):
            is_fixed = key.partition(".")[0] in _FIXED
            raise InputError(
                f"the audit sets {key} itself; leave it out" if is_fixed else f"the audit takes one value for {key}"
            )
    fixed = {"suite": ["centre_bias"], "suite.placement": list(audit.PLACEMENTS)}
    sweep = expand({"out": ["results/audit"]} | request | fixed, Catalog(flags.config_dir))
    if sweep.settings[0].seeds < audit.LEAST_RUNS:
        raise InputError(f"the audit needs seeds={audit.LEAST_RUNS} or more, or no test could be significant")
    for note in sweep.notes:
        tell(note)
    plan = Plan(sweep.settings)
    failures = execute(plan, sweep.launcher)
    report_failures(failures)

    document: Document = []
    data = []
    records = [plan.record(out) for out in plan.indexes]
    every_run = measured(runs_with_keys(Study(*plan.indexes), History(records), plan.keys()))
    every_run = every_run.merge(read_trials(Study(*plan.indexes), keys=plan.keys())[["key", "x"]], on="key")
    for name, runs in every_run.groupby("algorithm", sort=False):
        comparison = audit.as_comparison(runs)
        try:
            found = audit.audit(name, comparison)
        except InputError as error:
            document.append(f"No verdict: {error}.")
            data.append({"algorithm": name, "biased": None})
            continue
        with canvas.drawing():
            stem = sweep.settings[0].out / f"audit-{re.sub(r'[^A-Za-z0-9_.=-]+', '-', name)[:120].strip('-')}"
            picture = canvas.save(audit.draw(comparison), stem, f"Errors of {name} by where the optimum lies.")
        conduct = conduct_of(runs)
        document += [*audit.describe(found), *([conduct_table(name, conduct)] if conduct else [])]
        document += [*notes_on_origins(runs, records), picture]
        data.append(asdict(found) | (asdict(conduct) if conduct else {}) | {"figure": str(picture.path)})
    emit(document, options, data if data[1:] else data[0])
    return 1 if failures else 0
