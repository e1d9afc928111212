"""Cells and notes that several tables share."""

from dataclasses import replace

from psobench.analysis.comparison import Comparison
from psobench.analysis.sample import Sample
from psobench.analysis.statistics import P_VALUE, Statistic
from psobench.documents.model import Cell, Table
from psobench.measures import Measure

DOUBTED = "(?)"


def statistic_cell(statistic: Statistic, value: float | None, bold: bool = False) -> Cell:
    return Cell(value, bold=bold, style=statistic.style or Cell.style)


def sample_cell(statistic: Statistic, sample: Sample) -> Cell:
    return statistic_cell(statistic, statistic(sample))


def p_cell(p: float) -> Cell:
    return statistic_cell(P_VALUE, p)


def mean_cell(sample: Sample, measure: Measure, mark: str = "", failed: int = 0) -> Cell:
    remarks = [
        f"({sample.infeasible} infeasible)" if sample.infeasible and sample.mean is not None else "",
        f"({failed} failed)" if failed else "",
        DOUBTED if isinstance(sample.first("doubt"), str) else "",
        mark,
    ]
    mark = " ".join(filter(None, remarks))
    if sample.mean is None:
        return Cell("infeasible", mark=mark)
    return Cell(sample.mean, sample.deviation, mark, style=measure.style)


def with_direction(table: Table, comparison: Comparison) -> Table:
    note = f"Measure: {comparison.measure.heading}; {comparison.direction_in_a_sentence}."
    return replace(table, notes=[*table.notes, note])
