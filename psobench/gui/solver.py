"""The process that runs a job. It writes a line of JSON now and then, and ends with the page that started it."""

import json
import math
import os
import pickle
import signal
import sys
import threading
import time
from pathlib import Path
from typing import Any, NoReturn

import numpy as np

import psobench
from psobench.console import messages
from psobench.errors import describe_exception
from psobench.gui.job import SolverJob

_SECONDS_BETWEEN_MESSAGES = 0.15


class _Reporter:
    def __init__(self, job: SolverJob) -> None:
        self._job, self._sent, self._history = job, -math.inf, list[tuple[int, float]]()
        self._channel = os.fdopen(os.dup(1), "w", encoding="utf-8")
        os.dup2(2, 1)  # what the user's code prints goes to the terminal

    def __call__(self, result: Any) -> None:
        if np.ndim(result.fun) == 0 and result.feasible:
            self._history.append((result.nfev, result.fun))
        state = {name: result[name] for name in ("x", "fun", "nfev", "feasible", "maxcv")}
        if self._job.front is not None and len(result.fun):
            import moocore

            if moocore.igd(result.fun, ref=self._job.front) <= self._job.tolerance:
                self.end(state | {"ending": "Reached the true Pareto front."})
        if time.monotonic() - self._sent > _SECONDS_BETWEEN_MESSAGES:
            self._send(state)

    def end(self, message: dict[str, Any]) -> NoReturn:
        self._send(message)
        sys.stdout.flush()
        os._exit(0)

    def _send(self, message: dict[str, Any]) -> None:
        text = json.dumps(message | {"history": self._history}, default=lambda value: value.tolist())
        print(text, file=self._channel, flush=True)
        self._sent, self._history = time.monotonic(), []


def _final(study: psobench.Study) -> dict[str, Any]:
    [trial] = study.trials.itertuples()
    if trial.status != "ok":
        return {"error": trial.message}
    ending = "Reached the optimum." if trial.error <= trial.target else "Finished."
    if trial.feasible and trial.error < -trial.target:
        ending = "Ended early, at a value beyond the given optimum. Correct that field, or leave it empty."
    worst = 0.0 if trial.violations is None else max(trial.violations)
    found = {"x": trial.x, "fun": trial.best}
    if trial.objectives > 1:
        found = {"x": list(study.fronts["x"]), "fun": list(study.fronts["f"])}
    remark = f" Note: {trial.message} {trial.not_finite:,} times." if trial.not_finite else ""
    return found | {"nfev": trial.evaluations, "feasible": trial.feasible, "maxcv": worst, "ending": ending + remark}


def main(folder: Path) -> None:
    def leave_with_the_page() -> None:
        os.read(0, 1)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=leave_with_the_page, daemon=True).start()
    job = pickle.loads((folder / "job").read_bytes())
    reporter, messages().quiet = _Reporter(job), True
    keys = job.keys | ({"suite": [str(folder / job.keys["suite"])]} if job.source else {})
    keys |= {"algo": [str(folder / job.keys["algo"])]} if job.algorithm_source else {}
    try:
        final = _final(psobench.run(**keys, out=folder / "study", callback=reporter))
    except Exception as error:
        final = {"error": describe_exception(error)}
    for text in final.keys() & {"error", "ending"}:
        final[text] = final[text].replace(f"{folder.resolve()}{os.sep}", "")
    reporter.end(final)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
