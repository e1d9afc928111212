"""`psobench stats`."""

import json
from typing import Any, Literal

from psobench.cli.analysing import analyse, attempt_each, parse
from psobench.cli.output import OUTPUT_KEYS, emit
from psobench.config.kinds import check_kind
from psobench.errors import InputError
from psobench.names import choose, normal_name
from psobench.reporting.findings import TESTS, Finding, find
from psobench.reporting.formats import Format
from psobench.reporting.result_tables import complexity_table, suite_complexity_table
from psobench.reporting.table import Document, Heading

_ALIASES = {"welch": "ttest", "bayesian": "bayes", "ranksum": "mannwhitney", "andersondarling": "anderson"}

_UNTIMED = ("dynamic", "permutation")


def main(arguments: list[str]) -> int:
    sources, options = parse("stats", arguments, OUTPUT_KEYS | {"test": str, "format": Literal[Format, "json"]})
    typed = normal_name(options.get("test", "")).replace("_", "")
    test = choose(_ALIASES.get(typed, typed), [*TESTS, "complexity"], "test") if typed else None
    if test == "complexity":
        return _complexity(sources, options)
    _, analyses = analyse(sources, options)
    document: Document = []
    data = []
    for analysis, outcome in zip(analyses, attempt_each(analyses, lambda analysis: find(analysis, test)), strict=True):
        comparison = analysis.comparison
        finding = Finding([f"No test: {outcome}."]) if isinstance(outcome, InputError) else outcome
        better = {True: "Higher", False: "Lower"}
        senses = " or ".join(better[sense] for sense in comparison.runs["higher_is_better"].unique()).capitalize()
        floor = f", and values up to {comparison.floor:g} count as equal" if comparison.floor else ""
        notes = [f"{senses} is better{floor}.", *analysis.notes]
        document += [Heading(comparison.title), *finding.sentences, " ".join(notes), *finding.tables]
        described = {
            name: getattr(comparison, name) for name in ("title", "measure", "floor", "algorithms", "problems")
        }
        described |= {"alpha": analysis.options.alpha, "control": analysis.control}
        data.append(described | {"conclusions": finding.sentences, "notes": notes} | finding.data)
    emit(document, options, {"comparisons": data})
    return 0


def _complexity(sources: list[str], options: dict[str, Any]) -> int:
    """Times the study's built-in algorithms, or those of algos=, now."""
    from psobench.config.lookup import find_algorithm, get_problem
    from psobench.runner.complexity import time_algorithm, time_on_suite

    items = {name: name for name in options.get("algos", ())}
    constrained = "cec2006" in options.get("suite", ())
    if sources:
        runs = [analysis.comparison.runs for analysis in analyse(sources, options)[1]]
        if any(frame["several"].eq(True).any() or frame["kind"].isin(_UNTIMED).any() for frame in runs):
            raise InputError(
                "the CEC competitions define complexity for one objective on a fixed box only; choose with suite="
            )
        constrained = any("violation" in frame and frame["violation"].notna().any() for frame in runs)
        variants = [
            row for frame in runs if "params" in frame for row in frame.drop_duplicates("algorithm").itertuples()
        ]
        items = {
            row.algorithm: {"name": row.method, **json.loads(row.params)} for row in variants if row.key == row.key
        }
    if not items:
        raise InputError("test=complexity runs algorithms, so it needs a study folder or algos=")
    algorithms = {
        label: find_algorithm(item, "constrained" if constrained else "single") for label, item in items.items()
    }
    for algorithm in algorithms.values():
        check_kind(algorithm.name, algorithm.about, "single")
    if constrained:
        problems = [get_problem(f"cec2006/g{number}") for number in range(1, 25)]
        timings = [time_on_suite(a, problems) | {"algorithm": label} for label, a in algorithms.items()]
        emit([suite_complexity_table(timings)], options, {"complexity": timings})
        return 0
    problems = [get_problem("cec2005/f03", dim) for dim in options.get("dim", (10, 30, 50))]
    timings = [
        time_algorithm(a, problem) | {"algorithm": label} for label, a in algorithms.items() for problem in problems
    ]
    emit([complexity_table(timings)], options, {"complexity": timings})
    return 0
