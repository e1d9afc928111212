"""The tables of means and of their ranks."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import Any

import pandas as pd

from psobench.analysis.comparison import Comparison
from psobench.analysis.pairs import LOSS, TIE, WIN, PairwiseTest, p_text, tallies
from psobench.analysis.sample import Sample, with_infeasible_last
from psobench.analysis.significance import Analysis
from psobench.analysis.statistical_tests import disagreements
from psobench.analysis.statistics import MEAN_RANK
from psobench.documents.model import Cell, Row, Table
from psobench.errors import InputError
from psobench.reporting.tables.cells import mean_cell, statistic_cell
from psobench.reporting.tables.significance import method_note
from psobench.stats.many_algorithms import pairs_of


def mean_rows(
    comparison: Comparison, algorithms: list[str], marks: dict[tuple[str, str], str], digits: int | None
) -> list[Row]:
    rows = []
    for problem in comparison.problems:
        keys = [(algorithm, problem) for algorithm in algorithms]
        samples = [comparison.samples.get(key) for key in keys]
        cells = [
            mean_cell(sample, comparison.measure, marks.get(key, ""), comparison.failures.get(key, 0)).with_digits(
                digits
            )
            if sample
            else Cell(None)
            for key, sample in zip(keys, samples, strict=True)
        ]
        rivals = [None if key in comparison.failures else sample for key, sample in zip(keys, samples, strict=True)]
        bests = _best_as_printed(cells, rivals, comparison.floors.get(problem, 0.0))
        rows.append([Cell(problem), *(replace(cell, bold=best) for cell, best in zip(cells, bests, strict=True))])
    return rows


def _best_as_printed(cells: Row, samples: list[Sample | None], floor: float) -> list[bool]:
    """Bold follows from what the reader sees, so cells that print alike are bold alike."""

    def score(cell: Cell, sample: Sample | None) -> float:
        if not sample:
            return math.nan
        printed = float(cell.parts[0]) if cell.is_number else sample.sign * math.inf
        return 0.0 if abs(printed) <= floor else sample.sign * printed

    scores = pd.Series(with_infeasible_last(samples, list(map(score, cells, samples))))
    return (scores.eq(scores.min()) & (len(cells) > 1)).tolist()


def mean_note(comparison: Comparison) -> str:
    sizes = sorted({sample.size for sample in comparison.samples.values() if sample.size and sample.size > 1})
    runs = f" of {sizes[0] if len(sizes) == 1 else f'{sizes[0]} to {sizes[-1]}'} runs" if sizes else ""
    spread = any(sample.deviation is not None for sample in comparison.samples.values())
    floor = f" Values up to {comparison.floors_in_words} count as equal." if comparison.floors else ""
    whole = ", among those without failed runs" if comparison.failures else ""
    bold = f" Bold: the best of the row as printed{whole}.{floor}" if len(comparison.algorithms) > 1 else ""
    return f"Mean {comparison.measure.heading}{' ± standard deviation' if spread else ''}{runs}.{bold}"


def marks_of(analysis: Analysis, test: str) -> list[PairwiseTest[Any]]:
    """The reference against each of the others on each problem, where the data allow a test."""
    comparison, reference = analysis.comparison, analysis.reference
    if len(comparison.algorithms) < 2 or all(sample.deviation is None for sample in comparison.samples.values()):
        return []
    # On one problem the marks are the conclusion, so they come from the family of tests that `stats` makes.
    pairs = analysis.pairs if len(comparison.problems) == 1 else pairs_of(comparison.algorithms, reference)
    with_runs = comparison.algorithms_with_runs
    by_ranks = test == "mannwhitney" and comparison.has_runs and any(with_runs.issuperset(pair) for pair in pairs)
    try:
        tests = analysis.mann_whitney(pairs) if by_ranks else analysis.welch(pairs)
    except InputError as error:
        analysis.note(f"There are no significance marks. {error}.")
        return []
    for note in disagreements.on_single_problems(analysis, tests):
        analysis.note(note)
    return [test for test in tests if test.first == reference]


def summary_table(analysis: Analysis, test: str = "mannwhitney", digits: int | None = None) -> Table:
    comparison, tests = analysis.comparison, marks_of(analysis, test)
    algorithms = comparison.algorithms
    rows = mean_rows(comparison, algorithms, {(test.second, test.problem): test.mark for test in tests}, digits)
    table = Table("Mean results", ["Problem", *algorithms], rows, notes=[mean_note(comparison)])
    if tests:
        counts = {second: "/".join(map(str, marks.values())) for (_, second), marks in tallies(tests).items()}
        table.footer.append([Cell(f"{WIN}/{TIE}/{LOSS}"), *(Cell(counts.get(name)) for name in algorithms)])
        meaning = f"{WIN} {analysis.reference} is better than this column, {LOSS} worse, {TIE} not shown to differ."
        table.notes.append(f"Marks: {meaning} {method_note(analysis, tests)}")
    if len(algorithms) > 1 and len(analysis.complete) > 1:
        table.footer.append(mean_rank_row(analysis.ranks.mean()))
        if analysis.options.rank_by == "median":
            table.notes.append("The ranks are those of the medians.")
    return table


def mean_rank_row(means: pd.Series) -> Row:
    return [Cell(MEAN_RANK.heading), *(statistic_cell(MEAN_RANK, rank, bold=rank == means.min()) for rank in means)]


def ranks_table(analysis: Analysis) -> Table:
    ranks = analysis.ranks
    rows = [
        [Cell(problem), *(Cell(r, bold=r == row.min(), style="g") for r in row)] for problem, row in ranks.iterrows()
    ]
    notes = [f"Ranks of the {analysis.options.rank_by}s; 1 is the best, in bold, and ties share their mean rank."]
    with suppress(InputError):
        test = analysis.friedman
        p = f"{'' if test.exact_p_value is None else 'exact '}{p_text(test.best_p_value)}"
        notes.append(f"Friedman, tie-corrected: {test.statistic:.2f}, {p}, n = {test.size}.")
    return Table("Ranks", ["Problem", *ranks.columns], rows, footer=[mean_rank_row(analysis.ranks.mean())], notes=notes)
