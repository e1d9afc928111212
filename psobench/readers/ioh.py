"""The folders that IOHprofiler's logger writes: for each function a description, and the traces of its runs."""

import json
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath

import numpy as np
import pandas as pd

from psobench.errors import InputError
from psobench.files import read_text
from psobench.measures import measure_called
from psobench.names import counted, listing
from psobench.readers.runs.ioh_functions import logs_errors
from psobench.readers.runs.traces import best_so_far
from psobench.readers.source import ReadOptions, Source
from psobench.stats.precision import Reals

LARGEST_LOG, MOST_RUNS = 500_000_000, 1_000_000
_LARGEST_FILE = 100_000_000
_DEEPEST = 3
_DESCRIPTION = re.compile(r"IOHprofiler_.*\.(json|info)")
_HEADER = re.compile(r'^(?:evaluations |"function evaluation").*\n?', re.MULTILINE)


@dataclass
class _Run:
    evaluations: float
    best: float
    found_at: float | None = None


@dataclass
class _Scenario:
    """One algorithm on one function in one dimension."""

    algorithm: str
    info: str
    suite: str
    number: int
    problem: str
    maximised: bool
    dim: int
    traces: Path
    runs: list[_Run] = field(default_factory=list)
    stated_measure: str | None = None  # in psobench's own exports

    @property
    def measure(self) -> str | None:
        if self.stated_measure in ("error", "best value"):
            return self.stated_measure
        if self.maximised:
            return "best value"
        return "error" if logs_errors(self.problem) else None


def recognises(folder: Path) -> bool:
    return next(_descriptions(folder), None) is not None


def read_folder(folder: Path, reading: ReadOptions) -> Source:
    known = measure_called(reading.metric) if reading.metric else None
    is_logged = reading.metric in ("raw_y", "best_y") or (
        known and (known.of_trace or known.column in ("error", "best"))
    )
    if reading.metric and not is_logged:
        raise InputError(f"{folder} has no {reading.metric} for metric=; IOHprofiler's logs hold each run's best value")
    scenarios = [scenario for path in _descriptions(folder) for scenario in _scenarios(path) if scenario.runs]
    _check_size(folder, scenarios)
    _tell_namesakes_apart(scenarios)
    notes: list[str] = []
    runs = pd.DataFrame([row for scenario in scenarios for row in _rows(scenario, notes)])
    runs["run"] = runs.groupby(["algorithm", "suite", "problem", "dim"], dropna=False).cumcount()
    runs["problem_place"] = runs.groupby(["number", "problem"]).ngroup()
    if reading.higher_is_better is not None:
        runs["higher_is_better"] = reading.higher_is_better
    how_read = (
        f"an IOHprofiler folder; algorithms: {listing(runs['algorithm'].unique())}; "
        f"{counted(runs['problem'].nunique(), 'function')}; {counted(len(runs), 'run')}; "
        "value: the best raw_y of each; the instances of a function count as its runs"
    )
    return Source(str(folder), runs.drop(columns="number").assign(is_mean=False, failed=False), how_read, _few(notes))


def _few(notes: list[str]) -> list[str]:
    return notes if len(notes) <= 5 else [*notes[:4], f"The like holds for {len(notes) - 4:,} more files."]


def _descriptions(folder: Path) -> Iterator[Path]:
    for home, folders, files in os.walk(folder):
        is_deepest = len(Path(home).relative_to(folder).parts) == _DEEPEST
        folders[:] = [] if is_deepest else sorted(name for name in folders if not name.startswith((".", "data_f")))
        yield from (Path(home, name) for name in sorted(files) if _DESCRIPTION.fullmatch(name))


def _scenarios(path: Path) -> list[_Scenario]:
    text = read_text(path, _LARGEST_FILE)
    try:
        return list(_of_json(path, text) if path.suffix == ".json" else _of_info(path, text))
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else str(error)
        raise InputError(f"{path} is not a whole description of IOHprofiler's runs: {cause}") from None


def _of_json(path: Path, text: str) -> Iterator[_Scenario]:
    # The logger writes these as C++ prints them.
    text = re.sub(r"(?<=[:,\[] )-?nan\b|(?<=\[)-?nan\b", "NaN", re.sub(r"(?<=[ \[-])inf(?=[,\]}])", "Infinity", text))
    about = json.loads(text)
    for scenario in about["scenarios"]:
        yield _Scenario(
            algorithm=str(about["algorithm"]["name"]),
            info=str(about["algorithm"].get("info", "")),
            suite=str(about.get("suite", "")),
            number=int(about["function_id"]),
            problem=str(about["function_name"]),
            maximised=bool(about["maximization"]),
            dim=int(scenario["dimension"]),
            traces=_within(path.parent, scenario["path"]),
            runs=[_Run(float(r["evals"]), float(r["best"]["y"]), float(r["best"]["evals"])) for r in scenario["runs"]],
            stated_measure=about.get("measure"),
        )


def _of_info(path: Path, text: str) -> Iterator[_Scenario]:
    """Read the older form: a line of settings, a comment, and the file with `instance:evaluations|best` for
    each run.
    """
    lines = [line for line in text.splitlines() if line.strip() and not line.startswith("%")]
    for settings, listed in zip(lines[::2], lines[1::2], strict=True):
        about = {key: value.strip("\"'") for key, value in re.findall(r"""(\w+) = ("[^"]*"|'[^']*'|[^,]*)""", settings)}
        yield _Scenario(
            algorithm=about["algId"],
            info=about.get("algInfo", ""),
            suite=about.get("suite", ""),
            number=int(about["funcId"]),
            problem=about.get("funcName") or f"f{about['funcId']}",
            maximised=about.get("maximization", "F").upper().startswith("T"),
            dim=int(about["DIM"]),
            traces=_within(path.parent, listed.partition(",")[0].strip()),
            runs=[_Run(float(count), float(best)) for count, best in re.findall(r"\d+:(\d+)\|([^,;\s]+)", listed)],
        )


def _within(home: Path, named: str) -> Path:
    path = PureWindowsPath(named)  # which takes either slash
    if path.anchor or ".." in path.parts:
        raise ValueError(f"{named} lies outside its folder")
    return home.joinpath(*path.parts)


def _check_size(folder: Path, scenarios: list[_Scenario]) -> None:
    if not scenarios:
        raise InputError(f"{folder} holds no finished runs")
    if sum(len(scenario.runs) for scenario in scenarios) > MOST_RUNS:
        raise InputError(f"{folder} has more than {MOST_RUNS:,} runs, which is the limit")
    size = sum(scenario.traces.stat().st_size for scenario in scenarios if scenario.traces.is_file())
    if size > LARGEST_LOG:
        raise InputError(f"{folder} has {size / 1e6:,.0f} MB of traces; the limit is {LARGEST_LOG / 1e6:,.0f} MB")


def _tell_namesakes_apart(scenarios: list[_Scenario]) -> None:
    """Rename logs that share a name but differ in their `info`, or that have the logger's default name."""
    marks: dict[str, set[str]] = {}
    for scenario in scenarios:
        if scenario.algorithm == "algorithm_name":
            scenario.algorithm = scenario.traces.parent.parent.resolve().name
        marks.setdefault(scenario.algorithm, set()).add(scenario.info)
    for scenario in scenarios:
        if len(marks[scenario.algorithm]) > 1:
            scenario.algorithm += f"({scenario.info})"


def _rows(scenario: _Scenario, notes: list[str]) -> Iterator[dict[str, object]]:
    traces = _traces(scenario.traces) if scenario.traces.is_file() else []
    if len(traces) > len(scenario.runs):
        unfinished = counted(len(traces) - len(scenario.runs), "run")
        notes.append(f"{scenario.traces} has {unfinished} more than its description lists, left out as unfinished.")
    elif len(traces) < len(scenario.runs):
        notes.append(f"{scenario.traces} is missing or incomplete, so its runs have no traces.")
        traces = []
    shared = {
        "algorithm": scenario.algorithm,
        "suite": None if scenario.suite.lower() in ("", "unknown_suite", "none") else scenario.suite,
        "problem": scenario.problem,
        "number": scenario.number,
        "dim": scenario.dim,
        "measure": scenario.measure,
        "higher_is_better": scenario.maximised,
    }
    for place, run in enumerate(scenario.runs):
        progress = None
        if traces:
            counts, values = traces[place]
            # The description has the best value in full, and the trace only to ten decimals.
            values = (np.minimum if scenario.maximised else np.maximum)(values, run.best)
            counts = np.append(counts, [run.found_at or run.evaluations, run.evaluations])
            progress = best_so_far(counts, np.append(values, [run.best, run.best]), scenario.maximised)
        yield shared | {"value": run.best, "evaluations": run.evaluations, "progress": progress}


def _traces(path: Path) -> list[tuple[Reals, Reals]]:
    """Read the first two columns of each run. A logger that was killed leaves half a line."""
    text = read_text(path, LARGEST_LOG)
    traces = []
    for number, block in enumerate(_HEADER.split(text[: text.rfind("\n") + 1])[1:], 1):
        try:
            points = np.loadtxt(block.splitlines(), usecols=(0, 1), ndmin=2) if block.strip() else np.empty((0, 2))
        except ValueError as error:
            raise InputError(f"{path}, run {number}: {error}") from None
        traces.append((points[:, 0], points[:, 1]))
    return traces
