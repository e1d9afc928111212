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
    """`psobench run`, with its keys as arguments. A list sweeps. Returns the study that the trials went to.

    Parameters go in a dict, as in `algo={"name": "ilpso", "swarm_size": [20, 40]}`. A failed trial raises nothing: it
    is reported, and has `status == "failed"` in the study.

    With a `callback` the trials run in this process. After every `swarm_size` evaluations it gets the result so far, as
    that of `minimize` does, with `algorithm`, `problem` and `run`. It can only watch.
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
