"""Cells and notes that several tables share."""

from dataclasses import replace

from psobench.analysis.comparison import Comparison
from psobench.analysis.sample import Sample
from psobench.documents.model import Cell, Table
from psobench.measures import Measure

DOUBTED = "(?)"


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
