"""Every table says what it measures, and which way is better."""

from dataclasses import replace

from psobench.analysis.comparison import Comparison
from psobench.reporting.document import Table


def with_direction(table: Table, comparison: Comparison) -> Table:
    note = f"Measure: {comparison.measure.heading}; {comparison.direction_in_a_sentence}."
    return replace(table, notes=[*table.notes, note])
