"""`psobench stats test=complexity`, which times the algorithms of a study, or those of algos=, now."""

import json
from dataclasses import asdict, replace
from typing import TYPE_CHECKING, Any

from psobench.analysis.caveats import unlike_implementations
from psobench.analysis.results import Results
from psobench.analysis.study.history import History
from psobench.cli.output import emit
from psobench.console import tell
from psobench.documents.model import Document
from psobench.errors import InputError
from psobench.publishing.request import Request
from psobench.reporting.tables.complexity import complexity_table, suite_complexity_table

if TYPE_CHECKING:
    from psobench.config.components import Algorithm

_UNTIMED = {"dynamic", "permutation", "multi"}
_Output = tuple[Document, list[dict[str, Any]]]  # the tables, and their rows for JSON


def complexity(request: Request) -> int:
    # Imported here, so that the other tests do not wait for Hydra and Numba.
    from psobench.config.catalog import Catalog
    from psobench.config.kinds import check_kind
    from psobench.config.lookup import find_algorithm

    options = request.options
    if request.sources:
        results = request.analyse()[0]
        comparisons = results.comparisons
        entries, constrained = _entries_of(results), any("constrained" in found.kinds for found in comparisons)
        suites = [
            suite for found in comparisons if "suite" in found.runs for suite in found.runs["suite"].dropna().unique()
        ]
    else:
        entries = {name: name for name in options.get("algos", ())}
        suites = [Catalog().choose("suite", suite) for suite in options.get("suite", ())]
        constrained = "cec2006" in suites
    if not entries:
        raise InputError("test=complexity runs algorithms, so it needs a study folder or algos=")
    kind = "constrained" if constrained else "single"
    algorithms = {label: find_algorithm(entry, kind) for label, entry in entries.items()}
    for algorithm in algorithms.values():
        check_kind(algorithm.name, algorithm.about, "single")
    tables, records = (
        _under_constraints(algorithms) if constrained else _in_a_box(algorithms, suites, options.get("dim"))
    )
    built_in = [label for label, algorithm in algorithms.items() if algorithm.code.built_in]
    tables += unlike_implementations(built_in, [label for label in algorithms if label not in built_in])
    emit(tables, options, {"complexity": records})
    return 0


def _under_constraints(algorithms: dict[str, "Algorithm"]) -> _Output:
    from psobench.config.lookup import get_problem
    from psobench.runner.complexity import time_on_suite

    problems = [get_problem(f"cec2006/g{number}") for number in range(1, 25)]
    timings = [replace(time_on_suite(algorithm, problems), algorithm=label) for label, algorithm in algorithms.items()]
    return [suite_complexity_table(timings)], [asdict(timing) | {"suite": "cec2006"} for timing in timings]


def _in_a_box(algorithms: dict[str, "Algorithm"], suites: list[str], dims: list[int] | None) -> _Output:
    """Time unconstrained algorithms, with a table for each competition among the suites.

    Other suites get CEC 2005's measure.
    """
    from psobench.config.lookup import get_problem
    from psobench.runner.complexity import RULES, time_algorithm

    if "cec2020" in suites:
        raise InputError(
            "psobench does not know CEC 2020's measure of complexity; for another year's, leave out the study "
            "and give, for example, algos=NAME suite=cec2022"
        )
    rules = {suite: RULES[suite] for suite in suites if suite in RULES} or {"cec2005": RULES["cec2005"]}
    problems = {
        suite: [get_problem(f"{suite}/f{rule.function:02}", dim) for dim in dims or rule.dims]
        for suite, rule in rules.items()
    }
    tables: Document = []
    records = []
    for suite, rule in rules.items():
        timings = [
            replace(time_algorithm(algorithm, problem, rule), algorithm=label)
            for label, algorithm in algorithms.items()
            for problem in problems[suite]
        ]
        tables.append(complexity_table(timings, rule))
        records += [asdict(timing) | {"suite": suite} for timing in timings]
    return tables, records


def _entries_of(results: Results) -> dict[str, Any]:
    """Return for each label of a study, the entry of `algo=` that it stands for."""
    from psobench.maintenance.present_code import PresentCode

    entries, present = {}, PresentCode(History(list(results.records)))
    for comparison in results.comparisons:
        if comparison.kinds & _UNTIMED:
            raise InputError(
                "the CEC competitions define complexity for one objective on a fixed box only; choose with suite="
            )
        for run in comparison.runs.dropna(subset="key").drop_duplicates("algorithm").itertuples():
            origin = present.origin("algo", run.method)
            if origin and run.implementation not in present.implementations(run.method, run.suite, run.kind):
                raise InputError(
                    f"{origin} is no longer the code that made the results of {run.algorithm}, so it cannot be timed "
                    "under that name. Leave it out with algos=, or give algos=FILE without the study"
                )
            if origin:
                tell(f"{run.algorithm} is timed by running {origin}.")
            entries[run.algorithm] = {"name": origin or run.method, **json.loads(run.params)}
    return entries
