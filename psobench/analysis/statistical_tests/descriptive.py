"""Tests that describe each sample by itself: its normality, and how often and how soon its runs succeeded."""

import math
from dataclasses import asdict

from psobench.analysis.sample import Sample
from psobench.analysis.significance import Analysis
from psobench.analysis.statistical_tests.declaration import Finding, StatisticalTest, declare
from psobench.analysis.statistical_tests.pairs import where_possible
from psobench.analysis.statistical_tests.two_samples import samples_to_test
from psobench.analysis.statistics import EXPECTED_RUNNING_TIME, FEASIBLE_RATE, SUCCESS_PERFORMANCE, SUCCESS_RATE
from psobench.analysis.summaries import evaluations_to_success, success_level, summaries
from psobench.documents.model import Cell, Row, Table, count, fixed, labels, p_cell
from psobench.names import counted
from psobench.stats.normality import anderson_darling

_COSTS = (SUCCESS_PERFORMANCE, EXPECTED_RUNNING_TIME)
_HEADER = ["Level", "Rate", "Fastest", "Median", "Slowest", *(cost.heading for cost in _COSTS)]
_NOTE = (
    "A run succeeds when its error reaches the level. Fastest, median and slowest run, success performance (SP) "
    "and expected running time (ERT) are evaluations to success; a dash means that it was not reached."
)


def success_table(analysis: Analysis) -> Table:
    """Return each sample's mean, and where runs can succeed, its success rate and evaluations to success."""
    comparison = analysis.comparison
    can_succeed = any(success_level(sample) is not None for sample in comparison.samples.values())
    rates = [FEASIBLE_RATE] if comparison.has_constraints else []
    header = ["Problem", "Algorithm", "Runs", f"Mean {comparison.measure.heading}", *(rate.heading for rate in rates)]
    rows = []
    for problem, algorithm, sample in comparison.cells():
        row = [
            *labels(problem, algorithm),
            count(sample.size),
            Cell(sample.mean, sample.deviation, style=comparison.measure.style),
        ]
        row += [rate.cell_of(sample) for rate in rates]
        rows.append(row + _success_cells(sample) if can_succeed else row)
    if not can_succeed:
        return Table("Means", header, rows, 2, notes=["These results do not say when a run succeeded."])
    return Table("Success", header + _HEADER, rows, 2, notes=[_NOTE])


def _success_cells(sample: Sample) -> Row:
    if (level := success_level(sample)) is None:
        return [Cell(None)] * len(_HEADER)
    fastest, _, median, _, slowest = evaluations_to_success(sample)
    evaluations = [fastest, median, slowest, *(cost(sample) for cost in _COSTS)]
    reached = [count(number if number is not None and math.isfinite(number) else None) for number in evaluations]
    return [Cell(level, style="g"), SUCCESS_RATE.cell_of(sample), *reached]


def _measures(analysis: Analysis) -> Finding:
    return Finding(
        [], [success_table(analysis)], {"measures": summaries(analysis.comparison, 1 - analysis.options.alpha)}
    )


def _anderson_darling(analysis: Analysis) -> Finding:
    alpha, (samples, caveats) = analysis.options.alpha, samples_to_test(analysis)
    cases = {cell: (sample,) for cell, sample in samples.items()}
    results, left_out = where_possible(
        "The Anderson-Darling test", lambda s: anderson_darling(s.measured_scores), cases
    )
    rejected = sum(result.p_value < alpha for result in results.values())
    sentence = f"Normality is rejected for {rejected} of {counted(len(results), 'sample')} at p < {alpha}."
    advice = " Prefer rank tests to the t-test and the ANOVA." if rejected > alpha * len(results) else ""
    rows = [
        [
            *labels(problem, algorithm),
            count(result.size),
            fixed(result.statistic, 4),
            Cell(f"< {result.p_value:.0e}") if result.p_is_upper_bound else p_cell(result.p_value),
        ]
        for (algorithm, problem), result in results.items()
    ]
    note = f"{next(iter(results.values())).variant}; not corrected for multiple tests."
    table = Table("Normality", ["Problem", "Algorithm", "n", "A²", "p"], rows, 2, notes=[note])
    data = [{"algorithm": name, "problem": problem} | asdict(result) for (name, problem), result in results.items()]
    return Finding([sentence + advice], [table], {"anderson_darling": data}, caveats + left_out)


declare(StatisticalTest("anderson", _anderson_darling, aliases=("andersondarling",)))
MEASURES = declare(StatisticalTest("measures", _measures))
