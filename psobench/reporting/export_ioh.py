"""The folders that IOHanalyzer and iohinspector read."""

import json
import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from psobench.analysis.study.traces import traces_of_runs
from psobench.errors import InputError
from psobench.release import __version__
from psobench.store.study import Study, read_trials


def write_ioh(study: Study, runs: pd.DataFrame, folder: Path) -> None:
    """Write a folder for each algorithm. `raw_y` is the error where the optimum is known, as it is for BBOB."""
    points = read_trials(study, keys=list(runs["key"])).set_index("key")["x"].to_dict()
    traces = {runs.index[row]: trace for row, trace in traces_of_runs(study, runs)}
    runs = runs.loc[sorted(traces)]
    if runs.empty:
        raise InputError(
            "IOHanalyzer's format holds the progress of feasible runs on one objective, and there are none. "
            "Give format=csv"
        )
    instances = {run.Index: _instance(run.suite_params, int(run.run)) for run in runs.itertuples()}
    numbers = _function_numbers(list(dict.fromkeys(zip(runs["suite"], runs["problem"], strict=True))))
    for place, (algorithm, of_algorithm) in enumerate(runs.groupby("algorithm", sort=False), 1):
        home = folder / f"{place}_{_file_name(algorithm)}"
        for (suite, problem), of_problem in of_algorithm.groupby(["suite", "problem"], sort=False):
            number, scenarios = numbers[suite, problem], []
            name, in_errors = f"f{number}_{_file_name(problem)}", of_problem["error"].notna().all()
            (home / f"data_{name}").mkdir(parents=True, exist_ok=True)
            for dim, group in of_problem.groupby("dim"):
                path, lines, described = f"data_{name}/IOHprofiler_f{number}_DIM{dim:.0f}.dat", [], []
                for row, key in group["key"].items():
                    counts, best, errors = traces[row]
                    values = errors if in_errors else best
                    # Readers find the start of a run by its first evaluation.
                    first = [] if counts[0] == 1 else [f"1 {'-inf' if group['higher_is_better'].any() else 'inf'}"]
                    lines += [
                        "evaluations raw_y",
                        *first,
                        *(f"{n} {y!r}" for n, y in zip(counts, values.tolist(), strict=True)),
                    ]
                    found = {
                        "evals": int(counts[np.argmax(values == values[-1])]),
                        "y": float(values[-1]),
                        "x": points[key].tolist(),
                    }
                    described.append({"instance": instances[row], "evals": int(counts[-1]), "best": found})
                (home / path).write_text("\n".join(lines) + "\n")
                scenarios.append({"dimension": int(dim), "path": path, "runs": described})
            info = {
                "version": "0.3.18",  # of the format
                "suite": suite,
                "function_id": number,
                "function_name": problem,
                "maximization": bool(not in_errors and of_problem["maximize"].any()),
                "algorithm": {"name": algorithm, "info": f"psobench {__version__}"},
                "attributes": ["evaluations", "raw_y"],
                "measure": "error" if in_errors else "best value",  # ours; the format does not say
                "scenarios": scenarios,
            }
            (home / f"IOHprofiler_{name}.json").write_text(json.dumps(info, indent=1))


def _instance(suite_params: str, run: int) -> int:
    """Return a run's instance. Only BBOB has more than one."""
    if "instance" not in (params := json.loads(suite_params)):
        return 1
    from psobench.problems.bbob import params_of_run  # which loads the compiler

    return params_of_run(params, run)["instance"]


def _function_numbers(problems: list[tuple[str, str]]) -> dict[tuple[str, str], int]:
    """Return the problems' own numbers, if they all have one and no two share it."""
    own = [int(match[1]) for _, name in problems if (match := re.fullmatch(r"[a-z]+(\d{1,4})", name))]
    return dict(zip(problems, own if len(set(own)) == len(problems) else range(1, len(problems) + 1), strict=True))


def _file_name(text: Any) -> str:
    return re.sub(r"[^A-Za-z0-9=-]+", "_", str(text))[:80].strip("_")
