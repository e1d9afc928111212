"""`psobench run`, as a function."""

import os
from pathlib import Path
from typing import Any

from psobench.config.catalog import Catalog
from psobench.config.request import from_mapping
from psobench.config.settings import expand
from psobench.console import tell
from psobench.errors import InputError
from psobench.runner.execute import execute, report_failures
from psobench.runner.monitor import Callback
from psobench.runner.plan import Plan
from psobench.store.study import Study
from psobench.usercode.files import forget_code


def run(*, config_dir: str | os.PathLike[str] | None = None, callback: Callback | None = None, **keys: Any) -> Study:
    """Run algorithms on a suite, as `psobench run` does.

    A failed trial raises nothing. It is reported, and has `status == "failed"` in the study.

    Args:
        config_dir: A folder with your own YAML files in `algo`, `suite` and `experiment`.
        callback: A function that watches the trials, which then run in this process. After every `swarm_size`
            evaluations it gets the result so far, as that of `minimize` does, with `algorithm`, `problem` and `run`.
        keys: The keys of the command. A list sweeps. Parameters go in a dict, as in `algo={"name": "ilpso",
            "swarm_size": [20, 40]}`.

    Returns:
        The `Study` that the trials went to.

    Example:
        >>> study = run(algo="de", problems="f09", dim=2, seeds=3, budget=200, launcher="serial")
        >>> study.trials["evaluations"].tolist()
        [200, 200, 200]
    """
    if callback is not None and not (callable(callback) and keys.setdefault("launcher", "serial") == "serial"):
        raise InputError("callback must be a function, and needs launcher='serial'")
    forget_code()
    sweep = expand(from_mapping(keys), Catalog(Path(config_dir) if config_dir else None))
    plan = Plan(sweep.settings, sweep.shard)
    for note in sweep.notes:
        tell(note)
    report_failures(execute(plan, sweep.launcher, callback))
    return Study(*plan.indexes)
