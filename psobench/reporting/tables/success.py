"""How often and how soon the runs succeeded."""

import math

from psobench.analysis.sample import Sample
from psobench.analysis.significance import Analysis
from psobench.analysis.statistics import EXPECTED_RUNNING_TIME, FEASIBLE_RATE, SUCCESS_PERFORMANCE, SUCCESS_RATE
from psobench.analysis.summaries import evaluations_to_success, success_level
from psobench.documents.model import Cell, Row, Table, count, labels
from psobench.reporting.tables.cells import sample_cell

_COSTS = (SUCCESS_PERFORMANCE, EXPECTED_RUNNING_TIME)
_HEADER = ["Level", "Rate", "Fastest", "Median", "Slowest", *(cost.heading for cost in _COSTS)]
_NOTE = (
    "A run succeeds when its error reaches the level. Fastest, median and slowest run, success performance (SP) "
    "and expected running time (ERT) are evaluations to success; a dash means that it was not reached."
)


def success_table(analysis: Analysis) -> Table:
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
        row += [sample_cell(rate, sample) for rate in rates]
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
    return [Cell(level, style="g"), sample_cell(SUCCESS_RATE, sample), *reached]
